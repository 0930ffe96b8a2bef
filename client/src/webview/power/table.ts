// A sortable table of energies, whose rows may have rows inside them.
import * as l10n from '@vscode/l10n';
import type { Energy, Place, PowerReport } from '../../../../server/src/lsp/protocol';
import { html } from '../dom';
import { button } from '../simulation/parts';
import { sourceName } from '../wording';
import { figure, glitchEnergy, percent } from './figures';
import { recall, remember, reveal, type Order } from './host';

export interface Row extends Energy {
  readonly key: string;
  readonly name: string;
  readonly place: Place;
  readonly children: readonly Row[];
  /** For the table's own columns. */
  readonly details: readonly (string | number)[];
}

export interface Headings {
  readonly name: string;
  readonly details: readonly string[];
}

interface Column {
  readonly id: string;
  readonly title: string;
  readonly valueOf: (row: Row) => string | number;
  readonly cellOf: (row: Row, depth: number) => Node | string;
}

const BY_ENERGY: Order = { column: 'energy', isReversed: false };
const names = new Intl.Collator(undefined, { numeric: true });

/** Names rise and figures fall. */
function compare(a: string | number, b: string | number): number {
  return typeof a === 'number' && typeof b === 'number' ? b - a : names.compare(`${a}`, `${b}`);
}

function bar(row: Row, whole: number): HTMLElement {
  const glitches = glitchEnergy(row);
  const parts = Object.entries({ functional: row.energyPerOperation - glitches, glitches }).map(
    ([kind, energy]) => {
      const part = html('span', { class: kind });
      part.style.width = `${(100 * energy) / whole || 0}%`;
      return part;
    },
  );
  return html('span', { class: 'share' }, [
    percent(row.energyPerOperation / whole),
    html('span', { class: 'bar', 'aria-hidden': 'true' }, parts),
  ]);
}

function energyColumns({ unit, energyPerOperation }: PowerReport): Column[] {
  const valueOf = (row: Row): number => row.energyPerOperation;
  return [
    {
      id: 'energy',
      title: unit ? l10n.t('Energy ({0})', unit) : l10n.t('Energy'),
      valueOf,
      cellOf: (row) => figure(valueOf(row)),
    },
    {
      id: 'glitches',
      title: l10n.t('Glitches'),
      valueOf: (row) => row.glitchShare,
      cellOf: (row) => percent(row.glitchShare),
    },
    { id: 'share', title: l10n.t('Share'), valueOf, cellOf: (row) => bar(row, energyPerOperation) },
  ];
}

export function energyTable(
  id: string,
  report: PowerReport,
  headings: Headings,
  rows: readonly Row[],
): HTMLElement {
  const table = html('table', { class: 'energies', 'aria-labelledby': `${id}-title` });
  const isTree = rows.some(({ children }) => children.length > 0);
  const unfolded = new Set(recall().unfolded);
  const columns: Column[] = [
    { id: 'name', title: headings.name, valueOf: (row) => row.name, cellOf: nameCell },
    ...headings.details.map((title, at): Column => {
      const valueOf = (row: Row): string | number => row.details[at];
      const cellOf = (row: Row): string => valueOf(row).toLocaleString('en-US');
      return { id: `detail-${at}`, title, valueOf, cellOf };
    }),
    ...energyColumns(report),
  ];
  const classOf = (column: Column): string =>
    typeof column.valueOf(rows[0]) === 'number' ? `figure ${column.id}` : 'words';

  /** A button that redraws the table, and keeps the focus. */
  function control(key: string, text: string, change: () => void): HTMLElement {
    const made = button(
      text,
      () => {
        change();
        draw();
        [...table.querySelectorAll('button')].find(({ dataset }) => dataset.key === key)?.focus();
      },
      'plain',
    );
    made.dataset.key = key;
    return made;
  }

  function twisty({ key, name, children }: Row): HTMLElement {
    if (children.length === 0) return html('span', { class: 'twisty' });
    const made = control(`row ${key}`, '', () => {
      if (!unfolded.delete(key)) unfolded.add(key);
      remember({ unfolded: [...unfolded] });
    });
    made.classList.add('twisty');
    made.ariaExpanded = String(unfolded.has(key));
    made.ariaLabel = l10n.t('Instances in {0}', name);
    return made;
  }

  function nameCell(row: Row, depth: number): HTMLElement {
    const link = button(row.name, () => reveal(row.place), 'link');
    link.title = `${row.key} · ${sourceName(row.place)}`;
    const cell = html('span', { class: 'branch' }, isTree ? [twisty(row), link] : [link]);
    cell.style.marginLeft = `${depth}em`;
    return cell;
  }

  function heading(column: Column, order: Order): HTMLElement {
    const isSorted = column.id === order.column;
    const next = { column: column.id, isReversed: isSorted && !order.isReversed };
    const sort = (): void => remember({ orders: { ...recall().orders, [id]: next } });
    const cell = html('th', { scope: 'col', class: classOf(column) }, [
      control(column.id, column.title, sort),
    ]);
    const rises = (classOf(column) === 'words') !== order.isReversed;
    if (isSorted) cell.ariaSort = rises ? 'ascending' : 'descending';
    return cell;
  }

  function draw(): void {
    const order = recall().orders?.[id] ?? BY_ENERGY;
    const { valueOf } = columns.find((column) => column.id === order.column) ?? columns[0];
    const lines = (siblings: readonly Row[], depth: number): HTMLElement[] =>
      siblings
        .toSorted((a, b) => compare(valueOf(a), valueOf(b)) * (order.isReversed ? -1 : 1))
        .flatMap((row) => {
          const cells = columns.map((column) =>
            html('td', { class: classOf(column) }, [column.cellOf(row, depth)]),
          );
          const inside = unfolded.has(row.key) ? lines(row.children, depth + 1) : [];
          return [html('tr', {}, cells), ...inside];
        });
    const titles = columns.map((column) => heading(column, order));
    table.replaceChildren(
      html('thead', {}, [html('tr', {}, titles)]),
      html('tbody', {}, lines(rows, 0)),
    );
  }

  draw();
  return html('div', { class: 'table-frame' }, [table]);
}
