import {
  env,
  l10n,
  Uri,
  ViewColumn,
  window,
  type Disposable,
  type WebviewPanel,
  type WebviewPanelSerializer,
} from 'vscode';
import type { ModuleTarget } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { messageOf, plainText } from '../text';
import type { FromWebview, Saved, ToWebview } from '../webview/simulation/messages';
import { pageHtml } from './page';
import { SimulationModel } from './simulation-model';

export const VIEW_TYPE = 'mulscope.simulation';

/** One panel, which simulates the module that was last asked for and follows its edits. */
export class SimulationPanel
  implements Disposable, WebviewPanelSerializer<Partial<Saved> | undefined>
{
  private readonly assets: Uri;
  private readonly subscriptions: readonly Disposable[];
  private panel?: WebviewPanel;
  private model?: SimulationModel;

  constructor(
    private readonly server: Server,
    extension: Uri,
  ) {
    this.assets = Uri.joinPath(extension, 'dist');
    this.subscriptions = [
      server.on('mulscope/analysed', () => void this.model?.refresh()),
      server.on('mulscope/runProgress', (progress) => this.post({ kind: 'progress', progress })),
      server.onDidStart(() => this.model?.forgetRun()),
    ];
  }

  async show(target: ModuleTarget): Promise<void> {
    await this.open(target).refresh();
  }

  async showCounterexample(target: ModuleTarget): Promise<void> {
    const model = this.open(target);
    const { notable } = await this.server.request('mulscope/probe', {
      ...target,
      values: {},
      showInText: false,
    });
    await (notable ? model.load(notable.inputs) : model.refresh());
  }

  async clearValues(): Promise<void> {
    await this.model?.showInText(false);
  }

  deserializeWebviewPanel(panel: WebviewPanel, saved?: Partial<Saved>): Promise<void> {
    const { target, values = {}, showInText = true, earlier } = saved ?? {};
    // A restored tab wakes when it is first looked at, and by then another may have been opened.
    if (!target || this.panel) panel.dispose();
    else {
      this.adopt(panel);
      this.start({ target, values, showInText, earlier });
    }
    return Promise.resolve();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private open(target: ModuleTarget): SimulationModel {
    if (this.panel) this.panel.reveal();
    else this.adopt(window.createWebviewPanel(VIEW_TYPE, '', ViewColumn.Beside));
    const { model } = this;
    const shown = model?.view.target;
    if (model && shown?.uri === target.uri && shown.module === target.module) return model;
    return this.start({ target, values: {}, showInText: true });
  }

  private start(saved: Saved): SimulationModel {
    const previous = this.model;
    if (previous) this.attempt(previous.cancel());
    this.model = new SimulationModel(
      this.server,
      saved,
      (previous?.view.loads ?? 0) + 1,
      (model) => {
        if (model === this.model) this.post({ kind: 'view', view: model.view });
      },
    );
    if (this.panel) this.panel.title = l10n.t('Simulation: {0}', saved.target.module);
    return this.model;
  }

  private adopt(panel: WebviewPanel): void {
    const { webview } = (this.panel = panel);
    webview.options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [this.assets],
    };
    webview.html = pageHtml(webview, this.assets, 'simulation');
    webview.onDidReceiveMessage((message: FromWebview) => {
      if (this.model) this.attempt(this.receive(this.model, message));
    });
    panel.onDidDispose(() => {
      const ending = [this.model?.cancel(), this.server.request('mulscope/clearProbe', {})];
      this.panel = this.model = undefined;
      // A server that is gone has no run and no values either.
      void Promise.allSettled(ending.filter((step) => step !== undefined));
    });
  }

  private receive(model: SimulationModel, message: FromWebview): Promise<void> {
    switch (message.kind) {
      case 'ready':
        this.post({ kind: 'translations', language: env.language, bundle: l10n.bundle ?? {} });
        this.post({ kind: 'view', view: model.view });
        return model.refresh();
      case 'type':
        return model.type(message.values);
      case 'load':
        return model.load(message.values, message.earlier);
      case 'cycle':
        return model.chooseCycle(message.cycle);
      case 'step':
        return model.step(message.by);
      case 'showInText':
        return model.showInText(message.isOn);
      case 'run':
        return model.run(message.stimulus);
      case 'cancel':
        return model.cancel();
      case 'chooseFile':
        return model.chooseFile();
      case 'rerunFile':
        return model.runFile();
      case 'export':
        return model.export(message.format, message.vectors);
    }
  }

  private attempt(work: Promise<void>): void {
    work.catch((error: unknown) => window.showErrorMessage(plainText(messageOf(error))));
  }

  private post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }
}
