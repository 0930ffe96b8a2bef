import { randomWords } from '../common/random';
import { FIRST_INPUT, type Circuit } from '../netlist/circuit';
import { portSignals, type Word, type WordInfo } from '../netlist/ports';

/**
 * The JPEG data of Huang (2003), appendix B.4, as shares of a 32-bit word: most values of the first
 * operand have up to 10 significant bits and nearly all up to 13; of the second, 16 and 18.
 */
const NARROW = [
  { usual: 10 / 32, most: 13 / 32 },
  { usual: 16 / 32, most: 18 / 32 },
];
const WIDER_SHARE = 0.03;
const NEGATIVE_SHARE = 0.3;

type Random = () => number;

const uniform = (next: Random): number => (next() >>> 0) / 2 ** 32;

function between(next: Random, least: number, most: number): number {
  return least + Math.floor(uniform(next) * (most - least + 1));
}

function randomBits(next: Random, { width }: WordInfo): number[] {
  return Array.from({ length: width }, () => next() >>> 31);
}

function narrowBits(next: Random, word: WordInfo, position: number): number[] {
  const { usual, most } = NARROW[Math.min(position, NARROW.length - 1)];
  const bitsFor = (share: number): number => Math.max(2, Math.round(share * word.width));
  const significant =
    uniform(next) < WIDER_SHARE
      ? between(next, bitsFor(usual), bitsFor(most))
      : between(next, bitsFor(usual / 2), bitsFor(usual));
  const sign = Number(word.signed && uniform(next) < NEGATIVE_SHARE);
  const varying = word.signed ? significant - 1 : significant;
  return randomBits(next, word).map((bit, index) => (index < varying ? bit : sign));
}

/** Operands of the narrow stimulus, for a design that is yet to be made. */
export function narrowValues(words: readonly WordInfo[], count: number): bigint[][] {
  const next = randomWords(1);
  return Array.from({ length: count }, () =>
    words.map((word, at) => BigInt(`0b${narrowBits(next, word, at).reverse().join('')}`)),
  );
}

/** Input bits for each vector. A one-bit input is no number, and stays random. */
export function syntheticVectors(
  circuit: Circuit,
  words: readonly Word[],
  { kind, seed, count }: { kind: 'random' | 'narrow'; seed: number; count: number },
): Uint8Array[] {
  const next = randomWords(seed);
  const signals = portSignals(circuit);
  const numbers = words.filter(({ width }) => width > 1);
  return Array.from({ length: count }, () => {
    const inputs = new Uint8Array(circuit.firstGate - FIRST_INPUT);
    for (const word of words) {
      const position = kind === 'narrow' ? numbers.indexOf(word) : -1;
      const levels = position < 0 ? randomBits(next, word) : narrowBits(next, word, position);
      word.bits.forEach((bit, index) => (inputs[signals[bit] - FIRST_INPUT] = levels[index]));
    }
    return inputs;
  });
}
