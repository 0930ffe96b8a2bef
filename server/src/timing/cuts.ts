// Where to put pipeline registers in a combinational circuit.
import { FIRST_INPUT, type Circuit } from '../netlist/circuit';

/** For each signal, its stage. Inputs and constants are in stage 0. */
export type Staging = Int32Array;

interface Budget {
  readonly stages: number;
  readonly period: number;
  /** What a register takes of the period in every stage but the first. */
  readonly clockToOutput: number;
}

const SEARCH_STEPS = 24;

function pinsOf({ pinStart, pins }: Circuit, gate: number): Int32Array {
  return pins.subarray(pinStart[gate], pinStart[gate + 1]);
}

/** Each gate goes into the first stage that has room for it. Undefined if the stages run out. */
function earliest(
  circuit: Circuit,
  { stages, period, clockToOutput }: Budget,
): Staging | undefined {
  const { cells, firstGate, gateCell } = circuit;
  const stage = new Int32Array(firstGate + gateCell.length);
  const arrival = new Float64Array(stage.length);
  for (let gate = 0, signal = firstGate; gate < gateCell.length; gate++, signal++) {
    const inputs = pinsOf(circuit, gate);
    for (const input of inputs) stage[signal] = Math.max(stage[signal], stage[input]);
    let start = stage[signal] > 0 ? clockToOutput : 0;
    for (const input of inputs)
      if (stage[input] === stage[signal]) start = Math.max(start, arrival[input]);
    const { delay } = cells[gateCell[gate]];
    const fits = start + delay <= period;
    arrival[signal] = (fits ? start : clockToOutput) + delay;
    if (!fits) stage[signal]++;
    if (stage[signal] >= stages || arrival[signal] > period) return undefined;
  }
  return stage;
}

/** Each gate goes into the last stage that has room for it. The budget must be one that `earliest` meets. */
function latest(circuit: Circuit, { stages, period, clockToOutput }: Budget): Staging {
  const { cells, firstGate, gateCell } = circuit;
  const stage = new Int32Array(firstGate + gateCell.length).fill(stages - 1);
  const delayAfter = new Float64Array(stage.length);
  for (let gate = gateCell.length - 1, signal = stage.length - 1; gate >= 0; gate--, signal--) {
    const { delay } = cells[gateCell[gate]];
    const fits = stage[signal] === 0 || clockToOutput + delay + delayAfter[signal] <= period;
    if (!fits) stage[signal]--;
    const fromPins = delay + (fits ? delayAfter[signal] : 0);
    for (const input of pinsOf(circuit, gate)) {
      if (stage[signal] < stage[input]) [stage[input], delayAfter[input]] = [stage[signal], 0];
      if (stage[signal] === stage[input]) delayAfter[input] = Math.max(delayAfter[input], fromPins);
    }
  }
  return stage.fill(0, 0, firstGate);
}

/** For each signal, the last stage that reads it; the outputs are read after the last one. */
export function lastReads(circuit: Circuit, stage: Staging, stages: number): Int32Array {
  const last = stage.slice();
  for (let gate = 0; gate < circuit.gateCell.length; gate++) {
    for (const input of pinsOf(circuit, gate))
      last[input] = Math.max(last[input], stage[circuit.firstGate + gate]);
  }
  for (const { direction, signals } of circuit.ports)
    if (direction === 'output') for (const signal of signals) last[signal] = stages;
  return last.fill(0, 0, FIRST_INPUT);
}

/** The cuts that make the slowest stage as fast as it can be; of two such, those with fewer registers. */
export function balancedStages(
  circuit: Circuit,
  stages: number,
  delay: number,
  clockToOutput: number,
): Staging {
  let [tooShort, period] = [0, delay];
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const middle = (tooShort + period) / 2;
    if (earliest(circuit, { stages, period: middle, clockToOutput })) period = middle;
    else tooShort = middle;
  }
  const budget = { stages, period, clockToOutput };
  const registers = (stage: Staging): number =>
    lastReads(circuit, stage, stages).reduce((sum, last, signal) => sum + last - stage[signal], 0);
  const [early, late] = [earliest(circuit, budget), latest(circuit, budget)];
  return early && registers(early) <= registers(late) ? early : late;
}
