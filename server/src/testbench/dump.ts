import { firstOf } from '../common/iterables';
import { remembered } from '../common/memo';
import { timeSliced } from '../common/time-slice';
import type { Net } from '../elaborate/module';
import { bitName, sizeOf } from '../elaborate/shape';
import { flatten } from '../netlist/flatten';
import { TOP } from '../netlist/instance-tree';
import type { Netlist } from '../netlist/netlist';
import { afterEdge, runCycles } from '../simulation/cycles/play';
import { evaluateSignals } from '../simulation/evaluate';
import type { Vector } from '../simulation/results';
import { Dump, type Scope, type Variable } from '../simulation/vectors/vcd';
import { bitsOfVectors, type DesignUnderTest } from './dut';

/** Signals times vectors. Past this a dump takes too long to write and to open. */
const MOST_INNER_VALUES = 50_000_000;
const STEPS_PER_PIECE = 1000;

/** A VCD variable has one range, so an array is written as one variable for each word. */
function wordsOf(net: Net): (Omit<Variable, 'trace'> & { readonly firstBit: number })[] {
  const { dimensions, unpacked, width: all } = net.shape;
  const range = dimensions.length > unpacked ? dimensions[dimensions.length - 1] : undefined;
  const width = range ? sizeOf(range) : 1;
  return Array.from({ length: all / width }, (_, word) => {
    const name = bitName(net, word * width);
    return {
      name: range ? name.slice(0, name.lastIndexOf('[')) : name,
      width,
      msb: range?.left ?? 0,
      lsb: range?.right ?? 0,
      firstBit: net.firstBit + word * width,
    };
  });
}

interface Layout {
  readonly scopes: readonly Scope[];
  /** The circuit's signals in each trace, least significant first. */
  readonly traces: readonly Int32Array[];
}

function layoutOf({ top, instances, signalOf }: Netlist, withInner: boolean): Layout {
  const scopes: Scope[] = [];
  const traces: Int32Array[] = [];
  const traceOf = new Map<string, number>();
  const waiting = [{ instance: TOP, name: top.name, depth: 0 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { instance, name, depth } = next;
    const module = instances.module[instance];
    const variables = (withInner ? module.nets : module.ports).flatMap(wordsOf).map((word) => {
      const first = instances.base[instance] + word.firstBit;
      const signals = signalOf.subarray(first, first + word.width);
      return {
        ...word,
        trace: remembered(traceOf, signals.join(), () => traces.push(signals) - 1),
      };
    });
    scopes.push({ name, depth, variables });
    if (!withInner) break;
    for (let child = module.instances.length - 1; child >= 0; child--) {
      const { name } = module.instances[child];
      waiting.push({ instance: instances.firstChild[instance] + child, name, depth: depth + 1 });
    }
  }
  return { scopes, traces };
}

/** Every signal at each step: a vector, or half a cycle. */
function* stepsOf(dut: DesignUnderTest, vectors: Iterable<Vector>): Generator<ArrayLike<number>> {
  const { circuit, bench } = dut;
  const bits = bitsOfVectors(dut, vectors);
  if (!bench) {
    for (const inputs of bits) yield evaluateSignals(circuit, inputs);
    return;
  }
  for (const cycle of runCycles(bench, bits)) {
    yield cycle.signals;
    yield afterEdge(bench, cycle);
  }
}

function isLongerThan(vectors: Iterable<Vector>, most: number): boolean {
  let count = 0;
  for (const iterator = firstOf(vectors, most + 1); !iterator.next().done;) count++;
  return count > most;
}

/** The text comes in pieces. */
export async function* dumpOf(
  dut: DesignUnderTest,
  vectors: Iterable<Vector>,
  nets: 'all' | 'ports',
): AsyncGenerator<string> {
  const { circuit, top, bench, protocol } = dut;
  const signals = circuit.firstGate + circuit.gateCell.length;
  const cycles = protocol?.kind === 'iterative' ? protocol.latency + protocol.gap + 1 : 1;
  const valuesPerVector = signals * (bench ? 2 * cycles : 1);
  const isTooLong = nets === 'all' && isLongerThan(vectors, MOST_INNER_VALUES / valuesPerVector);
  const { scopes, traces } = layoutOf(flatten(top), nets === 'all' && !isTooLong);
  const comment = isTooLong ? 'Too many vectors for the inner nets.' : undefined;
  const dump = new Dump(scopes, comment, bench ? 2 : 1);
  const checkpoint = timeSliced();
  let steps = 0;
  for (const values of stepsOf(dut, vectors)) {
    dump.add(traces.map((trace) => trace.reduce((low, signal) => '01x'[values[signal]] + low, '')));
    if (++steps % STEPS_PER_PIECE === 0) yield dump.take();
    await checkpoint();
  }
  yield dump.end();
}
