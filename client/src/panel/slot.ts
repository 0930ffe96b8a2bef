import { env, l10n, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import { showFailure } from '../common/failure';
import { pageHtml } from './html';
import type { ToPage } from './messages';

interface Owner<Message> {
  /** The page has loaded, as it does each time that its tab comes back into view. */
  onReady(): void;
  onMessage(message: Message): Promise<void> | undefined;
  onClose(): void;
}

/** Holds the one panel of a kind, while it is open. */
export class PanelSlot<View, Progress, Message extends { readonly kind: string }> {
  private panel?: WebviewPanel;

  /** `name` is that of the page's bundle, and the end of the view type. */
  constructor(
    private readonly name: string,
    private readonly extension: Uri,
    private readonly owner: Owner<Message>,
  ) {}

  get viewType(): string {
    return `mulscope.${this.name}`;
  }

  get column(): ViewColumn | undefined {
    return this.panel?.viewColumn;
  }

  open(column = ViewColumn.Beside): void {
    if (this.panel) this.panel.reveal();
    else this.adopt(window.createWebviewPanel(this.viewType, '', column));
  }

  /** A restored tab wakes when it is first looked at, and by then another may have been opened. */
  restore<Saved>(
    panel: WebviewPanel,
    saved: Saved | undefined,
    start: (saved: Saved) => void,
  ): Promise<void> {
    if (saved === undefined || this.panel) panel.dispose();
    else {
      this.adopt(panel);
      start(saved);
    }
    return Promise.resolve();
  }

  setTitle(title: string): void {
    if (this.panel) this.panel.title = title;
  }

  show(view: View): void {
    this.post({ kind: 'view', view });
  }

  advance(progress: Progress): void {
    this.post({ kind: 'progress', progress });
  }

  private adopt(panel: WebviewPanel): void {
    const { webview } = (this.panel = panel);
    const assets = Uri.joinPath(this.extension, 'dist');
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    webview.html = pageHtml(webview, assets, this.name);
    webview.onDidReceiveMessage((message: Message) => {
      if (message.kind === 'ready') {
        this.post({ kind: 'translations', language: env.language, bundle: l10n.bundle ?? {} });
        this.owner.onReady();
      } else this.owner.onMessage(message)?.catch(showFailure);
    });
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.owner.onClose();
    });
  }

  private post(message: ToPage<View, Progress>): void {
    void this.panel?.webview.postMessage(message);
  }
}
