import type { Order } from '../messages';
import { html } from './dom';
import { button } from './parts';

export interface Column<Row> {
  readonly id: string;
  readonly title: string;
  /** Which way a first click sorts. Rows with no value come last either way. */
  readonly kind: 'words' | 'most first' | 'least first';
  readonly valueOf: (row: Row) => string | number | undefined;
  readonly cellOf: (row: Row, depth: number) => Node | string;
}

interface Content<Row> {
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  readonly order: Order;
  readonly onOrder: (order: Order) => void;
  /** The rows that show under a row. */
  readonly inside?: (row: Row) => readonly Row[];
  readonly onLine?: (line: HTMLElement, row: Row) => void;
}

const names = new Intl.Collator(undefined, { numeric: true });

const classOf = ({ id, kind }: Pick<Column<never>, 'id' | 'kind'>): string =>
  `${kind === 'words' ? 'words' : 'figure'} ${id}`;

export class SortableTable<Row> {
  private readonly table: HTMLElement;
  private order: Order;

  constructor(
    titleId: string,
    private readonly content: Content<Row>,
  ) {
    this.table = html('table', { class: 'sortable', 'aria-labelledby': titleId });
    this.order = content.order;
  }

  element(): HTMLElement {
    this.draw();
    return html('div', { class: 'table-frame' }, [this.table]);
  }

  /** A button that redraws the table, and keeps the focus. */
  control(key: string, text: string, change: () => void): HTMLElement {
    const press = (): void => {
      change();
      this.draw();
      [...this.table.querySelectorAll('button')]
        .find(({ dataset }) => dataset.key === key)
        ?.focus();
    };
    const made = button(text, press, 'plain');
    made.dataset.key = key;
    return made;
  }

  private heading(column: Column<Row>, isSorted: boolean, rises: boolean): HTMLElement {
    const sort = (): void => {
      this.order = { column: column.id, isReversed: isSorted && !this.order.isReversed };
      this.content.onOrder(this.order);
    };
    const cell = html('th', { scope: 'col', class: classOf(column) }, [
      this.control(column.id, column.title, sort),
    ]);
    if (isSorted) cell.ariaSort = rises ? 'ascending' : 'descending';
    return cell;
  }

  private draw(): void {
    const { columns, rows, inside, onLine } = this.content;
    const sorted = columns.find(({ id }) => id === this.order.column) ?? columns[0];
    const rises = (sorted.kind === 'most first') === this.order.isReversed;
    const compare = (first: Row, second: Row): number => {
      const [a, b] = [sorted.valueOf(first), sorted.valueOf(second)];
      if (a === undefined || b === undefined)
        return Number(b !== undefined) - Number(a !== undefined);
      const gap =
        typeof a === 'number' && typeof b === 'number' ? a - b : names.compare(`${a}`, `${b}`);
      return rises ? gap : -gap;
    };
    const lines = (siblings: readonly Row[], depth: number): HTMLElement[] =>
      siblings.toSorted(compare).flatMap((row) => {
        const cells = columns.map((column) =>
          html('td', { class: classOf(column) }, [column.cellOf(row, depth)]),
        );
        const line = html('tr', {}, cells);
        onLine?.(line, row);
        return [line, ...lines(inside?.(row) ?? [], depth + 1)];
      });
    const titles = columns.map((column) => this.heading(column, column === sorted, rises));
    this.table.replaceChildren(
      html('thead', {}, [html('tr', {}, titles)]),
      html('tbody', {}, lines(rows, 0)),
    );
  }
}
