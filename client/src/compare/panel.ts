import { homedir } from 'node:os';
import { l10n, Uri, ViewColumn, window, type Disposable, type ExtensionContext } from 'vscode';
import type { Contender, Lineup } from '../../../server/src/lsp/protocol';
import { openGenerated, projectFolder } from '../generator/project';
import { saveAs } from '../panels/export';
import { PanelSlot } from '../panels/slot';
import { askTrace, keepSettings, lastSettings } from '../power/settings';
import { reveal } from '../reveal';
import type { Server } from '../server';
import type { CompareView, FromCompare, Saved } from '../webview/compare/messages';
import { chooseContenders, isSame } from './choose';
import { CompareModel } from './model';

const firstDesign = ({ contenders }: Lineup): Extract<Contender, { design: object }> | undefined =>
  contenders.find((each) => 'design' in each);

/** The folder whose library the comparison is under. */
function folderOf(lineup: Lineup): string | undefined {
  const first = firstDesign(lineup);
  return first ? Uri.joinPath(Uri.parse(first.design.uri), '..').toString() : lineup.folder;
}

export class ComparePanel implements Disposable {
  private readonly slot: PanelSlot<CompareView, number, FromCompare>;
  private readonly subscriptions: readonly Disposable[];
  private model?: CompareModel;

  constructor(
    private readonly server: Server,
    private readonly context: ExtensionContext,
  ) {
    this.slot = new PanelSlot('compare', context.extensionUri, {
      onReady: () => this.model && this.slot.show(this.model.view),
      onMessage: (message) => this.model && this.receive(this.model, message),
      onClose: () => {
        this.model?.cancel();
        this.model = undefined;
      },
    });
    this.subscriptions = [
      server.on('mulscope/analysed', () => this.model?.refresh()),
      server.onDidStart(() => this.model?.serverRestarted()),
      window.registerWebviewPanelSerializer(this.slot.viewType, {
        deserializeWebviewPanel: (panel, saved?: Partial<Saved>) =>
          this.slot.restore(panel, saved?.lineup, (lineup) => {
            void this.start({ lineup, settings: saved?.settings ?? lastSettings(context) });
          }),
      }),
    ];
  }

  async show(within?: readonly Uri[]): Promise<void> {
    const folder = projectFolder();
    const contenders = await chooseContenders(this.server, { contenders: [], folder }, within);
    if (!contenders) return;
    // The table needs more room than half a window has.
    this.slot.open(ViewColumn.Active);
    await this.start({ lineup: { contenders, folder }, settings: lastSettings(this.context) });
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private start(saved: Saved): Promise<void> {
    this.model?.cancel();
    const model: CompareModel = (this.model = new CompareModel(this.server, saved, {
      onView: (view) => model === this.model && this.slot.show(view),
      onProgress: (percentage) => this.slot.advance(percentage),
    }));
    this.slot.setTitle(l10n.t('Comparison'));
    return model.run();
  }

  private async receive(model: CompareModel, message: FromCompare): Promise<void> {
    const { lineup, result } = model.view;
    const folder = folderOf(lineup);
    switch (message.kind) {
      case 'cancel':
        model.cancel();
        return;
      case 'reveal':
        return reveal(message.place, this.slot.column);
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
