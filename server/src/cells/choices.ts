// Which cell is meant where the source names none.
import { memoise, remembered } from '../common/memo';
import type { Cell, Library, StorageKind } from './cell';
import { outlineOf } from './shape';

export const OUTLINES = {
  buffer: 'x',
  not: '~x',
  and: 'and(x,x)',
  nand: '~and(x,x)',
  or: 'or(x,x)',
  nor: '~or(x,x)',
  xor: 'xor(x,x)',
  xnor: '~xor(x,x)',
  multiplexer: 'or(and(x,x),and(x,~x))',
  invertingMultiplexer: '~or(and(x,x),and(x,~x))',
};

const PINS_OF_A_MULTIPLEXER = 3;

/** The cheapest, and of those the fastest. */
export function bestOf(cells: readonly Cell[], fits: (cell: Cell) => boolean): number | undefined {
  return [...cells.keys()]
    .filter((index) => !cells[index].isByNameOnly && fits(cells[index]))
    .sort((a, b) => cells[a].cost - cells[b].cost || cells[a].delay - cells[b].delay)
    .at(0);
}

export function bestGate(cells: readonly Cell[], kind: keyof typeof OUTLINES): number | undefined {
  return bestOf(
    cells,
    ({ storage, formula, pins }) =>
      !storage && pins.length <= PINS_OF_A_MULTIPLEXER && outlineOf(formula) === OUTLINES[kind],
  );
}

export interface Resets {
  readonly clear: boolean;
  readonly preset: boolean;
}

/** One with the reset pins that are needed, where the library has one. */
function bestRegister(cells: readonly Cell[], kind: StorageKind, needs: Resets): number {
  const suits = ({ storage, resets }: Cell): boolean =>
    storage === kind && (!needs.clear || !!resets?.clear) && (!needs.preset || !!resets?.preset);
  return bestOf(cells, suits) ?? bestOf(cells, ({ storage }) => storage === kind) ?? -1;
}

export interface Choices {
  readonly buffer?: number;
  readonly hasMultiplexer: boolean;
  readonly hasInvertingMultiplexer: boolean;
  register(kind: StorageKind, needs: Resets): number;
}

export const choicesOf = memoise(({ cells }: Library): Choices => {
  const registers = new Map<string, number>();
  return {
    buffer: bestGate(cells, 'buffer'),
    hasMultiplexer: bestGate(cells, 'multiplexer') !== undefined,
    hasInvertingMultiplexer: bestGate(cells, 'invertingMultiplexer') !== undefined,
    register: (kind, needs) =>
      remembered(registers, `${kind} ${needs.clear} ${needs.preset}`, () =>
        bestRegister(cells, kind, needs),
      ),
  };
});
