import type { Values } from '../../../server/src/protocol';

export function assignments(values: Values): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

/** Puts the separator between the nibbles of a binary number. */
export function inNibbles(binary: string, separator: string): string {
  const head = binary.length % 4;
  return [binary.slice(0, head), ...(binary.slice(head).match(/.{4}/g) ?? [])]
    .filter(Boolean)
    .join(separator);
}
