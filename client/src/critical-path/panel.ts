import {
  Disposable,
  env,
  l10n,
  Uri,
  ViewColumn,
  window,
  type TextEditorSelectionChangeEvent,
  type WebviewPanel,
  type WebviewPanelSerializer,
} from 'vscode';
import type { ModuleTarget, PathChoice } from '../../../server/src/protocol';
import { showFailure } from '../common/failure';
import { reveal } from '../common/reveal';
import { LANGUAGES, type Server } from '../common/server';
import { messageOf } from '../common/text';
import { pageHtml } from '../panel/html';
import { exportView } from './export';
import type { FromWebview, Part, Subject, ToWebview } from './messages';
import { pickNet } from './net-picker';

export const VIEW_TYPE = 'mulscope.criticalPath';

type Saved = { readonly subject?: Subject } | undefined;

/** One panel, which shows the module that was last asked for and follows its edits. */
export class CriticalPathPanel implements Disposable, WebviewPanelSerializer<Saved> {
  private readonly assets: Uri;
  private readonly subscriptions: Disposable;
  private panel?: WebviewPanel;
  private subject?: Subject;
  /** The part to turn to, kept until a page is there to be told. */
  private part?: Part;
  private isReady = false;
  private latestRefresh = 0;

  constructor(
    private readonly server: Server,
    extension: Uri,
  ) {
    this.assets = Uri.joinPath(extension, 'dist');
    this.subscriptions = Disposable.from(
      server.on('mulscope/analysed', () => void this.refresh()),
      server.onDidStart(() => void this.refresh()),
      window.onDidChangeTextEditorSelection((event) => this.followCursor(event)),
    );
  }

  async show(target: ModuleTarget, part: Part): Promise<void> {
    this.subject = target;
    this.part = part;
    if (this.panel) this.panel.reveal();
    else
      this.adopt(
        window.createWebviewPanel(VIEW_TYPE, target.module, ViewColumn.Beside, {
          enableFindWidget: true,
        }),
      );
    await this.refresh();
  }

  deserializeWebviewPanel(panel: WebviewPanel, saved: Saved): Promise<void> {
    if (this.panel || !saved?.subject) panel.dispose();
    else {
      this.subject = saved.subject;
      this.adopt(panel);
    }
    return Promise.resolve();
  }

  /** The panel is left open, for VS Code to bring back after a reload. */
  dispose(): void {
    this.subscriptions.dispose();
  }

  private adopt(panel: WebviewPanel): void {
    this.panel = panel;
    this.isReady = false;
    const { webview } = panel;
    webview.options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [this.assets],
    };
    webview.html = pageHtml(webview, this.assets, 'webview');
    webview.onDidReceiveMessage((message: FromWebview) => this.receive(message).catch(showFailure));
    panel.onDidChangeViewState(() => void this.refresh());
    panel.onDidDispose(() => (this.panel = undefined));
  }

  private async receive(message: FromWebview): Promise<void> {
    const { subject } = this;
    if (!subject) return;
    switch (message.kind) {
      case 'ready':
        this.isReady = true;
        this.post({ kind: 'translations', language: env.language, bundle: l10n.bundle ?? {} });
        return this.refresh();
      case 'reveal':
        return reveal(message.place, this.panel?.viewColumn);
      case 'choose':
        return this.choose(subject, message);
      case 'pickNet': {
        const net = await pickNet(this.server, subject);
        return net === undefined ? undefined : this.choose(subject, { net });
      }
      case 'export':
        return exportView(this.server, subject, message.svg);
    }
  }

  private choose(subject: Subject, { net, stage }: PathChoice): Promise<void> {
    this.subject = { ...subject, net, stage };
    this.part = 'path';
    return this.refresh();
  }

  private followCursor({ textEditor, selections }: TextEditorSelectionChangeEvent): void {
    const { uri, languageId } = textEditor.document;
    if (!this.panel?.visible || !LANGUAGES.includes(languageId)) return;
    const { line, character } = selections[0].start;
    const cursor = { file: uri.toString(), line: line + 1, column: character + 1 };
    this.post({ kind: 'cursor', cursor });
  }

  private async refresh(): Promise<void> {
    const { subject, panel } = this;
    if (!subject || !panel) return;
    panel.title = l10n.t('Critical path: {0}', subject.module);
    this.isReady &&= panel.visible;
    if (!panel.visible) return;
    const refresh = ++this.latestRefresh;
    const message = await this.server.request('mulscope/view', subject).then(
      (view): ToWebview => ({ kind: 'view', subject, view, part: this.part }),
      (error: unknown): ToWebview => ({ kind: 'error', subject, message: messageOf(error) }),
    );
    if (refresh !== this.latestRefresh) return;
    this.post(message);
    if (this.isReady && message.kind === 'view') this.part = undefined;
  }

  private post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }
}
