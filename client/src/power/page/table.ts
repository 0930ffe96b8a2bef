// A sortable table of energies, whose rows may have rows inside them.
import * as l10n from '@vscode/l10n';
import type { Energy, Place, PowerReport } from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { button } from '../../panel/page/parts';
import { SortableTable, type Column } from '../../panel/page/sortable';
import { sourceName } from '../../panel/page/wording';
import { figure, glitchEnergy, percent } from './figures';
import { recall, remember, reveal } from './host';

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

const BY_ENERGY = { column: 'energy', isReversed: false };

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

function energyColumns({ unit, energyPerOperation }: PowerReport): Column<Row>[] {
  const kind = 'most first';
  const valueOf = (row: Row): number => row.energyPerOperation;
  return [
    {
      id: 'energy',
      kind,
      title: unit ? l10n.t('Energy ({0})', unit) : l10n.t('Energy'),
      valueOf,
      cellOf: (row) => figure(valueOf(row)),
    },
    {
      id: 'glitches',
      kind,
      title: l10n.t('Glitches'),
      valueOf: (row) => row.glitchShare,
      cellOf: (row) => percent(row.glitchShare),
    },
    {
      id: 'share',
      kind,
      title: l10n.t('Share'),
      valueOf,
      cellOf: (row) => bar(row, energyPerOperation),
    },
  ];
}

export function energyTable(
  id: string,
  report: PowerReport,
  headings: Headings,
  rows: readonly Row[],
): HTMLElement {
  const isTree = rows.some(({ children }) => children.length > 0);
  const unfolded = new Set(recall().unfolded);
  const columns: Column<Row>[] = [
    {
      id: 'name',
      kind: 'words',
      title: headings.name,
      valueOf: (row) => row.name,
      cellOf: nameCell,
    },
    ...headings.details.map((title, at): Column<Row> => {
      const valueOf = (row: Row): string | number => row.details[at];
      const cellOf = (row: Row): string => valueOf(row).toLocaleString('en-US');
      const kind = typeof valueOf(rows[0]) === 'number' ? 'most first' : 'words';
      return { id: `detail-${at}`, kind, title, valueOf, cellOf };
    }),
    ...energyColumns(report),
  ];
  const table = new SortableTable(`${id}-title`, {
    columns,
    rows,
    order: recall().orders?.[id] ?? BY_ENERGY,
    onOrder: (order) => remember({ orders: { ...recall().orders, [id]: order } }),
    inside: ({ key, children }) => (unfolded.has(key) ? children : []),
  });

  function twisty({ key, name, children }: Row): HTMLElement {
    if (children.length === 0) return html('span', { class: 'twisty' });
    const made = table.control(`row ${key}`, '', () => {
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

  return table.element();
}
