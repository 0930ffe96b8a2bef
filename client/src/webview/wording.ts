import type { Place } from '../../../server/src/lsp/protocol';
import { formatNumber } from './dom';

export type Figure = (value: number) => string;

export const figureOf =
  (estimated: boolean): Figure =>
  (value) =>
    (estimated ? '≈' : '') + formatNumber(value);

export function fileName(uri: string): string {
  return decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}

export function sourceName({ file, line }: Place): string {
  return `${fileName(file)}:${line}`;
}

/** Keeps the end, where names such as `carry[12]` differ. */
export function shortened(name: string, most: number): string {
  const characters = Array.from(name);
  return characters.length <= most ? name : `…${characters.slice(1 - Math.max(most, 2)).join('')}`;
}
