import { exert } from '../common/effort';
import { IntList } from '../common/int-list';
import { memoise } from '../common/memo';
import { FIRST_WIRE, NO_DRIVER, type ElaboratedModule, type Port } from '../elaborate/module';
import {
  FIRST_INPUT,
  ONE,
  REGISTER_PINS,
  UNKNOWN,
  ZERO,
  type CircuitPort,
  type Registers,
} from './circuit';
import { instanceTree, ramsIn, type InstanceTree } from './instance-tree';
import type { Netlist } from './netlist';

const UNSEEN = -1;
const OPEN = -2;
/** A gate's slot has this, less its instance, as its source. */
const GATE = NO_DRIVER - 1;
const LOOPS_KEPT = 64;
const EFFORT_PER_GATE = 1 / 4;

/** For each slot, the slot that drives it, through ports too. */
export function sourcesOf({ module, base, firstChild }: InstanceTree): Int32Array {
  const source = new Int32Array(base[module.length]);
  module.forEach(({ drivers, firstGate }, instance) => {
    const start = base[instance];
    for (let signal = 0; signal < FIRST_WIRE; signal++) source[start + signal] = signal;
    for (let wire = FIRST_WIRE; wire < firstGate; wire++) {
      source[start + wire] = drivers[wire] === NO_DRIVER ? NO_DRIVER : start + drivers[wire];
    }
    source.fill(GATE - instance, start + firstGate, base[instance + 1]);
  });
  module.forEach(({ instances }, instance) => {
    instances.forEach(({ module: child, connections }, position) => {
      let next = 0;
      for (const { firstBit, shape, direction } of child.ports) {
        const first = base[firstChild[instance] + position] + firstBit;
        for (let inner = first; inner < first + shape.width; inner++) {
          const outer = base[instance] + connections[next++];
          if (direction === 'input') source[inner] = outer;
          else source[outer] = inner;
        }
      }
    });
  });
  return source;
}

/** One walk from readers to drivers joins the wires, orders the gates and finds the loops. */
class Flattener {
  private readonly instances: InstanceTree;
  private readonly source: Int32Array;
  private readonly signalOf: Int32Array;
  private readonly firstGate: number;
  private readonly gateCell = new IntList();
  private readonly gateSlot = new IntList();
  private readonly pinStart = new IntList();
  private readonly pins = new IntList();
  private readonly stack = new IntList();
  private readonly loops: Int32Array[] = [];
  private readonly undriven: number[] = [];
  private readonly registerSlots: number[] = [];
  /** For each gate on the stack, how many of its pins the walk has left through. */
  private readonly pinsDone: Uint8Array;

  constructor(private readonly top: ElaboratedModule) {
    this.instances = instanceTree(top);
    this.source = sourcesOf(this.instances);
    this.pinsDone = new Uint8Array(this.source.length);
    this.signalOf = new Int32Array(this.source.length).fill(UNSEEN);
    this.signalOf.set([ZERO, ONE, UNKNOWN]);
    let next = FIRST_INPUT;
    for (const { direction, firstBit, shape } of top.ports) {
      if (direction === 'input')
        for (let bit = 0; bit < shape.width; bit++) this.signalOf[firstBit + bit] = next++;
    }
    this.firstGate = next;
    this.pinStart.push(0);
  }

  flatten(): Netlist {
    const { top, instances, signalOf, loops } = this;
    for (const { direction, firstBit, shape } of top.ports) {
      if (direction === 'output')
        for (let bit = 0; bit < shape.width; bit++) this.walkFrom(firstBit + bit);
    }
    const ramSlots = ramsIn(instances).map(({ instance, ram }) =>
      ram.inputs.map((signal) => instances.base[instance] + signal),
    );
    for (const slots of ramSlots) for (const slot of slots) this.walkFrom(slot);
    // What a live register reads is live too, and may lead to more registers.
    for (const slot of this.registerSlots)
      for (const pin of this.registerOf(slot).pins) this.walkFrom(pin);
    const undriven = [...this.undriven];
    const live = new Uint8Array(signalOf.length);
    for (let slot = 0; slot < live.length; slot++) live[slot] = signalOf[slot] === UNSEEN ? 0 : 1;
    for (let slot = 0; slot < live.length; slot++)
      if (signalOf[slot] === UNSEEN) this.walkFrom(slot);
    const { cells, electrical } = top.library;
    const gateCell = new Uint16Array(this.gateCell.toArray());
    const circuit = {
      cells,
      electrical:
        electrical && new Map(Array.from(new Set(gateCell), (cell) => [cell, electrical[cell]])),
      ports: top.ports.map((port) => this.circuitPort(port)),
      firstGate: this.firstGate,
      registers: this.registers(),
      ...(top.hasRam && {
        ramInputs: ramSlots.map((slots) => slots.map((slot) => signalOf[slot])),
      }),
      gateCell,
      pinStart: this.pinStart.toArray(),
      pins: this.pins.toArray(),
    };
    return {
      top,
      circuit,
      instances,
      signalOf,
      gateSlot: this.gateSlot.toArray(),
      live,
      loops,
      undriven,
    };
  }

