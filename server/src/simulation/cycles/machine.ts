import { exert } from '../../common/effort';
import { evaluateCircuit } from '../../logic/evaluate';
import { not, type Ternary, TernaryGraph, TooLarge } from '../../logic/ternary';
import {
  FIRST_INPUT,
  ONE,
  REGISTER_PINS,
  UNKNOWN,
  ZERO,
  type Circuit,
  type Registers,
} from '../../netlist/circuit';

/** Latches and derived clocks that have not settled by then never will. */
const MOST_ROUNDS = 64;
/** What a round costs besides its signals. */
const WORK_PER_ROUND = 100;
const EFFORT_PER_SIGNAL = 1 / 32;

export type ClockedCircuit = Circuit & { readonly registers: Registers };

export function isClocked(circuit: Circuit): circuit is ClockedCircuit {
  return circuit.registers !== undefined;
}

/**
 * Runs a design one clock cycle at a time. In a cycle the clock falls and the inputs change, the
 * outputs are read, and then the clock rises.
 */
export class Machine {
  /** So far, in about the time of one gate's evaluation. */
  work = 0;
  /** Past this much work, a cycle throws TooLarge. */
  mostWork = Infinity;
  /** Of every signal, as it last settled. */
  private values: Int32Array;
  /** Earlier `values`, the oldest first. New arrays would pile up faster than they are collected. */
  private readonly spare: Int32Array[];
  /** Of each register, in the round under way. */
  private readonly next: Int32Array;
  private hasSettled = false;
  /** Only rising-edge flip-flops on the clock itself, which need no look at the high phase. */
  private readonly isPlain: boolean;

  /** The clock's signal. Without one, only latches hold state. */
  private readonly clock?: number;

  constructor(
    readonly circuit: ClockedCircuit,
    clockPort?: number,
    readonly logic = new TernaryGraph(),
  ) {
    const clock = (this.clock =
      clockPort === undefined ? undefined : circuit.ports[clockPort].signals[0]);
    const { registers, firstGate, gateCell } = circuit;
    this.values = new Int32Array(firstGate + gateCell.length);
    this.spare = [this.values.slice(), this.values.slice()];
    this.next = new Int32Array(registers.gates.length);
    this.values.set([ZERO, ONE, UNKNOWN]);
    this.isPlain = registers.gates.every(
      (gate, index) =>
        this.kindOf(gate) === 'rising' && registers.pins[REGISTER_PINS * index + 1] === clock,
    );
    this.state = Int32Array.from(registers.initial);
  }

  /** What each register holds. */
  get state(): Int32Array {
    return this.circuit.registers.gates.map((gate) => this.values[this.circuit.firstGate + gate]);
  }

  set state(state: Int32Array) {
    this.circuit.registers.gates.forEach(
      (gate, index) => (this.values[this.circuit.firstGate + gate] = state[index]),
    );
    this.hasSettled = false;
  }

  /** `inputs` has every input bit; the clock's is ignored. Returns every signal just before the clock rises, until the next cycle overwrites them. */
  cycle(inputs: ArrayLike<Ternary>): Int32Array {
    const { registers, firstGate } = this.circuit;
    const low = this.phase(inputs, ZERO);
    if (!this.isPlain) {
      if (this.clock !== undefined) this.phase(inputs, ONE);
      return low;
    }
    this.advance();
    registers.gates.forEach((gate, index) => {
      this.values[firstGate + gate] = this.withResets(
        index,
        low[registers.pins[REGISTER_PINS * index]],
        low,
      );
    });
    this.hasSettled = false;
    return low;
  }

  /** Lets the clock fall ahead of the next cycle. A state that is saved before that would lose the edge. */
  fall(): void {
    if (!this.isPlain && this.hasSettled && this.clock !== undefined)
      this.phase(this.values.slice(FIRST_INPUT, this.circuit.firstGate), ZERO);
  }

  /** Goes on in a copy of the values. */
  private advance(): Int32Array {
    const [oldest, older] = this.spare;
    oldest.set(this.values);
    [this.spare[0], this.spare[1]] = [older, this.values];
    return (this.values = oldest);
  }

  private kindOf(gate: number): string | undefined {
    return this.circuit.cells[this.circuit.gateCell[gate]].storage;
  }

  private phase(inputs: ArrayLike<Ternary>, level: Ternary): Int32Array {
    const { registers, firstGate } = this.circuit;
    const { next, values: before } = this;
    const now = this.advance();
    now.set(inputs, FIRST_INPUT);
    if (this.clock !== undefined) now[this.clock] = level;
    for (let round = 0, isMoving = true; isMoving; round++) {
      evaluateCircuit(this.logic, this.circuit, now);
      this.work += now.length + WORK_PER_ROUND;
      exert(now.length * EFFORT_PER_SIGNAL);
      if (this.work > this.mostWork) throw new TooLarge();
      for (let index = 0; index < next.length; index++)
        next[index] = this.nextOf(index, before, now);
      isMoving = false;
      for (let index = 0; index < next.length; index++) {
        const gate = registers.gates[index];
        const old = now[firstGate + gate];
        // Gates on an unknown value are new each time, though they stand for the same thing.
        if (
          next[index] === old ||
          (round > 0 && this.logic.isTainted(next[index]) && this.logic.isTainted(old))
        )
          continue;
        now[firstGate + gate] = round < MOST_ROUNDS ? next[index] : UNKNOWN;
        isMoving = true;
      }
    }
    this.hasSettled = true;
    return now;
  }

  private nextOf(index: number, before: Int32Array, now: Int32Array): Ternary {
    const { logic } = this;
    const { registers, firstGate } = this.circuit;
    const gate = registers.gates[index];
    const data = registers.pins[REGISTER_PINS * index];
    const clock = registers.pins[REGISTER_PINS * index + 1];
    const held = before[firstGate + gate];
    const kind = this.kindOf(gate);
    if (kind === 'latch')
      return this.withResets(index, logic.mux(now[clock], now[data], held), now);
    if (!this.hasSettled) return this.withResets(index, held, now);
    const edge =
      kind === 'rising'
        ? logic.and(not(before[clock]), now[clock])
        : logic.and(before[clock], not(now[clock]));
    // Resets are sampled before the edge, like the data, so one that ends with the edge still acts.
    const sampled = this.withResets(index, before[data], before);
    return this.withResets(index, logic.mux(edge, sampled, held), now);
  }

  private withResets(index: number, value: Ternary, values: Int32Array): Ternary {
    const { pins } = this.circuit.registers;
    return this.logic.or(
      values[pins[REGISTER_PINS * index + 3]],
      this.logic.and(not(values[pins[REGISTER_PINS * index + 2]]), value),
    );
  }
}
