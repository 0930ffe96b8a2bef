import { homedir } from 'node:os';
import { l10n, Uri, ViewColumn, type ExtensionContext } from 'vscode';
import type { Contender, Lineup } from '../../../server/src/protocol';
import { reveal } from '../common/reveal';
import { saveAs } from '../common/save-as';
import type { Server } from '../common/server';
import { openGenerated, projectFolder } from '../generator/project';
import { RunPanel } from '../panel/run-panel';
import { askTrace, keepSettings, lastSettings } from '../power/settings';
import { chooseContenders, isSame } from './choose';
import type { CompareView, FromCompare, Saved } from './messages';
import { CompareModel } from './model';

const firstDesign = ({ contenders }: Lineup): Extract<Contender, { design: object }> | undefined =>
  contenders.find((each) => 'design' in each);

/** The folder whose library the comparison is under. */
function folderOf(lineup: Lineup): string | undefined {
  const first = firstDesign(lineup);
  return first ? Uri.joinPath(Uri.parse(first.design.uri), '..').toString() : lineup.folder;
}

export class ComparePanel extends RunPanel<Saved, CompareView, FromCompare, CompareModel> {
  constructor(server: Server, context: ExtensionContext) {
    super('compare', server, context);
  }

  async show(within?: readonly Uri[]): Promise<void> {
    const folder = projectFolder();
    const contenders = await chooseContenders(this.server, { contenders: [], folder }, within);
    if (!contenders) return;
    // The table needs more room than half a window has.
    this.open(ViewColumn.Active);
    await this.start({ lineup: { contenders, folder }, settings: lastSettings(this.context) });
  }

  protected start(saved: Saved): Promise<void> {
    const title = l10n.t('Comparison');
    return this.replaceModel(
      title,
      (listener) => new CompareModel(this.server, saved, listener),
    ).run();
  }

  protected async receive(model: CompareModel, message: FromCompare): Promise<void> {
    const { lineup, result } = model.view;
    const folder = folderOf(lineup);
    switch (message.kind) {
      case 'cancel':
        model.cancel();
        return;
      case 'reveal':
        return reveal(message.place, this.tab?.viewColumn);
      case 'open':
        return openGenerated(
          this.server.request('mulscope/generate', { ...message.request, uri: folder }),
        );
      case 'export': {
        const place = folder?.startsWith('file:') ? Uri.parse(folder) : Uri.file(homedir());
        const suggested = Uri.joinPath(place, 'comparison.csv');
        return result && saveAs(suggested, 'CSV', 'csv', () => result.csv);
      }
      default: {
        const change = await this.changeFor(model.view, message);
        if (!change || model !== this.model) return;
        if (change.settings) keepSettings(this.context, change.settings);
        return model.run(change);
      }
    }
  }

  private async changeFor(
    { lineup, settings }: Saved,
    message: Extract<FromCompare, { kind: 'run' | 'chooseTrace' | 'add' | 'remove' }>,
  ): Promise<Partial<Saved> | undefined> {
    if (message.kind === 'run') return { settings: message.settings };
    if (message.kind === 'chooseTrace') {
      const traced = await askTrace(firstDesign(lineup)?.design, settings);
      return traced && { settings: traced };
    }
    const contenders =
      message.kind === 'add'
        ? await chooseContenders(this.server, lineup)
        : lineup.contenders.filter((each) => !isSame(each, message.contender));
    return contenders && { lineup: { contenders, folder: folderOf(lineup) } };
  }
}
