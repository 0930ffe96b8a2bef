// A bit of a gated array is live in some modes. In the others it holds an old value, and stands for 0.
import { remembered } from '../../common/memo';
import { flipped, isWire, ONE, type Bit, type Net, type Wire } from '../bits';
import type { Variant } from '../characteriser';
import { gatePart, scalars, type Part } from '../part';
import { Stage } from '../stage';
import { flagName, type Modes, type ModeSet } from './modes';

interface Term {
  readonly column: number;
  readonly live: ModeSet;
  /** It is really 0 in the other modes. */
  readonly isClean?: boolean;
}

const gates = {
  and: gatePart('a b', 'a & b'),
  or: gatePart('a b', 'a | b'),
  xor: gatePart('a b', 'a ^ b'),
  copy: gatePart('a', 'a'),
  select: gatePart('s a b', 's ? a : b'),
};

const latch: Part = {
  name: 'latch',
  about: 'Stops a signal at a gating line.',
  inputs: scalars('open d'),
  outputs: scalars('q'),
  body: ['reg held;', 'always @* if (open) held = d;', 'assign q = held;'],
};

/** By the number of the mode, where each operand has its own detector. */
const MODE_NAMES = ['both_narrow', 'only_a_wide', 'only_b_wide', 'both_wide'];
const ONE_WIDE: ModeSet = 0b0110;

/**
 * Lets any reduction be gated. An adder is live wherever one of its inputs is and its column is
 * needed. An input that is live in fewer modes is forced to 0, and one that is live in more is latched.
 */
export class GatedStage extends Stage {
  private readonly terms = new Map<Net, Term>();
  private readonly signals = new Map<ModeSet, Wire>();
  private readonly latches = new Map<Net, Map<ModeSet, Net>>();
  private isReducing = false;

  constructor(
    readonly modes: Modes,
    ...rest: ConstructorParameters<typeof Stage>
  ) {
    super(...rest);
    const { detectors } = modes.gating;
    detectors.forEach((watched, flag) =>
      this.signals.set(detectors.length === 1 ? 0b10 : [0b1010, 0b1100][flag], {
        net: { name: flagName(watched), arrival: 0 },
        inverted: false,
      }),
    );
  }

  gate(kind: keyof typeof gates, name: string, ...inputs: Bit[]): Wire {
    const pins = inputs.map((bit) => [bit]);
    return super.place(gates[kind], name, pins)[0][0];
  }

  /** 1 in just these modes. */
  signal(set: ModeSet): Bit {
    if (set === 0 || set === this.modes.all) return set === 0 ? undefined : ONE;
    const others = this.modes.all & ~set;
    const isSingle = (set & (set - 1)) === 0;
    if (this.signals.has(others) || !(this.signals.has(set) || isSingle || set === ONE_WIDE))
      return flipped(this.signal(others) as Wire);
    return remembered(this.signals, set, () => {
      const [a, b] = [0b1010, 0b1100].map((wide) =>
        this.signal(isSingle && !(set & wide) ? this.modes.all & ~wide : wide),
      );
      return isSingle
        ? this.gate('and', MODE_NAMES[Math.log2(set)], a, b)
        : this.gate('xor', 'one_wide', a, b);
    });
  }

  mark(wire: Wire, term: Term): Wire {
    this.terms.set(wire.net, term);
    return wire;
  }

  liveIn(bit: Bit): ModeSet {
    return isWire(bit) ? this.termOf(bit).live : 0;
  }

  /** The value as it was when the array last left these modes. */
  latched({ net, inverted }: Wire, open: ModeSet): Wire {
    const copies = remembered(this.latches, net, () => new Map<ModeSet, Net>());
    const held = remembered(copies, open, () => {
      const name = this.numbered(`hold_${net.name}${net.index ?? ''}`);
      const [[q]] = super.place(latch, name, [[this.signal(open)], [{ net, inverted: false }]]);
      // An open latch passes its input on, so that is what a flow should go by.
      return { ...net, name: q.net.name, index: undefined };
    });
    return { net: held, inverted };
  }

