// From a bare checkout to a full dist/. npm runs this before it packs or installs from git.
import { installDependencies } from './lib/dependencies.mjs';
import { runNode } from './lib/run.mjs';

installDependencies();
runNode('scripts/build.mjs');
