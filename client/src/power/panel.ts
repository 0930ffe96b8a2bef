import {
  env,
  l10n,
  Uri,
  ViewColumn,
  window,
  type Disposable,
  type ExtensionContext,
  type WebviewPanel,
  type WebviewPanelSerializer,
} from 'vscode';
import type { ModuleTarget, PowerSettings } from '../../../server/src/lsp/protocol';
import { pageHtml } from '../panels/page';
import { askVectorFile } from '../panels/simulation-files';
import { reveal } from '../reveal';
import type { Server } from '../server';
import { messageOf, plainText } from '../text';
import type { FromPower, Saved, ToPower } from '../webview/power/messages';
import { PowerModel } from './model';

export const VIEW_TYPE = 'mulscope.power';
const LAST_SETTINGS = 'power.settings';
const FIRST_SETTINGS: PowerSettings = { stimulus: { kind: 'random' } };

/** One panel, which shows the power of the module that was last asked for. */
export class PowerPanel implements Disposable, WebviewPanelSerializer<Partial<Saved> | undefined> {
  private readonly subscriptions: readonly Disposable[];
  private panel?: WebviewPanel;
  private model?: PowerModel;

  constructor(
    private readonly server: Server,
    private readonly context: ExtensionContext,
  ) {
    this.subscriptions = [
      server.on('mulscope/analysed', () => this.model?.refresh()),
      server.onDidStart(() => this.model?.serverRestarted()),
    ];
  }

  show(target: ModuleTarget): Promise<void> {
    if (this.panel) this.panel.reveal();
    else this.adopt(window.createWebviewPanel(VIEW_TYPE, '', ViewColumn.Beside));
    const settings = this.context.workspaceState.get(LAST_SETTINGS, FIRST_SETTINGS);
    return this.start({ target, settings });
  }

  /** The run is seeded, so making it again gives the same figures if the design is the same. */
  deserializeWebviewPanel(panel: WebviewPanel, saved?: Partial<Saved>): Promise<void> {
    const { target, settings = FIRST_SETTINGS } = saved ?? {};
    // A restored tab wakes when it is first looked at, and by then another may have been opened.
    if (!target || this.panel) panel.dispose();
    else {
      this.adopt(panel);
      void this.start({ target, settings });
    }
    return Promise.resolve();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private start(saved: Saved): Promise<void> {
    this.model?.cancel();
    const model: PowerModel = (this.model = new PowerModel(this.server, saved, {
      onView: (view) => model === this.model && this.post({ kind: 'view', view }),
      onProgress: (percentage) => this.post({ kind: 'progress', percentage }),
    }));
    if (this.panel) this.panel.title = l10n.t('Power: {0}', saved.target.module);
    return model.run(saved.settings);
  }

  private adopt(panel: WebviewPanel): void {
    const { webview } = (this.panel = panel);
    const assets = Uri.joinPath(this.context.extensionUri, 'dist');
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    webview.html = pageHtml(webview, assets, 'power');
    webview.onDidReceiveMessage((message: FromPower) => {
      if (this.model)
        this.receive(this.model, message).catch((error: unknown) =>
          window.showErrorMessage(plainText(messageOf(error))),
        );
    });
    panel.onDidDispose(() => {
      const { model } = this;
      this.panel = this.model = undefined;
      model?.cancel();
    });
  }

  private async receive(model: PowerModel, message: FromPower): Promise<void> {
    switch (message.kind) {
      case 'ready':
        this.post({ kind: 'translations', language: env.language, bundle: l10n.bundle ?? {} });
        {
          this.post({ kind: 'view', view: model.view });
          return;
        }
      case 'run':
        return this.run(model, message.settings);
      case 'chooseTrace': {
        const file = await askVectorFile(model.view.target, l10n.t('Choose a Trace'));
        if (!file || model !== this.model) return;
        // A count that suited random operands would cut the trace short.
        const stimulus = { kind: 'trace', file: file.toString() } as const;
        return this.run(model, { stimulus, seed: model.view.settings.seed });
      }
      case 'cancel': {
        model.cancel();
        return;
      }
      case 'reveal':
        return reveal(message.place, this.panel?.viewColumn);
    }
  }

  private async run(model: PowerModel, settings: PowerSettings): Promise<void> {
    await Promise.all([
      this.context.workspaceState.update(LAST_SETTINGS, settings),
      model.run(settings),
    ]);
  }

  private post(message: ToPower): void {
    void this.panel?.webview.postMessage(message);
  }
}
