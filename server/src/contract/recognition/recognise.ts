// Reads a combinational circuit as a multiplier: a layout of its ports, and a form for each mode.
import { totalWidth, type Word } from '../../netlist/ports';
import { says } from '../names';
import { hasZeros, isClose, isConvincing, isMetInPart, meritOf } from './evidence';
import type { Signs } from './forms';
import { isFull, tiersOf, type Layout } from './layouts';
import { likenessOf, mean } from './likeness';
import { holding, type Held, type Observer } from './observer';
import { readingsOf, type Reading } from './readings';
import { SIGNEDNESSES, signRulesOf, type SignRule } from './signs';

export interface Context {
  readonly module: string;
  /** Port bits that are known to be no part of the arithmetic. */
  readonly spare: ReadonlySet<number>;
  /** Its name, its parts or a directive say that it multiplies, so a multiplier's ports are evidence enough. */
  readonly isExpected: boolean;
  readonly isApproximate: boolean;
  /** How many more readings may be tried. It counts work and not time, so every machine gives up alike. */
  readonly budget: { left: number };
}

export interface Recognition {
  readonly layout: Layout;
  readonly rule: SignRule;
  /** For each value of the mode bits. Undefined where no form explains it. */
  readonly readings: readonly (Reading | undefined)[];
  /** Every reading held on every vector that was tried. */
  readonly isExact: boolean;
  readonly isClose: boolean;
}

export interface Unrecognised {
  /** It has two operands, and a result with room for their product. */
  readonly isShaped: boolean;
  /** The result, where it has two operands and one result that is as wide as they are. */
  readonly result?: Word;
}

interface Match {
  readonly reading: Reading;
  readonly merit: number;
  readonly isExact?: boolean;
  readonly isClose?: boolean;
  readonly isConvincing: boolean;
}

/** Above that of any likeness. */
const EXACT_MERIT = 4;
/** Among more modes than this, some must be right for the design to pass as a multiplier. */
const MOST_FAULTY_MODES = 8;
/** Twice what the widest multiply-add has. Watching a word takes time with the square of its width. */
const MOST_PORT_BITS = 32_768;

export function modesOf({ modes }: Layout): Held[] {
  return Array.from({ length: 2 ** totalWidth(modes) }, (_, value) =>
    holding(modes, BigInt(value)),
  );
}

class Recogniser {
  constructor(
    private readonly observer: Observer,
    private readonly context: Context,
  ) {}

  /** Only where every mode fits. */
  exactly(layout: Layout): Recognition | undefined {
    for (const rule of signRulesOf(layout)) {
      const readings: Reading[] = [];
      const fits = modesOf(layout).every((mode) => {
        const reading = this.exactReading(layout, rule.allowed(mode), mode);
        return reading && readings.push(reading);
      });
      if (fits && readings.some(({ form }) => form !== 'zero'))
        return { layout, rule, readings, isExact: true, isClose: false };
    }
    return undefined;
  }

  /** `isPromised`: the design is a multiplier with this layout, however little it behaves like one. */
  nearly(layout: Layout, isPromised: boolean): (Recognition & { merit: number })[] {
    return signRulesOf(layout).flatMap((rule) => {
      const modes = modesOf(layout);
      const exact = modes.map(
        (mode) => modes.length > 1 && this.exactReading(layout, rule.allowed(mode), mode),
      );
      if (modes.length > MOST_FAULTY_MODES && !exact.some((each) => each && each.form !== 'zero'))
        return [];
      const matches = modes.map((mode, value): Match | undefined => {
        const reading = exact[value];
        if (!reading) return this.likeliest(layout, rule.allowed(mode), mode);
        return { reading, merit: EXACT_MERIT, isExact: true, isConvincing: true };
      });
      const multiplies = matches.some(
        (match) => match?.isConvincing && match.reading.form !== 'zero',
      );
      if (!multiplies && !isPromised) return [];
      // A mode may do some other arithmetic, unless all that the modes choose is the signs.
      const mustMultiply = !multiplies || rule.pins.length === layout.modes.length;
      const kept = matches.map((match) =>
        match?.isConvincing || mustMultiply ? match : undefined,
      );
      const wrong = kept.filter((match) => match && !match.isExact);
      if (kept.every((match) => !match || match.reading.form === 'zero')) return [];
      return {
        layout,
        rule,
        readings: kept.map((match) => match?.reading),
        isExact: wrong.length === 0,
        isClose: wrong.length > 0 && wrong.every((match) => match?.isClose),
        merit: mean(kept.map((match) => match?.merit ?? 0)) - (rule.isContrary ? 0.05 : 0),
      };
    });
  }

  private readings(layout: Layout, allowed: readonly Signs[], mode: Held): Iterable<Reading> {
    return readingsOf(this.observer, layout, allowed, mode, this.context.module);
  }

