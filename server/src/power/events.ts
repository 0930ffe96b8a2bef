// Event-driven simulation with inertial delays. Events are taken gate by gate in topological order,
// by merging the times at which the gate's pins change, which needs no queue.
import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import { FIRST_INPUT, ONE, REGISTER_PINS } from '../netlist/circuit';
import { signalCount } from '../timing/timer';
import type { TimedNetwork } from './network';

/** Ends each signal's list of times. */
const NEVER = 0x3fffffff;
/** Where the lists of a signal that stays as it is, and of an input that changes, are. */
const [STILL, AT_ONCE] = [0, 1];
/** Each list has a spare word before it, so that its last change can be read even when it has none. */
const FIRST_FREE = 4;
const MOST_EVENTS = 2 ** 27;
const MOST_PASSES = 32;
const MOST_PINS = 32;
const [DATA, CLOCK, CLEAR, PRESET] = [1, 2, 4, 8];

export class EventSimulator {
  /** Of each signal, once it has settled. An x or an unknown state is taken as 0. */
  values: Uint8Array;
  /** How often each signal changed in the last step. */
  readonly changes: Int32Array;
  private settled: Uint8Array;
  /** For each signal, where the times of its changes start. */
  private readonly listOf: Int32Array;
  private times = new Int32Array(1 << 16);
  private free = FIRST_FREE;
  private readonly cursors = new Int32Array(MOST_PINS);

  constructor(private readonly network: TimedNetwork) {
    const { circuit, tables, tableStart, registerOf } = network;
    const { firstGate, pinStart, pins, registers } = circuit;
    const values = (this.values = new Uint8Array(signalCount(circuit)));
    values[ONE] = 1;
    tableStart.forEach((start, gate) => {
      let row = 0;
      for (let pin = pinStart[gate + 1] - 1; pin >= pinStart[gate]; pin--)
        row = 2 * row + values[pins[pin]];
      values[firstGate + gate] =
        registerOf[gate] < 0
          ? tables[start + row]
          : Number(registers?.initial[registerOf[gate]] === ONE);
    });
    this.settled = values.slice();
    this.changes = new Int32Array(values.length);
    this.listOf = new Int32Array(values.length);
    this.times.set([NEVER, 0, NEVER]);
  }

  /** Changes the inputs all at once, and runs until nothing moves. */
  step(inputs: ArrayLike<number>): void {
    const { circuit, hasFeedback } = this.network;
    const { values, settled, listOf, changes } = this;
    this.free = FIRST_FREE;
    if (hasFeedback) for (const perSignal of [listOf, changes]) perSignal.fill(0);
    for (let signal = FIRST_INPUT; signal < circuit.firstGate; signal++) {
      settled[signal] = inputs[signal - FIRST_INPUT] & 1;
      changes[signal] = settled[signal] ^ values[signal];
      listOf[signal] = changes[signal] ? AT_ONCE : STILL;
    }
    let passes = hasFeedback ? MOST_PASSES : 1;
    while (this.pass() && --passes > 0);
    [this.values, this.settled] = [settled, values];
  }

  /** Whether any register's changes differ from those of the pass before. */
  private pass(): boolean {
    const { order, registerOf, circuit, hasFeedback } = this.network;
    const { firstGate, pinStart, pins } = circuit;
    const { changes, listOf, values, settled } = this;
    let hasMoved = false;
    for (const gate of order) {
      const signal = firstGate + gate;
      const [first, end] = [pinStart[gate], pinStart[gate + 1]];
      let events = 0;
      for (let pin = first; pin < end; pin++) events += changes[pins[pin]];
      const start = this.free;
      let last = start;
      if (first === end) last = this.runRegister(gate, registerOf[gate]);
      else if (events > 0) {
        this.reserve(events);
        last = end - first <= 2 ? this.runSmallGate(gate) : this.runGate(gate);
      }
      if (hasFeedback && first === end) hasMoved ||= !this.isList(listOf[signal], start, last);
      changes[signal] = last - start;
      settled[signal] = values[signal] ^ ((last - start) & 1);
      listOf[signal] = last === start ? STILL : start;
      if (last === start) continue;
      this.times[last] = NEVER;
      this.free = last + 2;
    }
    return hasMoved;
  }

  private isList(list: number, start: number, end: number): boolean {
    const { times } = this;
    for (let at = start; at < end; at++) if (times[list + at - start] !== times[at]) return false;
    return times[list + end - start] === NEVER;
  }

  private reserve(events: number): void {
    const needed = this.free + events + 3;
    if (needed <= this.times.length) return;
    if (needed > MOST_EVENTS)
      throw new UsageError(l10n.t('One vector causes too many transitions to simulate.'));
    const times = new Int32Array(Math.min(2 * needed, MOST_EVENTS));
    times.set(this.times);
    this.times = times;
  }

