/** A number on a vector, or on a stretch of one. */
export interface VerilogWord {
  /** A Verilog expression. */
  readonly text: string;
  readonly width: number;
  readonly signed: boolean;
}

export type WordFormat = Omit<VerilogWord, 'text'>;

/** A word with its weight in a sum. */
export interface Summand {
  readonly word: VerilogWord;
  readonly shift: number;
  readonly negative?: boolean;
}

export function bitLength(value: bigint | number): number {
  return value === 0 || value === 0n ? 0 : value.toString(2).length;
}

/** The narrowest that holds them all. */
export function formatOf(values: readonly bigint[]): WordFormat {
  const signed = values.some((value) => value < 0n);
  const bits = values.reduce((all, value) => all | (value < 0n ? ~value : value), 0n);
  return { width: Math.max(1, bitLength(bits) + Number(signed)), signed };
}

export function extremes({ width, signed }: WordFormat): bigint[] {
  const span = 1n << BigInt(width);
  return signed ? [-span / 2n, span / 2n - 1n] : [0n, span - 1n];
}

/** The narrowest that holds every multiple. */
export function formatOfMultiple(format: WordFormat, factor: bigint): WordFormat {
  return formatOf(extremes(format).map((value) => value * factor));
}

/** Of a whole vector. Only a stretch that reaches the top keeps the sign. */
export function slice(word: VerilogWord, low: number, width: number): VerilogWord {
  const range = width === 1 ? low : `${low + width - 1}:${low}`;
  return {
    text: width === word.width ? word.text : `${word.text}[${range}]`,
    width,
    signed: word.signed && low + width === word.width,
  };
}

export function signOf(word: VerilogWord): VerilogWord {
  return flag(slice(word, word.width - 1, 1).text);
}

export function flag(text: string): VerilogWord {
  return { text, width: 1, signed: false };
}

export function extended(word: VerilogWord, width: number): string {
  const extra = width - word.width;
  if (extra <= 0) return slice(word, 0, width).text;
  return `{${word.signed ? `{${extra}{${signOf(word).text}}}` : `${extra}'d0`}, ${word.text}}`;
}

/** From the lowest. The highest may be short. */
export function digitsOf(word: VerilogWord, digit: number): Summand[] {
  return Array.from({ length: Math.ceil(word.width / digit) }, (_, index) => {
    const shift = index * digit;
    return { word: slice(word, shift, Math.min(digit, word.width - shift)), shift };
  });
}
