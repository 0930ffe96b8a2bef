import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { root } from '../../../scripts/lib/run.mjs';

const quietSettings = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'chat.disableAIFeatures': true,
  'editor.hover.above': false,
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'remote.autoForwardPorts': false,
};

/** The folder itself stays, as a workbench may be watching it. */
export function fillWorkspace(workspace, example) {
  mkdirSync(workspace, { recursive: true });
  for (const name of readdirSync(workspace)) rmSync(join(workspace, name), { recursive: true });
  cpSync(resolve(root, 'examples', example), workspace, { recursive: true });
}

/** A temporary folder with a fresh VS Code profile and a copy of an example or other folder. */
export function createSandbox(example, settings = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'mulscope-')));
  const workspace = join(home, basename(example));
  const userData = join(home, 'data');
  fillWorkspace(workspace, example);
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(
    join(userData, 'User/settings.json'),
    JSON.stringify({ ...quietSettings, ...settings }),
  );
  return {
    home,
    workspace,
    profileFlags: [`--user-data-dir=${userData}`, `--extensions-dir=${join(home, 'extensions')}`],
    remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }),
  };
}
