import { randomWords } from '../common/random';
import { LANE_WORDS, LANES } from './simd/simulator';

/** The input numbers of a word's bits, least significant first. */
export type Operand = readonly number[];

/** A block of LANES vectors: writes them over the random ones that `lanes` already holds. */
type Block = (lanes: Int32Array) => void;

/** Keeps corner pairs from growing with the square of a wide operand, or of many operands. */
const MOST_PAIR_BLOCKS = 512;
const MOST_WALK_STEPS = 256;
/** The corner values before the walks. Each gets whole blocks of random partners. */
const EXTREME_VALUES = 11;
const BLOCKS_AGAINST_RANDOM = 8;
const NARROW_BLOCKS = 256;
/** Random bits give narrower operands every width often enough. */
const LEAST_NARROWED_BITS = 5;

/** Small and extreme values first, so that a counterexample is easy to read; then walks. */
export function cornerValues(width: number): bigint[] {
  const top = 1n << BigInt(width - 1);
  const alternating = (1n << BigInt(width + 1)) / 3n;
  const values = [0n, 1n, 2n, 3n, -1n, -2n, top, top - 1n, top + 1n, alternating, ~alternating];
  for (let bit = 1; bit < width; bit += Math.ceil(width / MOST_WALK_STEPS)) {
    const power = 1n << BigInt(bit);
    values.push(power, ~power, power - 1n, -power);
  }
  return [...new Set(values.map((value) => BigInt.asUintN(width, value)))];
}

function holding(operand: Operand, value: bigint): Block {
  return (lanes) =>
    operand.forEach((input, bit) => {
      const level = -Number((value >> BigInt(bit)) & 1n);
      lanes.fill(level, input * LANE_WORDS, (input + 1) * LANE_WORDS);
    });
}

/** Blocks that give the operand one of the values in each lane. */
function spread(operand: Operand, values: readonly bigint[]): Block[] {
  return Array.from({ length: Math.ceil(values.length / LANES) }, (_, block) => {
    const words = new Int32Array(operand.length * LANE_WORDS);
    for (let lane = 0; lane < LANES; lane++) {
      const digits = values[(block * LANES + lane) % values.length].toString(2);
      for (let bit = 0; bit < digits.length; bit++) {
        if (digits[digits.length - 1 - bit] === '1') {
          words[bit * LANE_WORDS + (lane >> 5)] |= 1 << lane;
        }
      }
    }
    return (lanes) =>
      words.forEach((word, index) => {
        lanes[operand[Math.floor(index / LANE_WORDS)] * LANE_WORDS + (index % LANE_WORDS)] = word;
      });
  });
}

/** Corner values of each operand against those of the next, and then against random ones. */
function cornerBlocks(operands: readonly Operand[]): Block[] {
  const corners = operands.map((operand) => cornerValues(operand.length));
  const spreads = operands.map((operand, index) => spread(operand, corners[index]));
  const share = Math.ceil(MOST_PAIR_BLOCKS / operands.length);
  const pairs = operands.flatMap((operand, index) => {
    const others = spreads[(index + 1) % operands.length];
    return corners[index].slice(0, Math.ceil(share / others.length)).flatMap((value) =>
      others.map((other): Block => (lanes) => {
        holding(operand, value)(lanes);
        other(lanes);
      }),
    );
  });
  const extremes = operands.flatMap((operand, index) =>
    corners[index].slice(0, EXTREME_VALUES).map((value) => holding(operand, value)),
  );
  const againstRandom = [...extremes, ...spreads.flat()].flatMap((block) =>
    new Array<Block>(BLOCKS_AGAINST_RANDOM).fill(block),
  );
  return [...pairs, ...againstRandom];
}

/**
 * Cuts the operand to a width of its own in each lane, extended by its sign or by zeros. Random bits
 * are almost never narrow, so they would leave a design that gates its high part in one mode.
 */
function narrow(lanes: Int32Array, operand: Operand, random: () => number): void {
  for (let word = 0; word < LANE_WORDS; word++) {
    const ends = new Int32Array(operand.length + 1);
    for (let lane = 0; lane < 32; lane++) ends[(random() >>> 0) % ends.length] |= 1 << lane;
    const sign = random() & (random() | random());
    // A quarter of the lanes take the least or the greatest value of their width.
    const [isBoundary, level] = [random() & random(), random()];
    let isExtension = 0;
    operand.forEach((input, bit) => {
      const at = input * LANE_WORDS + word;
      isExtension |= ends[bit];
      const isTop = ends[bit + 1];
      const low = (lanes[at] & ~isBoundary) | (level & isBoundary);
      lanes[at] = (sign & isExtension) | (~isExtension & ((~sign & isTop) | (low & ~isTop)));
    });
  }
}

/** Corner vectors, then at least `randomVectors` random ones, then narrow ones, a block at a time. */
export class VectorGenerator {
  readonly blocks: number;
  private readonly corners: readonly (Block | undefined)[];
  private readonly random: () => number;
  private readonly firstNarrow: number;

  constructor(
    private readonly operands: readonly Operand[],
    randomVectors: number,
    seed: number,
  ) {
    // Random blocks are mixed in, so that a run that is cut short has seen both kinds.
    this.corners = cornerBlocks(operands).flatMap((block, index) =>
      index > EXTREME_VALUES && index % 3 === 1 ? [block, undefined] : [block],
    );
    this.firstNarrow = this.corners.length + Math.ceil(randomVectors / LANES);
    const isWide = operands.some(({ length }) => length >= LEAST_NARROWED_BITS);
    this.blocks = this.firstNarrow + (isWide ? NARROW_BLOCKS : 0);
    this.random = randomWords(seed);
  }

  fill(lanes: Int32Array, block: number): void {
    const { random } = this;
    // Half the blocks have mostly zeros or mostly ones, for the long carries that even odds miss.
    for (let index = 0; index < lanes.length; index++) {
      if (block % 2 === 0) lanes[index] = random();
      else lanes[index] = (random() & random() & random()) ^ (block & 2 ? -1 : 0);
    }
    this.corners.at(block)?.(lanes);
    if (block >= this.firstNarrow)
      for (const operand of this.operands) if (operand.length > 1) narrow(lanes, operand, random);
  }
}
