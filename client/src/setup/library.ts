import { ConfigurationTarget, l10n, window, workspace } from 'vscode';

export async function selectLibrary(): Promise<void> {
  const settings = workspace.getConfiguration('mulscope');
  const current = settings.get('library', '');
  const items = [
    {
      value: 'cmos',
      label: 'cmos',
      detail: l10n.t('Gates of up to four inputs, and the AOI and OAI families'),
    },
    { value: 'basic', label: 'basic', detail: l10n.t('NOT, two-input gates and AOI22') },
    {
      value: '',
      label: l10n.t('Project default'),
      detail: l10n.t('The library that mulscope.json names, else cmos'),
    },
  ].map((item) => ({ ...item, description: item.value === current ? l10n.t('in use') : '' }));

  const placeHolder = l10n.t('Choose the cell library to count transistors and delay in');
  const chosen = await window.showQuickPick(items, { placeHolder });
  if (!chosen || chosen.value === current) return;
  // A user setting would override the mulscope.json of every other project too.
  const target = workspace.workspaceFolders
    ? ConfigurationTarget.Workspace
    : ConfigurationTarget.Global;
  await settings.update('library', chosen.value, target);
}
