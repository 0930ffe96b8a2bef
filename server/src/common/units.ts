// How sizes and delays are written, wherever they show.
import * as l10n from '@vscode/l10n';
import { tidy } from './round';

/** Each is absent where its figures are plain numbers. */
export interface Units {
  /** What `cost` is. Under `area`, transistors are estimated from each cell's function. */
  readonly cost: 'transistors' | 'area';
  /** Absent where the library has no area, and empty where its area has no unit. */
  readonly area?: string;
  readonly delay?: string;
  /** Absent where the library has no energy, which makes power relative. */
  readonly energy?: string;
}

export type Measure = Units['cost'];

export type Format = (value: number, estimated?: boolean) => string;

const USUAL_DECIMALS = 3;
const usual = new Intl.NumberFormat('en-US', { maximumFractionDigits: USUAL_DECIMALS });
const tiny = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 2 });

/** To three places, and further only where that would make it look like 0. */
export function figure(value: number, estimated = false): string {
  const isTiny = Math.abs(value) < 10 ** -USUAL_DECIMALS;
  return (estimated ? '≈' : '') + (isTiny ? tiny.format(tidy(value) || 0) : usual.format(value));
}

/** The places that a column needs to line up. */
export function decimalsFor(values: readonly number[]): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const needed = (value: number): number =>
    Number.isInteger(value) ? 0 : (figure(value).split('.').at(1)?.length ?? 0);
  const most = values.reduce((places, value) => Math.max(places, needed(value)), 0);
  return largest < 10 ** -USUAL_DECIMALS ? most : Math.min(most, USUAL_DECIMALS);
}

/** Writes each of a column's values with the same number of places. */
export function formatFor(values: readonly number[]): Format {
  const places = decimalsFor(values);
  const fixed = new Intl.NumberFormat('en-US', {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
  });
  return (value, estimated) => (estimated ? '≈' : '') + fixed.format(value);
}

export function withUnit(text: string, unit?: string): string {
  return unit ? `${text} ${unit}` : text;
}

/** A column's title, such as `Area (µm²)`. */
export function titled(title: string, unit?: string): string {
  return unit ? `${title} (${unit})` : title;
}

export function delayText(value: number, units: Units, estimated = false): string {
  return withUnit(figure(value, estimated), units.delay);
}

/** What the library states, its cost first. An estimate of the transistors is never among them. */
export function measuresOf({ cost, area }: Units): Measure[] {
  return cost === 'transistors' && area !== undefined ? [cost, 'area'] : [cost];
}

/** In English, for the command line and reports. */
export function measureTitle(measure: Measure, units: Units): string {
  return measure === 'area' ? titled('Area', units.area) : 'Transistors';
}

/** Such as `34 transistors` or `13,225 µm²`. */
export function sizeText(
  value: number,
  units: Units,
  estimated = false,
  measure = units.cost,
): string {
  const amount = figure(value, estimated);
  if (measure === 'transistors') return l10n.t('{0} transistors', amount);
  return units.area ? withUnit(amount, units.area) : l10n.t('area {0}', amount);
}