  /** A tiny or an approximate design fits a rare form by accident. */
  private mayBeRare({ a, b }: Layout): boolean {
    return !this.context.isApproximate && Math.min(a.width, b.width) > 2;
  }

  /** Only a mode can give 0 by design, and a sign pin is no such mode. */
  private exactReading(layout: Layout, allowed: readonly Signs[], mode: Held): Reading | undefined {
    this.context.budget.left--;
    if (!hasZeros(this.observer, layout, mode)) return undefined;
    const mayBeZero = layout.modes.length > signRulesOf(layout)[0].pins.length;
    for (const reading of this.readings(layout, allowed, mode)) {
      if (reading.form === 'zero' ? !mayBeZero : !reading.isPlain && !this.mayBeRare(layout))
        continue;
      if (this.observer.bearsOut(reading.equations, [layout.a, layout.b], mode)) return reading;
    }
    return undefined;
  }

  private likeliest(layout: Layout, allowed: readonly Signs[], mode: Held): Match | undefined {
    const { observer, context } = this;
    if (says({ name: context.module }, 'foreign') && !context.isApproximate) return undefined;
    const isPlainlyShaped = isFull(layout) && layout.addends.length === 0 && !layout.isDoubtful;
    if (!isPlainlyShaped && !hasZeros(observer, layout, mode)) return undefined;
    const readings = [...this.readings(layout, allowed, mode)];
    const inPart =
      this.mayBeRare(layout) &&
      readings.find((reading) => isMetInPart(observer, layout, reading, mode));
    if (inPart) return { reading: inPart, merit: EXACT_MERIT - 1, isConvincing: true };
    // A product with other signs than the source promises shows what was meant.
    const others = SIGNEDNESSES.filter(
      ([x, y]) => !allowed.some((signs) => signs[0] === x && signs[1] === y),
    );
    const missigned = others.length > 0 ? this.exactReading(layout, others, mode) : undefined;
    const ranked = readings
      .filter(({ isPlain, shift }) => isPlain && (!missigned?.isPlain || shift === missigned.shift))
      .map((reading) => {
        const seen = likenessOf(observer.watch(mode), layout, reading.equations[0]);
        return { reading, seen, merit: meritOf(reading, seen, layout, context.module) };
      })
      .sort((x, y) => y.merit - x.merit);
    context.budget.left -= ranked.length * (1 + layout.addends.length);
    if (ranked.length === 0) return undefined;
    // Any reading may be what shows a multiplier, but the likeliest is what it is held to.
    const isShown =
      missigned?.isPlain === true ||
      ranked.some(({ reading, seen }) => isConvincing(observer, layout, reading, mode, seen));
    const [{ reading, merit, seen }] = ranked;
    return { reading, merit, isClose: isClose(seen), isConvincing: isShown };
  }
}

/** Even the low half of a product takes a gate for every few pairs of operand bits. */
function hasRoom({ gates }: Observer, { a, b, result }: Layout): boolean {
  const [x, y] = [a, b].map(({ width }) => Math.min(width, result.width));
  return a === b || gates >= (x * y) / 3;
}

function isLikePorts({ a, b, addends, result, isDoubtful, isGuessed }: Layout): boolean {
  const isWhole = a !== b && !isDoubtful && !isGuessed && addends.length === 0;
  return isWhole && a.width === b.width && a.width > 2 && result.width >= a.width;
}

/** What the circuit computes or is meant to compute; else whether it even has a multiplier's ports. */
export function* recognise(
  observer: Observer,
  context: Context,
): Generator<number, Recognition | Unrecognised> {
  const portBits = observer.circuit.ports.reduce((sum, { signals }) => sum + signals.length, 0);
  if (portBits > MOST_PORT_BITS) return { isShaped: false };
  const recogniser = new Recogniser(observer, context);
  let best: ReturnType<Recogniser['nearly']>[number] | undefined;
  let isShaped = false;
  let result: Word | undefined;
  for (const tier of tiersOf(observer, context.spare)) {
    const layouts: Layout[] = [];
    for (const layout of tier.layouts) {
      if (context.budget.left < 0) break;
      if (!(tier.isShaped && layout.addends.length === 0) && !hasRoom(observer, layout)) continue;
      const exact = recogniser.exactly(layout);
      if (exact) return exact;
      layouts.push(layout);
      yield 0;
    }
    for (const layout of layouts) {
      const isPlain = tier.isShaped === true && !layout.isDoubtful && layout.addends.length === 0;
      isShaped ||= isPlain;
      if (isLikePorts(layout)) result ??= layout.result;
      if (context.budget.left < 0) break;
      for (const found of recogniser.nearly(layout, isPlain && context.isExpected))
        if (!best || found.merit > best.merit) best = found;
      yield 0;
    }
    if (best && (tier.isBinding === true || context.isApproximate)) break;
  }
  return best ?? { isShaped, result };
}
