import {
  env,
  l10n,
  Uri,
  ViewColumn,
  window,
  type Disposable,
  type WebviewPanel,
  type WebviewPanelOptions,
} from 'vscode';
import { showFailure } from '../common/failure';
import { pageHtml } from './html';
import type { ToPage } from './messages';

/** The life cycle of every webview: opening, loading its page, hiding, restoring and closing. */
export abstract class Panel<
  View,
  Event,
  Message extends { readonly kind: string },
> implements Disposable {
  protected readonly subscriptions: Disposable[] = [];
  protected tab?: WebviewPanel;
  /** A page is there to take messages. VS Code drops it while its tab is hidden. */
  protected isReady = false;

  /** `name` is that of the page's bundle, and the end of the view type. */
  constructor(
    private readonly name: string,
    private readonly extension: Uri,
  ) {}

  /** The tab is left open, for VS Code to bring back after a reload. */
  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  /** The page has loaded, as it does each time that its tab comes back into view. */
  protected abstract onReady(): void;

  protected abstract onMessage(message: Message): Promise<void> | undefined;

  protected onClose?(): void;

  protected open(column = ViewColumn.Beside, options?: WebviewPanelOptions): void {
    if (this.tab) this.tab.reveal();
    else this.adopt(window.createWebviewPanel(`mulscope.${this.name}`, '', column, options));
  }

  /** After a window reload, calls `resume` with what the page saved, if that has the field `key`. */
  protected restoreWith<Saved extends object>(
    key: keyof Saved,
    resume: (saved: Saved) => void,
  ): void {
    const serializer = window.registerWebviewPanelSerializer(`mulscope.${this.name}`, {
      deserializeWebviewPanel: (tab, saved?: Saved) => {
        // A restored tab wakes when it is first looked at, and by then another may have been opened.
        if (!saved?.[key] || this.tab) tab.dispose();
        else {
          this.adopt(tab);
          resume(saved);
        }
        return Promise.resolve();
      },
    });
    this.subscriptions.push(serializer);
  }

  protected setTitle(title: string): void {
    if (this.tab) this.tab.title = title;
  }

  protected draw(view: View): void {
    this.post({ kind: 'view', view });
  }

  protected notify(event: Event): void {
    this.post({ kind: 'event', event });
  }

  private adopt(tab: WebviewPanel): void {
    const { webview } = (this.tab = tab);
    const assets = Uri.joinPath(this.extension, 'dist');
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    webview.html = pageHtml(webview, assets, this.name);
    webview.onDidReceiveMessage((message: Message) => {
      if (message.kind === 'ready') {
        this.isReady = true;
        this.post({ kind: 'translations', language: env.language, bundle: l10n.bundle ?? {} });
        this.onReady();
      } else this.onMessage(message)?.catch(showFailure);
    });
    tab.onDidChangeViewState(() => (this.isReady &&= tab.visible));
    tab.onDidDispose(() => {
      [this.tab, this.isReady] = [undefined, false];
      this.onClose?.();
    });
  }

  private post(message: ToPage<View, Event>): void {
    void this.tab?.webview.postMessage(message);
  }
}
