import * as l10n from '@vscode/l10n';
import { delayText, figure, withUnit } from '../common/units';
import type { Capture, InstanceId, InstanceInfo, NetValue, ShownInstance } from '../workspace';

/** Past this many bits, a decimal would crowd the line. */
const WIDEST_DECIMAL_IN_LINE = 32;
const MOST_WORDS_IN_LINE = 8;

export function pathText({ path }: InstanceId): string {
  return path.join('.');
}

export function parametersText(parameters: InstanceInfo['parameters']): string {
  return `#(${parameters.map(({ name, value }) => `${name} = ${value}`).join(', ')})`;
}

/** How a design's times are written. */
export type Notation = Pick<InstanceInfo, 'estimated' | 'units'>;

export function slackText({ slack, estimated, units }: Notation & { slack?: number }): string {
  return slack === undefined
    ? l10n.t('on no path to an output')
    : l10n.t('slack {0}', delayText(slack, units, estimated));
}

export function instanceSummary(instance: InstanceInfo): string {
  const { arrival, estimated, units, parameters } = instance;
  return [
    slackText(instance),
    l10n.t('arrival {0}', delayText(arrival, units, estimated)),
    ...(parameters.length > 0 ? [parametersText(parameters)] : []),
  ].join(' · ');
}

export function rangeText(
  { earliest, latest }: Capture['arrival'],
  { estimated, units }: Notation,
): string {
  const end = figure(latest) === figure(earliest) ? '' : `…${figure(latest)}`;
  return withUnit(figure(earliest, estimated) + end, units.delay);
}

export function captureText({ arrival, slack }: Capture, notation: Notation): string {
  return `${l10n.t('arrival at D {0}', rangeText(arrival, notation))} · ${slackText({ ...notation, slack })}`;
}

export function whichText({ count, isSelected }: ShownInstance): string {
  if (count === 1) return l10n.t('the only instance');
  return isSelected
    ? l10n.t('selected, of {0}', figure(count))
    : l10n.t('worst of {0}', figure(count));
}

export function shownText(shown: ShownInstance): string {
  if (shown.path.length === 0) return l10n.t('shown alone');
  const { design } = shown;
  const where = l10n.t('shown as {0} in {1}', pathText(shown), design.module);
  return `${where}${shown.count > 1 ? ` (${whichText(shown)})` : ''} · ${slackText(shown)}`;
}

function hexText(bits: string): string {
  const digits = bits.padStart(Math.ceil(bits.length / 4) * 4, '0');
  return `0x${digits.replace(/.{4}/g, (four) =>
    four.includes('x') ? 'x' : parseInt(four, 2).toString(16).toUpperCase(),
  )}`;
}

function decimalText({ bits, signed }: NetValue): string {
  const value = BigInt(`0b${bits}`);
  return String(signed ? BigInt.asIntN(bits.length, value) : value);
}

function wordText(word: NetValue, withDecimal: boolean): string {
  const { bits } = word;
  if (bits.length === 1) return bits;
  return withDecimal && !bits.includes('x')
    ? `${hexText(bits)} (${decimalText(word)})`
    : hexText(bits);
}

/** Short enough to stand in a line of source. */
export function valuesText(words: readonly NetValue[]): string {
  const withDecimal = words.length === 1 && words[0].bits.length <= WIDEST_DECIMAL_IN_LINE;
  const shown = words.slice(0, MOST_WORDS_IN_LINE).map((word) => wordText(word, withDecimal));
  return [...shown, ...(words.length > shown.length ? ['…'] : [])].join(', ');
}

/** Gate-level designs carry signed numbers on unsigned nets, so both readings are given. */
export function valueLines(word: NetValue): string[] {
  const { bits, signed } = word;
  if (bits.length === 1) return [bits];
  const binary = `0b${bits.replace(/(?<=.)(?=(?:.{4})+$)/g, '_')}`;
  const text = wordText(word, true);
  if (signed || !bits.startsWith('1') || bits.includes('x')) return [text, binary];
  return [l10n.t('{0}, or {1} if signed', text, decimalText({ bits, signed: true })), binary];
}
