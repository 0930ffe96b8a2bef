import { LANE_WORDS, LANES, type Simulator } from '../../simulation/simd/simulator';
import type { Operand } from '../../simulation/stimulus';

/** A step can halve the set bits, so few are needed even for wide operands. */
const MOST_STEPS = 100;
const MOST_CORNER_COMBINATIONS = 4 * LANES;
const MOST_SINGLE_BIT_MOVES = 32;

export interface SignedOperand {
  readonly inputs: Operand;
  readonly signed: boolean;
}

/** The bits of each operand, as an unsigned number. */
type Values = readonly bigint[];

/** Set bits weigh most, then size. A negative number is as simple as its magnitude, almost. */
function costOf(value: bigint, { inputs: { length }, signed }: SignedOperand): number {
  if (value === 0n) return 0;
  const number = signed ? BigInt.asIntN(length, value) : value;
  const digits = (number < 0n ? -number : number).toString(2);
  const ones = digits.replaceAll('0', '').length;
  return ones + (digits.length + (number < 0n ? 0.5 : 0)) / (length + 1);
}

function cornersOf({ inputs: { length } }: SignedOperand): bigint[] {
  const top = 1n << BigInt(length - 1);
  return [0n, 1n, 2n, 3n, -1n, -2n, top, top - 1n].map((value) => BigInt.asUintN(length, value));
}

function cornerCombinations(operands: readonly SignedOperand[]): Values[] {
  return operands.reduce<Values[]>(
    (heads, operand) =>
      cornersOf(operand)
        .flatMap((corner) => heads.map((head) => [...head, corner]))
        .slice(0, MOST_CORNER_COMBINATIONS),
    [[]],
  );
}

function neighboursOf(value: bigint, operand: SignedOperand): bigint[] {
  const width = operand.inputs.length;
  const found = [...cornersOf(operand), -value, value >> 1n, BigInt.asIntN(width, value) >> 1n];
  for (let span = 1; span < width; span *= 2) {
    for (let low = 0; low < width; low += span) {
      const field = ((1n << BigInt(span)) - 1n) << BigInt(low);
      found.push(value & ~field, value | field);
    }
  }
  for (let bit = 0; bit < width; bit += Math.ceil(width / MOST_SINGLE_BIT_MOVES)) {
    const power = 1n << BigInt(bit);
    found.push(power, -power, value & (power - 1n), value | -power, value + power, value - power);
  }
  return [...new Set(found.map((each) => BigInt.asUintN(width, each)))];
}

function write(operands: readonly SignedOperand[], values: Values, vector: Uint8Array): Uint8Array {
  operands.forEach(({ inputs }, index) => {
    const digits = values[index].toString(2).padStart(inputs.length, '0');
    inputs.forEach(
      (input, bit) => (vector[input] = Number(digits[inputs.length - 1 - bit] === '1')),
    );
  });
  return vector;
}

function firstFailing(
  simulator: Simulator,
  operands: readonly SignedOperand[],
  candidates: readonly Values[],
): Values | undefined {
  const { inputs } = simulator;
  const vector = new Uint8Array(inputs.length / LANE_WORDS);
  for (let first = 0; first < candidates.length; first += LANES) {
    const batch = candidates.slice(first, first + LANES);
    inputs.fill(0);
    batch.forEach((values, lane) =>
      write(operands, values, vector).forEach((level, input) => {
        inputs[input * LANE_WORDS + (lane >> 5)] |= level << lane;
      }),
    );
    const failing = simulator.failingLanes();
    const found = batch.find((_, lane) => (failing[lane >> 5] >> lane) & 1);
    if (found) return found;
  }
  return undefined;
}

/** Moves to the simplest neighbour that still fails, until none is simpler. */
export function* simplify(
  simulator: Simulator,
  operands: readonly SignedOperand[],
  failing: Uint8Array,
): Generator<number, Uint8Array> {
  const costOfAll = (values: Values): number =>
    values.reduce((sum, value, index) => sum + costOf(value, operands[index]), 0);
  let best: Values = operands.map(({ inputs }) =>
    inputs.reduceRight((high, input) => (high << 1n) | BigInt(failing[input]), 0n),
  );
  for (let step = 0; step < MOST_STEPS; step++) {
    const current = best;
    const candidates = operands.flatMap((operand, changed) =>
      neighboursOf(current[changed], operand).map((neighbour): Values =>
        current.map((value, index) => (index === changed ? neighbour : value)),
      ),
    );
    const bound = costOfAll(current);
    const simpler = candidates
      .concat(step === 0 ? cornerCombinations(operands) : [])
      .map((values) => ({ values, cost: costOfAll(values) }))
      .filter(({ cost }) => cost < bound)
      .sort((first, second) => first.cost - second.cost)
      .map(({ values }) => values);
    const found = firstFailing(simulator, operands, simpler);
    if (!found) break;
    best = found;
    yield 0;
  }
  return write(operands, best, failing.slice());
}
