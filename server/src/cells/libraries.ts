import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import type { Cell, Formula, Library } from './cell';

type Join = 'and' | 'or' | 'xor';
type Logic = Pick<Cell, 'pins' | 'formula'>;

const letter = (index: number): string => String.fromCharCode('A'.charCodeAt(0) + index);
const pin = (index: number): Formula => ({ op: 'pin', pin: index });

function inverted({ pins, formula }: Logic): Logic {
  return { pins, formula: { op: 'not', operand: formula } };
}

function simple(op: Join, inputs: number): Logic {
  const pins = Array.from({ length: inputs }, (_, index) => letter(index));
  return { pins, formula: { op, operands: pins.map((_, index) => pin(index)) } };
}

/** An AOI or OAI cell, from the size of each group of inputs. */
function compound(inner: Join, outer: Join, groups: readonly number[]): Logic {
  const pins: string[] = [];
  const operands = groups.map((size, group): Formula => {
    if (size === 1) return pin(pins.push(letter(group)) - 1);
    const members = Array.from({ length: size }, (_, index) =>
      pin(pins.push(`${letter(group)}${index + 1}`) - 1),
    );
    return { op: inner, operands: members };
  });
  return inverted({ pins, formula: { op: outer, operands } });
}

function cell(name: string, logic: Logic, transistors: number, delay = transistors + 1): Cell {
  return { name, ...logic, transistors, delay };
}

const basicCells = [
  cell('NOT', inverted({ pins: ['A'], formula: pin(0) }), 2),
  cell('NAND2', inverted(simple('and', 2)), 4),
  cell('NOR2', inverted(simple('or', 2)), 4),
  cell('AND2', simple('and', 2), 6),
  cell('OR2', simple('or', 2), 6),
  cell('AOI22', compound('and', 'or', [2, 2]), 8),
  cell('XOR2', simple('xor', 2), 12, 15),
  cell('XNOR2', inverted(simple('xor', 2)), 12, 15),
];

const widerCells = [
  cell('NAND3', inverted(simple('and', 3)), 6),
  cell('NOR3', inverted(simple('or', 3)), 6),
  cell('AOI21', compound('and', 'or', [2, 1]), 6),
  cell('OAI21', compound('or', 'and', [2, 1]), 6),
  cell('NAND4', inverted(simple('and', 4)), 8),
  cell('NOR4', inverted(simple('or', 4)), 8),
  cell('AND3', simple('and', 3), 8),
  cell('OR3', simple('or', 3), 8),
  cell('OAI22', compound('or', 'and', [2, 2]), 8),
  cell('AND4', simple('and', 4), 10),
  cell('OR4', simple('or', 4), 10),
  cell('AOI222', compound('and', 'or', [2, 2, 2]), 12),
  cell('OAI222', compound('or', 'and', [2, 2, 2]), 12),
];

const register = { pins: ['D'], formula: pin(0) };
const storageCells: Cell[] = [
  { ...cell('DFF', register, 16, 12), storage: 'rising' },
  { ...cell('DFFN', register, 16, 12), storage: 'falling' },
  { ...cell('LATCH', register, 8, 9), storage: 'latch' },
];

export const builtInLibraries: readonly Library[] = [
  { name: 'cmos', cells: [...basicCells, ...widerCells, ...storageCells] },
  { name: 'basic', cells: [...basicCells, ...storageCells] },
];

export function libraryNamed(name: string): Library {
  const library = builtInLibraries.find((candidate) => candidate.name === name);
  if (library) return library;
  const names = builtInLibraries.map((candidate) => candidate.name).join(', ');
  throw new UsageError(
    l10n.t('There is no cell library named "{0}". Choose one of: {1}.', name, names),
  );
}
