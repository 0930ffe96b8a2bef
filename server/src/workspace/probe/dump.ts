import { remembered } from '../../common/memo';
import type { Net } from '../../elaborate/module';
import { bitName, sizeOf } from '../../elaborate/shape';
import { flatten } from '../../netlist/flatten';
import { TOP } from '../../netlist/instance-tree';
import type { Netlist } from '../../netlist/netlist';
import { evaluateSignals } from '../../verify/evaluate';
import { Dump, type Scope, type Variable } from '../vectors/vcd';
import type { Vector } from '../vectors/vector';
import { pacer } from './pacer';
import { inputBits, type Subject } from './subject';

/** Signals times vectors. Past this a dump takes too long to write and to open. */
const MOST_INNER_VALUES = 50_000_000;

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

export async function dumpOf(subject: Subject, vectors: readonly Vector[]): Promise<string> {
  const { circuit, top } = subject;
  const signals = circuit.firstGate + circuit.gateCell.length;
  const withInner = signals * vectors.length <= MOST_INNER_VALUES;
  const { scopes, traces } = layoutOf(flatten(top), withInner);
  const dump = new Dump(scopes, withInner ? undefined : 'Too many vectors for the inner nets.');
  const pause = pacer();
  for (const { inputs } of vectors) {
    const values = evaluateSignals(circuit, inputBits(subject, [inputs])[0]);
    dump.add(traces.map((trace) => trace.reduce((low, signal) => '01x'[values[signal]] + low, '')));
    await pause();
  }
  return dump.text();
}
