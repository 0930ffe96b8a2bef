import * as l10n from '@vscode/l10n';
import type { Compared, ComparedRow } from '../../../../server/src/protocol';
import { architectureName, figureOf, fileName, titled } from '../../panel/page/wording';
import { figure } from '../../power/page/figures';

/** A figure of which less is better. */
export interface Measure {
  readonly id: string;
  readonly title: string;
  readonly valueOf: (row: ComparedRow) => number | undefined;
  readonly textOf: (row: ComparedRow) => string;
}

const DECIMALS = 3;

export function measuresOf({ rows, units }: Compared): Measure[] {
  const counted = (id: string, title: string, valueOf: Measure['valueOf']): Measure => {
    const places = (row: ComparedRow): number => String(valueOf(row)).split('.').at(1)?.length ?? 0;
    const decimals = Math.min(DECIMALS, Math.max(...rows.map(places)));
    const textOf = (row: ComparedRow): string =>
      figureOf(row.estimated, decimals)(valueOf(row) ?? 0);
    return { id, title, valueOf, textOf };
  };
  const area = titled(l10n.t('Area'), units.area);
  const takesCycles = rows.some(({ period, delay }) => period !== delay);
  return [
    counted('cost', units.cost === 'area' ? area : l10n.t('Transistors'), ({ cost }) => cost),
    ...(units.cost !== 'area' && units.area !== undefined
      ? [counted('area', area, (row) => row.area)]
      : []),
    counted(
      takesCycles ? 'stage' : 'time',
      titled(l10n.t('Delay'), units.delay),
      ({ delay }) => delay,
    ),
    ...(takesCycles
      ? [counted('time', titled(l10n.t('Period'), units.delay), ({ period }) => period)]
      : []),
    {
      id: 'energy',
      title: titled(l10n.t('Energy'), units.energy ?? l10n.t('relative')),
      valueOf: ({ power }) => power?.energyPerOperation,
      textOf: ({ power }) => (power ? `≈${figure(power.energyPerOperation)}` : '–'),
    },
  ];
}

/** A generated design goes by its choices, and designs of one name by their files too. */
export function nameOf(row: ComparedRow, { rows }: Compared): string {
  const { name, place } = row;
  if (!place) return architectureName(name);
  const namesakes = rows.filter((other) => other !== row && other.name === name);
  if (namesakes.length === 0) return name;
  const folder = fileName(place.file.slice(0, place.file.lastIndexOf('/')));
  return `${name} (${folder}/${fileName(place.file)})`;
}

export const isSound = ({ check }: ComparedRow): boolean =>
  check.verdict !== 'mismatch' && check.verdict !== 'unchecked';
