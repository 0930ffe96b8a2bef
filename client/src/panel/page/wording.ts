import type { DesignView, Place, ShownStep } from '../../../../server/src/protocol';
import { formatFixed, formatNumber } from './dom';

export type Figure = (value: number) => string;

export const figureOf =
  (estimated: boolean, decimals?: number): Figure =>
  (value) =>
    (estimated ? '≈' : '') +
    (decimals === undefined ? formatNumber(value) : formatFixed(value, decimals));

/** Times that line up, without their unit. */
export const timeOf = ({ estimated, decimals }: DesignView): Figure =>
  figureOf(estimated, decimals.delay);

export const withUnit = (text: string, unit?: string): string => (unit ? `${text} ${unit}` : text);

export const titled = (title: string, unit?: string): string =>
  unit ? `${title} (${unit})` : title;

/** As OpenSTA marks a rise and a fall. */
export const edgeMark = ({ edge }: ShownStep): string =>
  edge ? { rise: '^', fall: 'v' }[edge] : '';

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

/** A generated design's flags, without those whose choices speak for themselves. */
export function architectureName(flags: string): string {
  return flags
    .split(/(?:^| )--/)
    .filter(Boolean)
    .map((flag) => flag.replace(/^(preset|encoding|reduction|adder) /, ''))
    .join(', ');
}
