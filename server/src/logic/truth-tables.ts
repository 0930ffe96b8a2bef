// Truth tables of small cones. Bit r of a table is the value for the r-th combination of inputs.
import { valueOf, type BooleanAlgebra } from '../cells/formula';
import { memoise, remembered } from '../common/memo';
import {
  faninOf,
  FIRST_INPUT,
  ONE,
  pinsOf,
  UNKNOWN,
  ZERO,
  type Circuit,
  type Gates,
} from '../netlist/circuit';

export const MOST_VARIABLES = 14;

export interface GateCone {
  readonly root: number;
  /** As signals, in order. */
  readonly gates: readonly number[];
  readonly leaves: readonly number[];
}

export function coneOf(logic: Gates, root: number): GateCone {
  const signals = [...faninOf(logic, [root])].sort((x, y) => x - y);
  return {
    root,
    gates: signals.filter((signal) => signal >= logic.firstGate),
    leaves: signals.filter((signal) => signal < logic.firstGate),
  };
}

export const allOnes = (variables: number): bigint => (1n << (1n << BigInt(variables))) - 1n;

/** The table of one of so many variables. */
export function variableTable(index: number, variables: number): bigint {
  let table = allOnes(index) << (1n << BigInt(index));
  for (let known = index + 1; known < variables; known++) table |= table << (1n << BigInt(known));
  return table;
}

const bitwise: Omit<BooleanAlgebra<bigint>, 'one'> = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  zero: 0n,
};

/** `variables` lists what `nameOf` makes of the leaves, apart from the constants ZERO and ONE. */
export function tableOf(
  logic: Gates,
  { root, gates, leaves }: GateCone,
  variables: readonly number[],
  nameOf: (leaf: number) => number,
): bigint {
  const ones = allOnes(variables.length);
  const algebra = { ...bitwise, one: ones };
  const tables = new Map<number, bigint>();
  for (const leaf of leaves) {
    const name = nameOf(leaf);
    if (name === ZERO || name === ONE) tables.set(leaf, name === ONE ? ones : 0n);
    else tables.set(leaf, variableTable(variables.indexOf(name), variables.length));
  }
  for (const gate of gates) {
    const { formula } = logic.cells[logic.gateCell[gate - logic.firstGate]];
    const pins = pinsOf(logic, gate);
    tables.set(
      gate,
      valueOf(algebra, formula, (pin) => tables.get(pins[pin]) ?? 0n),
    );
  }
  return tables.get(root) ?? 0n;
}

const symmetries = memoise<Circuit, Map<string, boolean>>(() => new Map());

/** Whether every output stays the same, for every input, when two input ports change places. */
export function areInterchangeable(circuit: Circuit, one: number, other: number): boolean {
  return remembered(symmetries(circuit), `${one} ${other}`, () => {
    const [left, right] = [circuit.ports[one].signals, circuit.ports[other].signals];
    if (left.length !== right.length) return false;
    const partner = new Map<number, number>();
    left.forEach((signal, bit) => partner.set(signal, right[bit]).set(right[bit], signal));
    const swapped = (leaf: number): number => partner.get(leaf) ?? leaf;
    const isKept = (output: number): boolean => {
      const cone = coneOf(circuit, output);
      if (!cone.leaves.some((leaf) => partner.has(leaf))) return true;
      const inputs = cone.leaves.filter((leaf) => leaf >= FIRST_INPUT);
      const variables = [...new Set([...inputs, ...inputs.map(swapped)])];
      if (cone.leaves.includes(UNKNOWN) || variables.length > MOST_VARIABLES) return false;
      return (
        tableOf(circuit, cone, variables, (leaf) => leaf) ===
        tableOf(circuit, cone, variables, swapped)
      );
    };
    return circuit.ports.every(
      ({ direction, signals }) => direction === 'input' || signals.every(isKept),
    );
  });
}
