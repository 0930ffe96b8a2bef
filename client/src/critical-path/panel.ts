import { l10n, Uri, ViewColumn, window, type TextEditorSelectionChangeEvent } from 'vscode';
import type { ModuleTarget, PathChoice } from '../../../server/src/protocol';
import { reveal } from '../common/reveal';
import { LANGUAGES, type Server } from '../common/server';
import { targetName } from '../common/target';
import { messageOf } from '../common/text';
import { Panel } from '../panel/panel';
import { exportView } from './export';
import type { Cursor, FromPath, Part, PathTarget, PathView } from './messages';
import { pickNet } from './net-picker';

/** One panel, which shows the module that was last asked for and follows its edits. */
export class CriticalPathPanel extends Panel<PathView, Cursor, FromPath> {
  private target?: PathTarget;
  /** The part to turn to, kept until a page is there to be told. */
  private part?: Part;
  private latestRefresh = 0;

  constructor(
    private readonly server: Server,
    extension: Uri,
  ) {
    super('criticalPath', extension);
    this.subscriptions.push(
      server.on('mulscope/analysed', () => void this.refresh()),
      server.onDidStart(() => void this.refresh()),
      window.onDidChangeTextEditorSelection((event) => this.followCursor(event)),
    );
    this.restoreWith<{ target: PathTarget }>('target', ({ target }) => (this.target = target));
  }

  async show(target: ModuleTarget, part: Part): Promise<void> {
    this.target = target;
    this.part = part;
    this.open(ViewColumn.Beside, { enableFindWidget: true });
    await this.refresh();
  }

  protected onReady(): void {
    void this.refresh();
  }

  protected async onMessage(message: FromPath): Promise<void> {
    const { target } = this;
    if (!target) return;
    switch (message.kind) {
      case 'reveal':
        return reveal(message.place, this.tab?.viewColumn);
      case 'choose':
        return this.choose(target, message);
      case 'pickNet': {
        const net = await pickNet(this.server, target);
        return net === undefined ? undefined : this.choose(target, { net });
      }
      case 'export':
        return exportView(this.server, target, message.svg);
    }
  }

  private choose(target: PathTarget, { net, stage }: PathChoice): Promise<void> {
    this.target = { ...target, net, stage };
    this.part = 'path';
    return this.refresh();
  }

  private followCursor({ textEditor, selections }: TextEditorSelectionChangeEvent): void {
    const { uri, languageId } = textEditor.document;
    if (!this.tab?.visible || !LANGUAGES.includes(languageId)) return;
    const { line, character } = selections[0].start;
    this.notify({ file: uri.toString(), line: line + 1, column: character + 1 });
  }

  private async refresh(): Promise<void> {
    const { target } = this;
    if (!target) return;
    this.setTitle(l10n.t('Critical path: {0}', targetName(target)));
    if (!this.tab?.visible) return;
    const refresh = ++this.latestRefresh;
    const shown = await this.server.request('mulscope/view', target).then(
      (view): PathView => ({ target, view, part: this.part }),
      (error: unknown): PathView => ({ target, error: messageOf(error) }),
    );
    if (refresh !== this.latestRefresh) return;
    this.draw(shown);
    if (this.isReady && 'view' in shown) this.part = undefined;
  }
}
