// The text format of $readmemh and $readmemb.
import { ONE, X, ZERO } from '../bits/graph';

/** A data file's text, or why there is none. */
export type DataFile = { readonly text: string } | { readonly failure: string };

export interface Entry {
  readonly kind: 'address' | 'word' | 'malformed';
  readonly text: string;
  /** Where it starts in the file. */
  readonly offset: number;
}

/** Bits in one digit. */
export type Radix = 1 | 4;

const TOKEN = /\/\/[^\r\n]*|\/\*[^]*?\*\/|([^\s/][^\s/@]*|\/\*?)/g;
const ADDRESS = /^@_*[\da-f][\da-f_]*$/i;
const WORDS = { 1: /^_*[01xz?][01xz?_]*$/i, 4: /^_*[\da-fxz?][\da-fxz?_]*$/i };

export function* entriesOf(file: string, radix: Radix): Generator<Entry> {
  for (const match of file.matchAll(TOKEN)) {
    const text = match.at(1);
    if (text === undefined) continue;
    const kind = WORDS[radix].test(text) ? 'word' : ADDRESS.test(text) ? 'address' : 'malformed';
    yield { kind, text, offset: match.index };
  }
}

export function addressOf({ text }: Entry): number {
  return parseInt(text.replace(/[@_]/g, ''), 16);
}

/** At least `width` bits, least significant first. As in a literal, a leading x fills those above it. */
export function wordOf({ text }: Entry, radix: Radix, width: number): number[] {
  const bits: number[] = [];
  for (let index = text.length - 1; index >= 0; index--) {
    if (text[index] === '_') continue;
    const digit = parseInt(text[index], 16);
    for (let bit = 0; bit < radix; bit++)
      bits.push(Number.isNaN(digit) ? X : (digit >> bit) & 1 ? ONE : ZERO);
  }
  const fill = bits.at(-1) === X ? X : ZERO;
  while (bits.length < width) bits.push(fill);
  return bits;
}

/** Such as `rom.hex:3:7`. */
export function placeOf(name: string, file: string, { offset }: Entry): string {
  const lines = file.slice(0, offset).split(/\r\n?|\n/);
  return `${name}:${lines.length}:${lines[lines.length - 1].length + 1}`;
}
