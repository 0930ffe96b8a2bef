import { randomWords } from '../../common/random';
import { LANE_BITS, LANE_WORDS, LANES, type Simulator } from '../../simulation/simd/simulator';
import { VectorGenerator, type Operand } from '../../simulation/stimulus';
import { sweepSetter } from '../enumerate';

/** A few milliseconds of simulation. */
const MOST_OPERATIONS = 2e7;
/** What a block costs besides its gates, in the same unit. */
const OPERATIONS_PER_BLOCK = 2000;
const NEIGHBOUR_BLOCKS = 96;

/** Input bits that have one value in all failures that were found. */
export interface CommonBits {
  /** Their values, by input number. */
  readonly levels: ReadonlyMap<number, number>;
  /** It is established that no failure differs in them. */
  readonly isCertain: boolean;
}

/** Keeps the bits that a further failure shares. */
export function narrowed(common: CommonBits, failing: Uint8Array): CommonBits {
  const levels = [...common.levels].filter(([input, level]) => failing[input] === level);
  return { ...common, levels: new Map(levels) };
}

/** Flips one common bit in each lane, and a share of the other bits that varies with `block`. */
function fillNeighbours(
  inputs: Int32Array,
  failing: Uint8Array,
  levels: ReadonlyMap<number, number>,
  block: number,
  random: () => number,
): void {
  for (let index = 0; index < inputs.length; index++) {
    const input = Math.floor(index / LANE_WORDS);
    let flips = block % 4 === 0 || (levels.has(input) && block % 8 < 4) ? 0 : random();
    const halvings = levels.has(input) ? 3 : 3 - (block % 4);
    for (let count = 0; count < halvings; count++) flips &= random();
    inputs[index] = -failing[input] ^ flips;
  }
  const common = [...levels.keys()];
  for (let lane = 0; lane < LANES; lane++) {
    const input = common[(block * LANES + lane) % common.length];
    inputs[input * LANE_WORDS + (lane >> 5)] ^= 1 << lane;
  }
}

/** Starts from all bits of one failure, and looks for failures that differ in each of them. */
export function* findCommonBits(
  simulator: Simulator,
  gates: number,
  operands: readonly Operand[],
  failing: Uint8Array,
): Generator<number, CommonBits> {
  const { inputs } = simulator;
  const levels = new Map(failing.entries());

  function* tryBlocks(count: number, fill: (block: number) => void): Generator<number, void> {
    for (let block = 0; block < count && levels.size > 0; block++) {
      fill(block);
      simulator.failingLanes().forEach((lanes, word) => {
        if (lanes === 0) return;
        for (const [input, level] of levels) {
          if ((inputs[input * LANE_WORDS + word] ^ -level) & lanes) levels.delete(input);
        }
      });
      if (block % 16 === 0) yield 0;
    }
  }

  const affordable = MOST_OPERATIONS / (gates + OPERATIONS_PER_BLOCK);
  const allBlocks = 2 ** Math.max(0, failing.length - LANE_BITS);
  if (allBlocks <= affordable) {
    yield* tryBlocks(allBlocks, sweepSetter(inputs, []));
    return { levels, isCertain: true };
  }
  const stimulus = new VectorGenerator(operands, NEIGHBOUR_BLOCKS * LANES, 1);
  const random = randomWords(1);
  const neighbours = (block: number): void =>
    fillNeighbours(inputs, failing, levels, block, random);
  yield* tryBlocks(NEIGHBOUR_BLOCKS, neighbours);
  yield* tryBlocks(stimulus.blocks, (block) => stimulus.fill(inputs, block));
  return { levels, isCertain: false };
}
