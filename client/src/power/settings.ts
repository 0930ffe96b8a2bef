import { l10n, type ExtensionContext } from 'vscode';
import type { ModuleTarget, PowerSettings } from '../../../server/src/protocol';
import { askVectorFile } from '../simulation/files';

const KEY = 'power.settings';

/** A new panel starts with the stimulus that was last used in the workspace. */
export function lastSettings({ workspaceState }: ExtensionContext): PowerSettings {
  return workspaceState.get<PowerSettings>(KEY, { stimulus: { kind: 'random' } });
}

export function keepSettings({ workspaceState }: ExtensionContext, settings: PowerSettings): void {
  void workspaceState.update(KEY, settings);
}

/** The count is dropped: one that suited random operands would cut the trace short. */
export async function askTrace(
  beside: ModuleTarget | undefined,
  { seed }: PowerSettings,
): Promise<PowerSettings | undefined> {
  const file = await askVectorFile(beside, l10n.t('Choose a Trace'));
  return file && { stimulus: { kind: 'trace', file: file.toString() }, seed };
}
