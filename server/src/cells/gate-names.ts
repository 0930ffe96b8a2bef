// The functions that the usual names of gates stand for.
import type { Formula, CellFunction } from './cell';
import { inverse, joined, pinOf } from './formula';
import { MOST_PINS, parseFunction } from './function-text';

type Join = 'and' | 'or' | 'xor';

const letter = (index: number): string => String.fromCharCode('A'.charCodeAt(0) + index);

const inverted = ({ pins, formula }: CellFunction): CellFunction => ({
  pins,
  formula: inverse(formula),
});

/** From the size of each group of inputs: those of AOI21 are A1, A2 and B. */
function twoLevels(inner: Join, outer: Join, groups: readonly number[]): CellFunction {
  const pins: string[] = [];
  const operands = groups.map((size, group): Formula => {
    const names = Array.from(
      { length: size },
      (_, at) => `${letter(group)}${size > 1 ? at + 1 : ''}`,
    );
    return joined(
      inner,
      names.map((name) => pinOf(pins.push(name) - 1)),
    );
  });
  return { pins, formula: joined(outer, operands) };
}

function logicOf(name: string): CellFunction | undefined {
  if (/^BUF$/.test(name)) return parseFunction('A', 'verilog');
  if (/^(NOT|INV)$/.test(name)) return parseFunction('~A', 'verilog');
  const multiplexer = /^MU?X(I?)2?$/.exec(name);
  if (multiplexer) {
    const logic = parseFunction('A & ~S | B & S', 'verilog');
    return multiplexer[1] ? inverted(logic) : logic;
  }
  const simple = /^(AND|NAND|OR|NOR|XOR|XNOR)([2-9]?)$/.exec(name);
  if (simple) {
    const op = name.includes('AND') ? 'and' : name.startsWith('X') ? 'xor' : 'or';
    const logic = twoLevels(op, op, new Array<number>(Number(simple[2] || 2)).fill(1));
    return /^X?N/.test(name) ? inverted(logic) : logic;
  }
  const compound = /^(AO|OA)(I?)([1-4]{2,4})$/.exec(name);
  if (!compound) return undefined;
  const groups = Array.from(compound[3], Number);
  const logic =
    compound[1] === 'AO' ? twoLevels('and', 'or', groups) : twoLevels('or', 'and', groups);
  return compound[2] ? inverted(logic) : logic;
}

export function logicNamed(name: string): CellFunction | undefined {
  const logic = logicOf(name.toUpperCase());
  return logic && logic.pins.length <= MOST_PINS ? logic : undefined;
}
