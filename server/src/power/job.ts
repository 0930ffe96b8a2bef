// Drives a design with vectors, and counts its transitions.
import { FIRST_INPUT, ONE, type Circuit } from '../netlist/circuit';
import { runCycles, type Bench } from '../simulation/cycles/play';
import { ActivityMeter, type Activity } from './activity';
import { unpacked, type PackedVectors } from './packed';

export interface PowerJob {
  readonly circuit: Circuit;
  /** How a clocked design is run. */
  readonly bench?: Bench;
  /** The first only sets the state that the second changes. */
  readonly vectors: PackedVectors;
  readonly isRelative: boolean;
}

function* combinational(job: PowerJob, meter: ActivityMeter): Generator<number, number> {
  let index = 0;
  for (const inputs of unpacked(job.vectors)) {
    meter.step(inputs, index > 0);
    if (index > 0) meter.endOperation();
    yield index++ / job.vectors.length;
  }
  return 0;
}

/** Counts from the first result on, and stops before a pipeline starts to drain. */
function* clocked(
  { vectors }: PowerJob,
  bench: Bench,
  meter: ActivityMeter,
): Generator<number, number> {
  const { circuit, clock, protocol } = bench;
  const clockBit = clock === undefined ? undefined : circuit.ports[clock].signals[0] - FIRST_INPUT;
  const inFlight = protocol?.kind === 'pipeline' ? protocol.latency : 0;
  const wanted = Math.max(2, vectors.length - inFlight);
  let inputs = new Uint8Array(circuit.firstGate - FIRST_INPUT);
  let [results, cycles] = [0, 0];
  const setClock = (level: number): void => {
    if (clockBit === undefined) return;
    inputs[clockBit] = level;
    meter.step(inputs, results > 0);
  };
  for (const { signals, played } of runCycles(bench, unpacked(vectors))) {
    // Each of these settles before the next, as it does in a circuit that meets its timing.
    setClock(0);
    inputs = Uint8Array.from(signals.subarray(FIRST_INPUT, circuit.firstGate), (level) =>
      Number(level === ONE),
    );
    meter.step(inputs, results > 0);
    setClock(1);
    if (results > 0) cycles++;
    if (played && results++ > 0) meter.endOperation();
    if (results === wanted) break;
    yield results / wanted;
  }
  return cycles;
}

/** Yields the share that is done. */
export function* measureActivity(job: PowerJob): Generator<number, Activity> {
  const meter = new ActivityMeter(job.circuit, job.isRelative);
  const cycles = yield* job.bench ? clocked(job, job.bench, meter) : combinational(job, meter);
  return meter.activity(cycles);
}