  /** The bit, kept still outside these modes. */
  stopped(bit: Bit, open: ModeSet): Bit {
    if (!isWire(bit)) return bit;
    const { column, live } = this.termOf(bit);
    if ((live & open) === 0) return undefined;
    if ((live & ~open) === 0) return bit;
    return this.mark(this.latched(bit, open), { column, live: live & open });
  }

  /** The bit in the modes to `keep`, as far as it is live in them, and 0 in the rest of `among`. */
  only(bit: Bit, keep: ModeSet, among = this.modes.all): Bit {
    if (!isWire(bit)) return bit;
    const { column, live, isClean } = this.termOf(bit);
    const kept = live & keep;
    if (kept === 0) return undefined;
    if ((among & ~kept & (isClean ? live : among)) === 0) return bit;
    const forced = this.gate('and', this.numbered(`live${column}`), bit, this.signal(kept));
    return this.mark(forced, { column, live: kept, isClean: true });
  }

  /** One wire for two bits that are never live together. */
  merged(first: Bit, second: Bit): Bit {
    if (!isWire(first) || !isWire(second)) return first ?? second;
    const { column } = this.termOf(first);
    const [x, y] = [first, second].map((bit) => this.only(bit, this.modes.all));
    const live = this.liveIn(first) | this.liveIn(second);
    const either = this.gate('or', this.numbered(`either${column}`), x, y);
    return this.mark(either, { column, live, isClean: true });
  }

  /** Every cell that `reduce` places is taken for an adder. Its bits must be marked, and no constants. */
  reducing<Result>(reduce: () => Result): Result {
    this.isReducing = true;
    const result = reduce();
    this.isReducing = false;
    return result;
  }

  override inPolarity(wire: Wire, inverted: boolean): Wire {
    const [turned, term] = [super.inPolarity(wire, inverted), this.terms.get(wire.net)];
    return term ? this.mark(turned, term) : turned;
  }

  override place(part: Part, name: string, inputs: readonly (readonly Bit[])[]): Wire[][] {
    if (!this.isReducing) return super.place(part, name, inputs);
    const cell = this.cellOf(inputs.flat());
    const pins = inputs.map((bits) => bits.map((bit) => this.admitted(bit, cell)));
    return super
      .place(part, name, pins)
      .map((bits, port) => bits.map((bit) => this.markOutput(bit, part, port, cell)));
  }

  override placeVariant(variant: Variant, name: string, inputs: readonly Wire[]): Wire[] {
    if (!this.isReducing) return super.placeVariant(variant, name, inputs);
    const cell = this.cellOf(inputs);
    const pins = inputs.map((wire) => this.admitted(wire, cell));
    return super
      .placeVariant(variant, name, pins)
      .map((wire, port) => this.markOutput(wire, variant.part, port, cell));
  }

  private termOf({ net }: Wire): Term {
    const term = this.terms.get(net);
    if (!term) throw new Error(`The modes of ${net.name} are not known.`);
    return term;
  }

  private cellOf(inputs: readonly Bit[]): Term {
    const terms = inputs.filter(isWire).map((wire) => this.termOf(wire));
    const column = Math.min(...terms.map((term) => term.column));
    const live = terms.reduce((set, term) => set | term.live, 0);
    return { column, live: live & this.modes.needing(column) };
  }

  private admitted(bit: Bit, { column, live }: Term): Wire {
    const admitted = this.only(this.stopped(bit, live), live, live);
    return isWire(admitted)
      ? admitted
      : this.gate('copy', this.numbered(`zero${column}`), undefined);
  }

  private markOutput(wire: Wire, { outputs }: Part, port: number, { column, live }: Term): Wire {
    return this.mark(wire, { column: column + Number(outputs[port].name.startsWith('c')), live });
  }
}
