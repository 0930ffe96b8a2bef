import { l10n, window, type Disposable, type ExtensionContext } from 'vscode';
import type { ModuleTarget } from '../../../server/src/lsp/protocol';
import { PanelSlot } from '../panels/slot';
import { reveal } from '../reveal';
import type { Server } from '../server';
import type { FromPower, PowerView, Saved } from '../webview/power/messages';
import { PowerModel } from './model';
import { askTrace, keepSettings, lastSettings } from './settings';

/** One panel, which shows the power of the module that was last asked for. */
export class PowerPanel implements Disposable {
  private readonly slot: PanelSlot<PowerView, number, FromPower>;
  private readonly subscriptions: readonly Disposable[];
  private model?: PowerModel;

  constructor(
    private readonly server: Server,
    private readonly context: ExtensionContext,
  ) {
    this.slot = new PanelSlot('power', context.extensionUri, {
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
      // The run is seeded, so making it again gives the same figures if the design is the same.
      window.registerWebviewPanelSerializer(this.slot.viewType, {
        deserializeWebviewPanel: (panel, saved?: Partial<Saved>) =>
          this.slot.restore(panel, saved?.target, (target) => {
            void this.start({ target, settings: saved?.settings ?? lastSettings(context) });
          }),
      }),
    ];
  }

  show(target: ModuleTarget): Promise<void> {
    this.slot.open();
    return this.start({ target, settings: lastSettings(this.context) });
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private start(saved: Saved): Promise<void> {
    this.model?.cancel();
    const model: PowerModel = (this.model = new PowerModel(this.server, saved, {
      onView: (view) => model === this.model && this.slot.show(view),
      onProgress: (percentage) => this.slot.advance(percentage),
    }));
    this.slot.setTitle(l10n.t('Power: {0}', saved.target.module));
    return model.run(saved.settings);
  }

  private async receive(model: PowerModel, message: FromPower): Promise<void> {
    if (message.kind === 'reveal') return reveal(message.place, this.slot.column);
    if (message.kind === 'cancel') {
      model.cancel();
      return;
    }
    const { target, settings: earlier } = model.view;
    const settings = message.kind === 'run' ? message.settings : await askTrace(target, earlier);
    if (!settings || model !== this.model) return;
    keepSettings(this.context, settings);
    return model.run(settings);
  }
}
