import { roles, type Role } from '../roles';
import { AUTO } from './layout';
import type { Placement, Problem } from './problem';

/** A role's shapes in flat arrays. */
export interface Table {
  readonly role: Role;
  readonly inputs: number;
  readonly outputs: number;
  readonly count: number;
  readonly invertedInputs: Uint8Array;
  readonly invertedOutputs: Uint8Array;
  readonly transistors: Float64Array;
  /** Six for each shape: from three inputs to two outputs. */
  readonly delays: Float64Array;
  /** For each way that the inputs can be inverted, the cheapest shape with its inverters; of equals, the fastest. */
  readonly cheapest: Uint8Array;
}

const NEVER = -1e9;

export function tableOf({ shapes, inverter, scale }: Problem, role: Role): Table {
  const { inputs, outputs } = roles[role];
  const all = shapes[role];
  const delay = (index: number): number => {
    const [pin, output] = [(index % 6) >> 1, index & 1];
    return pin < inputs && output < outputs
      ? Math.max(NEVER, all[Math.floor(index / 6)].delays[pin * outputs + output])
      : NEVER;
  };
  const cheapestFor = (pattern: number): number => {
    const scores = all.map(({ invertedInputs, transistors, delays }) => {
      const inverters = (invertedInputs ^ pattern).toString(2).replaceAll('0', '').length;
      return (
        transistors +
        inverters * inverter.transistors +
        (Math.max(...delays) / scale.delay / 200) * scale.cost
      );
    });
    return scores.indexOf(Math.min(...scores));
  };
  return {
    role,
    cheapest: Uint8Array.from({ length: 2 ** inputs }, (_, pattern) => cheapestFor(pattern)),
    inputs,
    outputs,
    count: all.length,
    invertedInputs: Uint8Array.from(all, (shape) => shape.invertedInputs),
    invertedOutputs: Uint8Array.from(all, (shape) => shape.invertedOutputs),
    transistors: Float64Array.from(all, (shape) => shape.transistors),
    delays: Float64Array.from({ length: 6 * all.length }, (_, index) => delay(index)),
  };
}

/** Adds up cost and arrivals as cells are placed, with an inverter wherever polarities do not meet. */
export class Tally {
  transistors = 0;
  readonly arrival: Float64Array;
  readonly inverted: Uint8Array;
  /** Set to an array to have the cells written down. */
  placements: Placement[] | undefined;
  column = 0;
  isInTree = true;
  private readonly invertedIn: Int32Array;
  private run = 0;
  private readonly inverterTransistors: number;
  private readonly inverterDelay: number;

  constructor(problem: Problem, signals: number) {
    this.arrival = new Float64Array(signals);
    this.inverted = new Uint8Array(signals);
    this.invertedIn = new Int32Array(signals);
    this.inverterTransistors = problem.inverter.transistors;
    this.inverterDelay = problem.inverter.delay;
    problem.sources.forEach(({ arrival }, signal) => (this.arrival[signal] = arrival));
  }

  /** Inverters that are already counted are forgotten: in the tree, no signal has a second reader. */
  restart(transistors: number): void {
    this.transistors = transistors;
    this.run++;
  }

  /** The signal's arrival in this polarity. */
  read(signal: number, inverted: number): number {
    if (this.inverted[signal] === inverted) return this.arrival[signal];
    if (this.invertedIn[signal] !== this.run) this.transistors += this.inverterTransistors;
    this.invertedIn[signal] = this.run;
    return this.arrival[signal] + this.inverterDelay;
  }

  /** Returns the variant. Pins that the role lacks are ignored. */
  place(table: Table, choice: number, output: number, a: number, b: number, c: number): number {
    const { delays, inputs } = table;
    const { inverted } = this;
    const variant =
      choice === AUTO
        ? table.cheapest[
            inverted[a] | (inputs > 1 ? inverted[b] << 1 : 0) | (inputs > 2 ? inverted[c] << 2 : 0)
          ]
        : choice;
    const wanted = table.invertedInputs[variant];
    const first = this.read(a, wanted & 1);
    const second = inputs > 1 ? this.read(b, (wanted >> 1) & 1) : 0;
    const third = inputs > 2 ? this.read(c, wanted >> 2) : 0;
    for (let pin = 0, at = 6 * variant; pin < table.outputs; pin++, at++) {
      const early =
        first + delays[at] > second + delays[at + 2] ? first + delays[at] : second + delays[at + 2];
      this.arrival[output + pin] = early > third + delays[at + 4] ? early : third + delays[at + 4];
      this.inverted[output + pin] = (table.invertedOutputs[variant] >> pin) & 1;
    }
    this.transistors += table.transistors[variant];
    if (this.placements) this.record(table, variant, output, [a, b, c]);
    return variant;
  }

  private record(
    { role, inputs }: Table,
    variant: number,
    output: number,
    pins: readonly number[],
  ): void {
    this.placements?.push({
      role,
      variant,
      column: this.column,
      inputs: pins.slice(0, inputs),
      output,
      isInTree: this.isInTree,
    });
  }
}
