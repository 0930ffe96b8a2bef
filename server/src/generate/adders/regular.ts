// Prefix adders that differ only in where they split a group of columns.
import { prefixAdder } from './prefix';

/** The largest power of `base` that is less than `size`. */
function powerBelow(size: number, base: number): number {
  let power = 1;
  while (power * base < size) power *= base;
  return power;
}

function regular(
  about: string,
  upperPart: (size: number) => number,
): ReturnType<typeof prefixAdder> {
  return prefixAdder(about, () => (high, low) => upperPart(high - low + 1));
}

export const sklansky = regular(
  'A Sklansky adder: the least depth, with wide fan-out.',
  (size) => size - powerBelow(size, 2),
);

export const koggeStone = regular(
  'A Kogge-Stone adder: the least depth, with the most gates.',
  (size) => powerBelow(size, 2),
);

export const brentKung = regular(
  'A Brent-Kung adder: few gates, at about twice the least depth.',
  (size) => Math.min(size & -size, powerBelow(size, 2)),
);

export const lookahead = regular(
  'A carry-lookahead adder, in blocks of four and blocks of those.',
  (size) => {
    let block = 1;
    while (size % (4 * block) === 0 && size > 4 * block) block *= 4;
    const withinBlock = size % (4 * block);
    return withinBlock === 0 || withinBlock === size
      ? Math.floor(size / block / 2) * block
      : withinBlock;
  },
);
