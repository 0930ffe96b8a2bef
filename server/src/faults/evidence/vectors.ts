import { randomWords } from '../../common/random';
import { LANES } from '../../logic/evaluate';
import { cornerValues, type Operand } from '../../simulation/stimulus';
import type { PatchableNetwork } from './network';

const ROUNDS = 48;
/** These rounds run even after the deadline: with too few failing vectors, no suspect stands out. */
const LEAST_ROUNDS = 5;
const FAILING_KEPT = 3 * LANES;
const PASSING_KEPT = 9 * LANES;

/** One vector's input bits, and the value that an `x` took in it. */
export interface SampledVector {
  readonly bits: Uint8Array;
  readonly unknown: number;
}

export interface Vectors {
  readonly failing: readonly SampledVector[];
  readonly passing: readonly SampledVector[];
}

/** Every node's value under these vectors, 32 to an array. A short batch repeats its vectors. */
export function batchesOf(
  network: PatchableNetwork,
  vectors: readonly SampledVector[],
): Int32Array[] {
  return Array.from({ length: Math.ceil(vectors.length / LANES) }, (_, batch) => {
    const lanes = new Int32Array(network.inputs.length);
    let unknowns = 0;
    for (let lane = 0; lane < LANES; lane++) {
      const { bits, unknown } = vectors[(batch * LANES + lane) % vectors.length];
      bits.forEach((bit, input) => (lanes[input] |= bit << lane));
      unknowns |= unknown << lane;
    }
    return network.simulate(lanes, unknowns);
  });
}

/** Random vectors, corners, and neighbours of those that fail, since the fault may be rare. */
export function* gatherVectors(
  network: PatchableNetwork,
  operands: readonly Operand[],
  counterexample: Uint8Array,
  deadline: number,
): Generator<number, Vectors> {
  const random = randomWords(1);
  const pick = <Item>(items: readonly Item[]): Item => items[(random() >>> 0) % items.length];
  const sparse = (): number => random() & random() & random();
  const corners = operands.map((operand) => cornerValues(operand.length));
  const failing: SampledVector[] = [];
  const passing: SampledVector[] = [];
  const lanes = new Int32Array(counterexample.length);
  const setLane = (input: number, lane: number, bit: number): void => {
    lanes[input] = (lanes[input] & ~(1 << lane)) | (bit << lane);
  };

  function fillNeighbours(): void {
    for (let lane = 0; lane < LANES; lane++) {
      const bits = failing.length > 0 ? pick(failing).bits : counterexample;
      bits.forEach((bit, input) => setLane(input, lane, bit));
    }
    for (const operand of operands) {
      const [redrawn, nudged] = [random() & random(), random()];
      for (const input of operand)
        lanes[input] ^= (redrawn & random()) | (nudged & sparse() & random());
    }
  }

  function fillFresh(): void {
    lanes.forEach((_, input) => (lanes[input] = random()));
    operands.forEach((operand, index) => {
      // With few ones, few copies of a faulty line go wrong at once.
      const [thinned, filled] = [random() & random(), sparse()];
      for (const input of operand)
        lanes[input] = (lanes[input] & ~(thinned & ~sparse())) | (filled & ~sparse());
      for (let count = 0; count < LANES / 4; count++) {
        const [value, lane] = [pick(corners[index]), random() & (LANES - 1)];
        operand.forEach((input, bit) => setLane(input, lane, Number((value >> BigInt(bit)) & 1n)));
      }
    });
  }

  const seen = new Set<string>();
  const values = new Int32Array(network.codes.length);
  for (let round = 0; round < ROUNDS; round++) {
    if (round % 3 === 2 || (round > ROUNDS / 4 && failing.length < LANES)) fillNeighbours();
    else fillFresh();
    if (round === 0 || failing.length === 0)
      counterexample.forEach((bit, input) => setLane(input, 0, bit));
    const unknowns = random();
    const wrong = network.simulate(lanes, unknowns, values)[network.wrong];
    for (let lane = 0; lane < LANES; lane++) {
      const [list, most] = (wrong >> lane) & 1 ? [failing, FAILING_KEPT] : [passing, PASSING_KEPT];
      if (list.length >= most) continue;
      const bits = new Uint8Array(lanes.map((word) => (word >> lane) & 1));
      const unknown = (unknowns >> lane) & 1;
      const key = `${bits.join('')}${list === failing}`;
      if (!seen.has(key)) list.push({ bits, unknown });
      seen.add(key);
    }
    if (round >= LEAST_ROUNDS && Date.now() > deadline) break;
    if (failing.length === FAILING_KEPT && passing.length === PASSING_KEPT) break;
    yield 0;
  }
  return { failing, passing };
}
