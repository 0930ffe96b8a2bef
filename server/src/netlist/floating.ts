import { HIGH_IMPEDANCE, NO_DRIVER } from '../elaborate/module';
import { ONE, UNKNOWN, ZERO } from './circuit';
import { sourcesOf } from './flatten';
import type { Netlist } from './netlist';

const FIRM = NO_DRIVER - 1;

interface Choice {
  /** A signal of the circuit. */
  readonly select: number;
  /** Slots, or NO_DRIVER. */
  readonly whenOne: number;
  readonly whenZero: number;
}

/** Tells which unknown values are `z`, which the circuit itself does not know. */
export class FloatingSlots {
  /** For each slot, the slot whose value it takes; NO_DRIVER where that is `z`, and FIRM or less at a gate. */
  private readonly source: Int32Array;
  private readonly choices = new Map<number, Choice>();

  constructor({ top, instances, signalOf }: Netlist) {
    const source = (this.source = sourcesOf(instances));
    source.fill(FIRM, 0, UNKNOWN + 1);
    for (const { direction, firstBit, shape } of top.ports)
      if (direction === 'input') source.fill(FIRM, firstBit, firstBit + shape.width);
    instances.module.forEach(({ floating, firstGate }, instance) => {
      const base = instances.base[instance];
      const slotOf = (signal: number): number =>
        signal === HIGH_IMPEDANCE ? NO_DRIVER : base + signal;
      for (const wire of floating.tied) source[base + wire] = NO_DRIVER;
      for (const wire of floating.firm) source[base + wire] = FIRM;
      for (const [position, offset] of floating.tiedPins) {
        const child = instances.firstChild[instance] + position;
        let rest = offset;
        const port = instances.module[child].ports.find(({ shape }) => (rest -= shape.width) < 0);
        if (port)
          source[instances.base[child] + port.firstBit + port.shape.width + rest] = NO_DRIVER;
      }
      for (let at = 0; at < floating.choices.length; at += 4) {
        const [output, select, whenOne, whenZero] = floating.choices.subarray(at, at + 4);
        if (output < firstGate || select === HIGH_IMPEDANCE) continue;
        this.choices.set(base + output, {
          select: signalOf[base + select],
          whenOne: slotOf(whenOne),
          whenZero: slotOf(whenZero),
        });
      }
    });
  }

  /** The same for all slots that are wired together, and so always show the same. */
  origin(start: number): number {
    const { source } = this;
    let slot = start;
    // A loop of wires has no end.
    for (let left = source.length; source[slot] >= 0 && left > 0; left--) slot = source[slot];
    for (let at = start; at !== slot && source[at] !== slot;) [source[at], at] = [slot, source[at]];
    return slot;
  }

  /** `values` holds every signal of the circuit. */
  under(values: ArrayLike<number>): (slot: number) => boolean {
    const known = new Map<number, boolean>();
    return (start) => {
      const way: number[] = [];
      let slot = start;
      for (; slot >= 0 && !known.has(slot); slot = this.next(slot, values)) {
        known.set(slot, false);
        way.push(slot);
      }
      const floats = known.get(slot) ?? slot === NO_DRIVER;
      for (const passed of way) known.set(passed, floats);
      return floats;
    };
  }

  private next(slot: number, values: ArrayLike<number>): number {
    const choice = this.choices.get(slot);
    if (!choice) return this.source[slot];
    const level = values[choice.select];
    return level === ONE ? choice.whenOne : level === ZERO ? choice.whenZero : FIRM;
  }
}
