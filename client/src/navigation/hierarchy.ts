import { commands, EventEmitter, type TreeDataProvider } from 'vscode';
import type { HierarchyTop } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { itemOf, type Row } from './item';

/** The instances of the design that a file belongs to, asked for as rows unfold. */
export class Hierarchy implements TreeDataProvider<Row> {
  private readonly changed = new EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  readonly getTreeItem = itemOf;
  private top: HierarchyTop | null = null;
  private asked = 0;

  constructor(private readonly server: Server) {}

  /** A file that belongs to no design leaves the one that is shown, for as long as that exists. */
  async follow(uri: string | undefined): Promise<void> {
    const turn = ++this.asked;
    const shown = this.top?.design;
    const ask = async (file?: string): Promise<HierarchyTop | null> =>
      file === undefined
        ? null
        : this.server.request('mulscope/hierarchyTop', { uri: file, shown });
    const top = (await ask(uri)) ?? (await ask(shown?.uri));
    if (turn !== this.asked) return;
    this.top = top;
    this.changed.fire(undefined);
    await commands.executeCommand('setContext', 'mulscope.hasDesign', top !== null);
  }

  async getChildren(row?: Row): Promise<Row[]> {
    if (!row) return this.top ? [{ ...this.top, path: [] }] : [];
    const { design, path, group } = row;
    // It fails when an edit has just taken the design away, and then a refresh is on its way.
    const nodes = await this.server
      .request('mulscope/hierarchyBelow', { design, path, group })
      .catch(() => []);
    return nodes.map((node) =>
      node.count === undefined
        ? { design, node, path: [...path, node.name] }
        : { design, node, path, group: node.name },
    );
  }

  dispose(): void {
    this.changed.dispose();
  }
}
