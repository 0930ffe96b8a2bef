import type { Circuit } from '../netlist/circuit';
import { transitionEnergies } from './energy';
import { EventSimulator } from './events';
import { networkOf } from './network';

export interface Activity {
  /** For each signal, its changes from one settled value to the next. */
  readonly functional: Float64Array;
  /** For each signal, all its other changes. */
  readonly glitches: Float64Array;
  /** Of each operation in turn. */
  readonly energies: readonly number[];
  readonly cycles: number;
}

/** Counts each signal's transitions, and the energy of each operation. */
export class ActivityMeter {
  readonly simulator: EventSimulator;
  private readonly costs: Float64Array;
  private readonly functional: Float64Array;
  private readonly glitches: Float64Array;
  private readonly energies: number[] = [];
  private energy = 0;

  constructor(circuit: Circuit, isRelative: boolean) {
    this.simulator = new EventSimulator(networkOf(circuit));
    this.costs = transitionEnergies(circuit, isRelative);
    this.functional = new Float64Array(this.costs.length);
    this.glitches = new Float64Array(this.costs.length);
  }

  step(inputs: ArrayLike<number>, isCounted: boolean): void {
    this.simulator.step(inputs);
    if (!isCounted) return;
    const { functional, glitches, costs } = this;
    const { changes } = this.simulator;
    let energy = 0;
    for (let signal = 0; signal < changes.length; signal++) {
      const count = changes[signal];
      functional[signal] += count & 1;
      glitches[signal] += count & ~1;
      energy += count * costs[signal];
    }
    this.energy += energy;
  }

  endOperation(): void {
    this.energies.push(this.energy);
    this.energy = 0;
  }

  activity(cycles: number): Activity {
    const { functional, glitches, energies } = this;
    return { functional, glitches, energies, cycles };
  }
}

/** Of runs that follow each other. */
export function joinedActivity(runs: readonly Activity[]): Activity {
  const total = (kind: 'functional' | 'glitches'): Float64Array =>
    runs[0][kind].map((_, signal) => runs.reduce((sum, run) => sum + run[kind][signal], 0));
  return {
    functional: total('functional'),
    glitches: total('glitches'),
    energies: runs.flatMap(({ energies }) => energies),
    cycles: runs.reduce((sum, { cycles }) => sum + cycles, 0),
  };
}
