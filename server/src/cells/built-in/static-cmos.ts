// Libraries in which a cell has transistors and one delay.
import type { Cell, Library, StorageKind } from '../cell';
import { pinOf } from '../formula';
import { logicNamed } from '../gate-names';

type Figures = readonly [name: string, transistors: number, delay?: number];

function gate([name, transistors, delay = transistors + 1]: Figures): Cell {
  const logic = logicNamed(name);
  if (!logic) throw new Error(`No gate is named ${name}.`);
  return { name, ...logic, cost: transistors, transistors, delay };
}

function register(name: string, storage: StorageKind, transistors: number, delay: number): Cell {
  return { name, pins: ['D'], formula: pinOf(0), cost: transistors, transistors, delay, storage };
}

function registers(flipFlopDelay: number, latchDelay: number): Cell[] {
  return [
    register('DFF', 'rising', 16, flipFlopDelay),
    register('DFFN', 'falling', 16, flipFlopDelay),
    register('LATCH', 'latch', 8, latchDelay),
  ];
}

const basicGates: Figures[] = [
  ['NOT', 2],
  ['NAND2', 4],
  ['NOR2', 4],
  ['AND2', 6],
  ['OR2', 6],
  ['AOI22', 8],
  ['XOR2', 12, 15],
  ['XNOR2', 12, 15],
];

const widerGates: Figures[] = [
  ['NAND3', 6],
  ['NOR3', 6],
  ['AOI21', 6],
  ['OAI21', 6],
  ['NAND4', 8],
  ['NOR4', 8],
  ['AND3', 8],
  ['OR3', 8],
  ['OAI22', 8],
  ['AND4', 10],
  ['OR4', 10],
  ['AOI222', 12],
  ['OAI222', 12],
];

const multiplexers: Figures[] = [
  ['MUX2', 12],
  ['MUXI2', 10],
];

const units = { cost: 'transistors' } as const;

export const basic: Library = {
  name: 'basic',
  units,
  cells: [...basicGates.map(gate), ...registers(12, 9)],
};

export const cmos: Library = {
  name: 'cmos',
  units,
  cells: [...[...basicGates, ...widerGates].map(gate), ...registers(12, 9)],
};

/** The logic-level model of Huang (2003), section 4.3: two levels of logic count 1, and one level 0.5. */
export const xorUnits: Library = {
  name: 'xor-units',
  units: { ...units, delay: 'XOR' },
  cells: [
    ...[...basicGates, ...widerGates, ...multiplexers].map(([name, transistors]) =>
      gate([name, transistors, /^(X|AOI|OAI|MUX)/.test(name) ? 1 : 0.5]),
    ),
    ...registers(1.5, 1),
  ],
};
