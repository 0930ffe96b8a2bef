// From a bare checkout to a full dist/. npm runs this before it packs or installs from git.
import { installDependencies } from './lib/dependencies.mjs';
import { unlinkTemporaryClone } from './lib/global-git-install.mjs';
import { runNode } from './lib/run.mjs';

unlinkTemporaryClone();
installDependencies();
runNode('scripts/build.mjs');