  /**
   * `runGate` for one or two pins, where most of the time goes. It has no branch that depends on the
   * data, as those are mispredicted half the time.
   */
  private runSmallGate(gate: number): number {
    const { circuit, tables, tableStart, pinTicks } = this.network;
    const { times, values, listOf } = this;
    const first = circuit.pinStart[gate];
    const isPair = circuit.pinStart[gate + 1] - first === 2;
    const a = circuit.pins[first];
    const b = isPair ? circuit.pins[first + 1] : 0;
    const table = tableStart[gate];
    let [atA, atB] = [listOf[a], listOf[b]];
    let row = values[a] | (values[b] << 1);
    let output = values[circuit.firstGate + gate];
    let end = this.free;
    times[end - 1] = 0;
    for (;;) {
      const timeA = times[atA];
      const timeB = times[atB];
      const lead = timeA - timeB;
      const now = timeB + (lead & (lead >> 31));
      if (now === NEVER) break;
      const movesA = (lead - 1) >>> 31;
      const movesB = (-lead - 1) >>> 31;
      atA += movesA;
      atB += movesB;
      row ^= movesA | (movesB << 1);
      const next = tables[table + row];
      const isPending = (now - times[end - 1]) >>> 31;
      times[end] = now + pinTicks[2 * (first + 1 - movesA) + next];
      end += (next ^ output) * (1 - 2 * isPending);
      output = next;
    }
    return end;
  }

  /** Writes the times at which the output changes, and returns where they end. */
  private runGate(gate: number): number {
    const { circuit, tables, tableStart, pinTicks } = this.network;
    const { times, values, listOf, cursors } = this;
    const first = circuit.pinStart[gate];
    const count = circuit.pinStart[gate + 1] - first;
    let row = 0;
    for (let pin = 0; pin < count; pin++) {
      const source = circuit.pins[first + pin];
      cursors[pin] = listOf[source];
      row |= values[source] << pin;
    }
    const start = this.free;
    let output = values[circuit.firstGate + gate];
    for (let end = start; ;) {
      let now = NEVER;
      for (let pin = 0; pin < count; pin++) now = Math.min(now, times[cursors[pin]]);
      if (now === NEVER) return end;
      let moved = 0;
      for (let pin = 0; pin < count; pin++) {
        const moves = (times[cursors[pin]] - now - 1) >>> 31;
        cursors[pin] += moves;
        moved |= moves << pin;
      }
      row ^= moved;
      if (tables[tableStart[gate] + row] === output) continue;
      output ^= 1;
      const cause = first + 31 - Math.clz32(moved & -moved);
      // Inertia: a change that has not come out yet is cancelled by the change back.
      if (end > start && times[end - 1] > now) end--;
      else times[end++] = now + pinTicks[2 * cause + output];
    }
  }

  private runRegister(gate: number, index: number): number {
    const { circuit, registerTicks } = this.network;
    const { values, listOf, cursors } = this;
    const { storage } = circuit.cells[circuit.gateCell[gate]];
    let [row, events] = [0, 1];
    for (let pin = 0; pin < REGISTER_PINS; pin++) {
      const source = circuit.registers?.pins[REGISTER_PINS * index + pin] ?? 0;
      // A flip-flop takes the data from before the edge, so a late clock causes no race.
      const isFollowed = pin > 0 || storage === 'latch';
      cursors[pin] = isFollowed ? listOf[source] : STILL;
      events += isFollowed ? this.changes[source] : 0;
      row |= values[source] << pin;
    }
    this.reserve(events);
    const { times, free: start } = this;
    const active = storage === 'falling' ? 0 : CLOCK;
    let output = values[circuit.firstGate + gate];
    let end = start;
    // It is looked at once even if no pin moves, since it may have powered up in reset or open.
    for (let now = 0; now !== NEVER;) {
      const before = row;
      let soonest = NEVER;
      for (let pin = 0; pin < REGISTER_PINS; pin++) {
        if (times[cursors[pin]] === now) {
          row ^= 1 << pin;
          cursors[pin]++;
        }
        soonest = Math.min(soonest, times[cursors[pin]]);
      }
      const isTaking = (row & CLOCK) === active && (storage === 'latch' || (row ^ before) & CLOCK);
      const next = row & PRESET ? 1 : row & CLEAR ? 0 : isTaking ? row & DATA : output;
      if (next !== output && end > start && times[end - 1] > now) end--;
      else if (next !== output) times[end++] = now + registerTicks[2 * index + next];
      output = next;
      now = soonest;
    }
    return end;
  }
}
