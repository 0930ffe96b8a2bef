import { firstOf } from '../common/iterables';
import { remembered } from '../common/memo';
import { timeSliced } from '../common/time-slice';
import type { Net } from '../elaborate/module';
import { bitName, sizeOf } from '../elaborate/shape';
import { UNKNOWN } from '../netlist/circuit';
import { flatten } from '../netlist/flatten';
import { FloatingSlots } from '../netlist/floating';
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
  /** The slots in each trace, least significant first. */
  readonly traces: readonly (readonly number[])[];
}

function layoutOf(
  { top, instances }: Netlist,
  withInner: boolean,
  floating: FloatingSlots,
): Layout {
  const scopes: Scope[] = [];
  const traces: number[][] = [];
  const traceOf = new Map<string, number>();
  const waiting = [{ instance: TOP, name: top.name, depth: 0 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { instance, name, depth } = next;
    const module = instances.module[instance];
    const variables = (withInner ? module.nets : module.ports).flatMap(wordsOf).map((word) => {
      const first = instances.base[instance] + word.firstBit;
      const slots = Array.from({ length: word.width }, (_, bit) => floating.origin(first + bit));
      return {
        ...word,
        trace: remembered(traceOf, slots.join(), () => traces.push(slots) - 1),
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
  const netlist = flatten(top);
  const floating = new FloatingSlots(netlist);
  const { scopes, traces } = layoutOf(netlist, nets === 'all' && !isTooLong, floating);
  const comment = isTooLong ? 'Too many vectors for the inner nets.' : undefined;
  const dump = new Dump(scopes, comment, bench ? 2 : 1);
  const checkpoint = timeSliced();
  let steps = 0;
  for (const values of stepsOf(dut, vectors)) {
    const floats = floating.under(values);
    const levelOf = (slot: number): string => {
      const value = values[netlist.signalOf[slot]];
      return value === UNKNOWN && floats(slot) ? 'z' : '01x'[value];
    };
    dump.add(traces.map((trace) => trace.reduce((low, slot) => levelOf(slot) + low, '')));
    if (++steps % STEPS_PER_PIECE === 0) yield dump.take();
    await checkpoint();
  }
  yield dump.end();
}
