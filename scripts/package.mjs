import { runNode } from './lib/run.mjs';
import { writeVsix } from './lib/vsix.mjs';

runNode('scripts/prepare.mjs');
console.log(`Wrote ${writeVsix()}`);
