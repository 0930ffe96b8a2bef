import { env, l10n, Uri, ViewColumn, window, type Disposable, type WebviewPanel } from 'vscode';
import type { ModuleTarget } from '../../../server/src/lsp/protocol';
import { reveal } from '../reveal';
import type { Server } from '../server';
import { messageOf, plainText } from '../text';
import type { FromWebview, ToWebview } from '../webview/messages';
import { pageHtml } from './page';

/** One panel, which shows the module that was last asked for and follows its edits. */
export class CriticalPathPanel implements Disposable {
  private readonly assets: Uri;
  private readonly subscription: Disposable;
  private panel?: WebviewPanel;
  private target?: ModuleTarget;
  private latestRefresh = 0;

  constructor(
    private readonly server: Server,
    extension: Uri,
  ) {
    this.assets = Uri.joinPath(extension, 'dist');
    this.subscription = server.on('mulscope/analysed', () => void this.refresh());
  }

  async show(target: ModuleTarget): Promise<void> {
    this.target = target;
    if (this.panel) this.panel.reveal();
    else this.panel = this.createPanel();
    this.panel.title = l10n.t('Critical path: {0}', target.module);
    await this.refresh();
  }

  dispose(): void {
    this.subscription.dispose();
    this.panel?.dispose();
  }

  private createPanel(): WebviewPanel {
    const panel = window.createWebviewPanel('mulscope.criticalPath', '', ViewColumn.Beside, {
      enableScripts: true,
      enableForms: false,
      enableFindWidget: true,
      localResourceRoots: [this.assets],
    });
    panel.webview.html = pageHtml(panel.webview, this.assets);
    panel.webview.onDidReceiveMessage((message: FromWebview) =>
      this.receive(message).catch((error: unknown) =>
        window.showErrorMessage(plainText(messageOf(error))),
      ),
    );
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  private async receive(message: FromWebview): Promise<void> {
    switch (message.kind) {
      case 'ready':
        this.post({ kind: 'translations', language: env.language, bundle: l10n.bundle ?? {} });
        return this.refresh();
      case 'reveal':
        return reveal(message.place, this.panel?.viewColumn);
    }
  }

  private async refresh(): Promise<void> {
    const { target } = this;
    if (!target || !this.panel?.visible) return;
    const refresh = ++this.latestRefresh;
    const message = await this.server.request('mulscope/report', target).then(
      (report): ToWebview => ({ kind: 'report', report }),
      (error: unknown): ToWebview => ({
        kind: 'error',
        module: target.module,
        message: messageOf(error),
      }),
    );
    if (refresh === this.latestRefresh) this.post(message);
  }

  private post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }
}
