import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import type { WordInfo } from '../netlist/ports';

const prefixes: Readonly<Record<string, string>> = { b: '0b', o: '0o', d: '', h: '0x' };

function plainNumber(text: string): bigint | undefined {
  return /^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(text) ? BigInt(text) : undefined;
}

function magnitude(text: string): bigint | undefined {
  const literal = /^([1-9]\d{0,6})?\s*'(s?)([bodh])\s*([\da-f]+)$/.exec(text);
  if (!literal) return plainNumber(text);
  const [, size, signed, base, digits] = literal;
  if (base === 'd' && /\D/.test(digits)) return undefined;
  const value = plainNumber(prefixes[base] + digits);
  if (value === undefined || !size) return value;
  if (value >> BigInt(size) > 0n) return undefined;
  return signed ? BigInt.asIntN(Number(size), value) : value;
}

/** Takes whatever fits the word as a signed or as an unsigned number, since both name its bits. */
export function parseValue(text: string, { name, width }: WordInfo): bigint {
  const plain = text.trim().toLowerCase().replaceAll('_', '');
  const size = magnitude(plain.replace(/^[+-]\s*/, ''));
  if (size === undefined) {
    throw new UsageError(
      l10n.t(
        'The value "{0}" for {1} is not a number. Write it like 42, -7, 0x2a, 0b101 or 8\'h2a.',
        text,
        name,
      ),
    );
  }
  const value = plain.startsWith('-') ? -size : size;
  const least = -(1n << BigInt(width - 1));
  const most = (1n << BigInt(width)) - 1n;
  if (value >= least && value <= most) return value;
  throw new UsageError(
    l10n.t(
      'The value {0} does not fit {1}, which has {2} bits ({3} to {4}).',
      text,
      name,
      width,
      String(least),
      String(most),
    ),
  );
}