  private registerOf(slot: number): { pins: Int32Array; initial: number } {
    const instance = GATE - this.source[slot];
    const { pins, initial } = this.instances.module[instance].registers;
    const index = slot - this.instances.base[instance + 1] + initial.length;
    const own = pins.subarray(REGISTER_PINS * index, REGISTER_PINS * (index + 1));
    return {
      pins: own.map((signal) => this.instances.base[instance] + signal),
      initial: initial[index],
    };
  }

  private registers(): Registers | undefined {
    if (this.registerSlots.length === 0) return undefined;
    const all = this.registerSlots.map((slot) => this.registerOf(slot));
    return {
      gates: Int32Array.from(this.registerSlots, (slot) => this.signalOf[slot] - this.firstGate),
      pins: Int32Array.from(
        all.flatMap(({ pins }) => Array.from(pins, (slot) => this.signalOf[slot])),
      ),
      initial: Uint8Array.from(all, ({ initial }) => initial),
    };
  }

  private circuitPort({ name, direction, shape, firstBit }: Port): CircuitPort {
    const { left: msb, right: lsb } =
      shape.dimensions.length === 1 ? shape.dimensions[0] : { left: shape.width - 1, right: 0 };
    return {
      name,
      direction,
      signed: shape.signed,
      msb,
      lsb,
      signals: this.signalOf.slice(firstBit, firstBit + shape.width),
    };
  }

  private walkFrom(start: number): void {
    const { stack, source, signalOf } = this;
    this.enter(start);
    while (stack.length > 0) {
      const slot = stack.items[stack.length - 1];
      const from = source[slot];
      if (from <= GATE) {
        if (!this.finishGate(slot, GATE - from)) continue;
      } else if (from === NO_DRIVER) {
        this.undriven.push(slot);
        signalOf[slot] = UNKNOWN;
      } else {
        if (this.enter(from)) continue;
        signalOf[slot] = this.read(from);
      }
      stack.length--;
    }
  }

  /** False where the slot has been seen already. */
  private enter(slot: number): boolean {
    if (this.signalOf[slot] === OPEN && this.loops.length < LOOPS_KEPT) {
      const open = this.stack.items.subarray(0, this.stack.length);
      this.loops.push(open.slice(open.lastIndexOf(slot)).reverse());
    }
    if (this.signalOf[slot] !== UNSEEN) return false;
    this.signalOf[slot] = OPEN;
    this.stack.push(slot);
    return true;
  }

  private read(slot: number): number {
    return this.signalOf[slot] === OPEN ? UNKNOWN : this.signalOf[slot];
  }

  /** False where a pin must be walked first. */
  private finishGate(slot: number, instance: number): boolean {
    const { firstGate, gates } = this.instances.module[instance];
    const base = this.instances.base[instance];
    const gate = slot - base - firstGate;
    const first = gates.pinStart[gate];
    const end = gates.pinStart[gate + 1];
    while (first + this.pinsDone[slot] < end) {
      if (this.enter(base + gates.pins[first + this.pinsDone[slot]++])) return false;
    }
    for (let pin = first; pin < end; pin++) this.pins.push(this.read(base + gates.pins[pin]));
    this.pinStart.push(this.pins.length);
    this.signalOf[slot] = this.firstGate + this.gateCell.length;
    this.gateCell.push(gates.cell[gate]);
    this.gateSlot.push(slot);
    exert(EFFORT_PER_GATE);
    if (first === end) this.registerSlots.push(slot);
    return true;
  }
}

export const flatten = memoise((top: ElaboratedModule): Netlist => new Flattener(top).flatten());
