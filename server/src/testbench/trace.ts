// One vector on a clocked design, with every cycle kept.
import { wordText } from '../contract/reference';
import { portWords, type Word } from '../netlist/ports';
import type { Counterexample } from '../proof/results';
import { joined, portValues, runCycles, type Bench, type Played } from '../simulation/cycles/play';
import type { Values } from '../simulation/results';
import { byCycle, counterexampleBits, fitted, inputBits, inputValues, type Subject } from './dut';
import type { Waveform } from './results';

export interface Trace extends Played {
  /** Every signal on each cycle, just before the clock rises. */
  readonly cycles: readonly Int32Array[];
  readonly isCounterexample: boolean;
}

/** The counterexample's cycles as input bits, if this is its vector. */
function cyclesBehind(
  subject: Subject,
  bits: Uint8Array,
  found?: Counterexample,
): Uint8Array[] | undefined {
  if (!found?.cycles || counterexampleBits(subject, found.inputs)?.join() !== bits.join())
    return undefined;
  // Its cycles are given by port, whatever the words of the spec.
  const byPort = byCycle({ ...subject, specs: [] });
  return inputBits(
    byPort,
    found.cycles.map((cycle) => fitted(byPort, cycle)),
  );
}

function replayed({ circuit, clock, protocol }: Bench, inputs: readonly Uint8Array[]): Trace {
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
export function traceOf(
  subject: Subject,
  bench: Bench,
  values: Values,
  earlier: readonly Values[] = [],
  found?: Counterexample,
): Trace {
  const given = bench.protocol ? [values] : [...earlier, values];
  const vectors = inputBits(
    subject,
    given.map((vector) => fitted(subject, vector)),
  );
  const own = cyclesBehind(subject, vectors[0], found);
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
export function withNeighbours(subject: Subject, values: Values, found?: Counterexample): Values[] {
  const { bench } = subject;
  if (!bench?.protocol) return [values];
  const { cycles, isCounterexample } = traceOf(subject, bench, values, [], found);
  if (!isCounterexample) return [values];
  const operands = cycles.map((cycle) => inputValues(subject, portValues(bench.circuit, cycle)));
  return bench.protocol.kind === 'pipeline' ? operands : [operands[0], values];
}

/** The chosen cycle, or the result's if the run has no such cycle. */
export function shownCycle({ cycles, end }: Trace, chosen?: number): number {
  return chosen !== undefined && chosen in cycles ? chosen : end;
}

export function waveformOf(
  subject: Subject,
  bench: Bench,
  trace: Trace,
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
    port === clock ? false : subject.driven.includes(port),
  );
  const { start, end, awaited, isCounterexample } = trace;
  return {
    clock: clock === undefined ? undefined : circuit.ports[clock].name,
    inputs: [...controls, ...subject.inputs].map(lane),
    outputs: subject.outputs.map(lane),
    cycles: cycles.length,
    start,
    end,
    awaited,
    shown: shownCycle(trace, chosen),
    source: isCounterexample ? 'counterexample' : protocol ? 'protocol' : 'steps',
  };
}
