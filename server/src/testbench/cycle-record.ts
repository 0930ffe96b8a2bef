// One vector on a clocked design, with every cycle kept.
import { wordText } from '../contract/reference';
import { portWords, type Word } from '../netlist/ports';
import type { Counterexample } from '../proof/results';
import { joined, portValues, runCycles, type Bench, type Played } from '../simulation/cycles/play';
import type { Values } from '../simulation/results';
import {
  byCycle,
  counterexampleBits,
  fitted,
  inputBits,
  inputValues,
  type DesignUnderTest,
} from './dut';
import type { Waveform } from './results';

export interface CycleRecord extends Played {
  /** Every signal on each cycle, just before the clock rises. */
  readonly cycles: readonly Int32Array[];
  readonly isCounterexample: boolean;
}

/** The counterexample's cycles as input bits, if this is its vector. */
function cyclesBehind(
  dut: DesignUnderTest,
  bits: Uint8Array,
  found?: Counterexample,
): Uint8Array[] | undefined {
  if (!found?.cycles || counterexampleBits(dut, found.inputs)?.join() !== bits.join())
    return undefined;
  // Its cycles are given by port, whatever the words of the spec.
  const byPort = byCycle({ ...dut, specs: [] });
  return inputBits(
    byPort,
    found.cycles.map((cycle) => fitted(byPort, cycle)),
  );
}

function replayed({ circuit, clock, protocol }: Bench, inputs: readonly Uint8Array[]): CycleRecord {
  const cycles = Array.from(runCycles({ circuit, clock }, inputs), ({ signals }) => signals);
  const end = cycles.length - 1;
  const trace = { cycles, end, isCounterexample: true };
  if (protocol?.kind !== 'iterative') {
    const start = end - (protocol?.latency ?? 0);
    return { ...trace, start, values: joined(circuit, cycles[start], cycles[end]) };
  }
  const { start: pulse, done, isStartHeld, isResultLate, isFlagPrompt } = protocol;
  const isOn = (cycle: number, { port, level } = pulse): boolean =>
    cycles[cycle][circuit.ports[port].signals[0]] === level;
  let start = cycles.findLastIndex((_, cycle) => isOn(cycle));
  // A start that is held may run on from the operation before, which ends where its flag comes up.
  const isResult = (cycle: number): boolean =>
    done !== undefined && cycle > 0 && isOn(cycle, done) && !isOn(cycle - 1, done);
  while (isStartHeld && start > 0 && isOn(start - 1) && !isResult(start - 1)) start--;
  if (!done) start = end - protocol.latency;
  const hasWaited =
    isFlagPrompt === true || cycles.some((_, cycle) => cycle >= start && !isOn(cycle, done));
  const awaited =
    done && !(hasWaited && isOn(isResultLate ? end - 1 : end, done))
      ? circuit.ports[done.port].name
      : undefined;
  const values = joined(circuit, cycles[end], awaited === undefined ? cycles[end] : undefined);
  return { ...trace, start, awaited, values };
}

/** `earlier` cycles count only where there is no protocol. Throws UsageError for a bad value. */
export function recordCycles(
  dut: DesignUnderTest,
  bench: Bench,
  values: Values,
  earlier: readonly Values[] = [],
  found?: Counterexample,
): CycleRecord {
  const given = bench.protocol ? [values] : [...earlier, values];
  const vectors = inputBits(
    dut,
    given.map((vector) => fitted(dut, vector)),
  );
  const own = cyclesBehind(dut, vectors[0], found);
  if (own) return replayed(bench, own);
  const cycles = [...runCycles(bench, vectors)];
  const played = cycles.flatMap((cycle) => cycle.played ?? []);
  return {
    ...played[played.length - 1],
    cycles: cycles.map(({ signals }) => signals),
    isCounterexample: false,
  };
}

/** The vector, and if it is the counterexample, the operands around it that make it fail. */
export function withNeighbours(
  dut: DesignUnderTest,
  values: Values,
  found?: Counterexample,
): Values[] {
  const { bench } = dut;
  if (!bench?.protocol) return [values];
  const { cycles, isCounterexample } = recordCycles(dut, bench, values, [], found);
  if (!isCounterexample) return [values];
  const operands = cycles.map((cycle) => inputValues(dut, portValues(bench.circuit, cycle)));
  return bench.protocol.kind === 'pipeline' ? operands : [operands[0], values];
}

/** The chosen cycle, or the result's if the run has no such cycle. */
export function shownCycle({ cycles, end }: CycleRecord, chosen?: number): number {
  return chosen !== undefined && chosen in cycles ? chosen : end;
}

export function waveformOf(
  dut: DesignUnderTest,
  bench: Bench,
  trace: CycleRecord,
  chosen?: number,
): Waveform {
  const { circuit, clock, protocol } = bench;
  const cycles = trace.cycles.map((signals) => portValues(circuit, signals));
  const lane = (word: Word): Waveform['inputs'][number] => ({
    name: word.name,
    width: word.width,
    values: cycles.map((values) => wordText(word, values)),
  });
  const controls = portWords(circuit).filter((_, port) =>
    port === clock ? false : dut.driven.includes(port),
  );
  const { start, end, awaited, isCounterexample } = trace;
  return {
    clock: clock === undefined ? undefined : circuit.ports[clock].name,
    inputs: [...controls, ...dut.inputs].map(lane),
    outputs: dut.outputs.map(lane),
    cycles: cycles.length,
    start,
    end,
    awaited,
    shown: shownCycle(trace, chosen),
    source: isCounterexample ? 'counterexample' : protocol ? 'protocol' : 'steps',
  };
}
