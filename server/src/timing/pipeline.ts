// Sorts a clocked design's registers into stages, from its structure alone.
import { memoise, remembered } from '../common/memo';
import { netOf } from '../elaborate/module';
import { sizeOf } from '../elaborate/shape';
import type { Circuit } from '../netlist/circuit';
import { namedBy, slotInfo } from '../netlist/naming';
import type { Netlist } from '../netlist/netlist';
import { outputEnd, ramEnds, registerEnds, timingAt, type PathEnd } from './endpoints';
import { pathTo, timingOf } from './timing';

/** The same for all bits of a vector or of an array's element, so that an accumulator is one stage. */
function wordKey(netlist: Netlist, signal: number): number {
  const slot = netlist.gateSlot[signal - netlist.circuit.firstGate];
  const { instance, module, signal: own } = slotInfo(netlist, slot);
  const wire = namedBy(module, own).signal;
  const net = netOf(module, wire);
  const bounds = net?.shape.dimensions.slice(net.shape.unpacked).at(-1);
  const bit = net && bounds ? (wire - net.firstBit) % sizeOf(bounds) : 0;
  return netlist.instances.base[instance] + wire - bit;
}

/** For each word, the other words that read it through logic. */
function readersOf(
  circuit: Circuit,
  wordOf: ReadonlyMap<number, number>,
): Map<number, Set<number>> {
  const { firstGate, gateCell, pinStart, pins } = circuit;
  const inputs = new Map<number, number[]>();
  const readers = new Map<number, Set<number>>();
  for (const [output, { signal }] of registerEnds(circuit)) {
    const word = wordOf.get(output) ?? output;
    remembered(inputs, word, () => []).push(signal);
    remembered(readers, word, () => new Set());
  }
  const seenBy = new Int32Array(gateCell.length).fill(-1);
  for (const [word, pending] of inputs) {
    for (let signal = pending.pop(); signal !== undefined; signal = pending.pop()) {
      const gate = signal - firstGate;
      if (gate < 0 || seenBy[gate] === word) continue;
      seenBy[gate] = word;
      const source = wordOf.get(signal);
      if (source !== undefined && source !== word) readers.get(source)?.add(word);
      for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) pending.push(pins[pin]);
    }
  }
  return readers;
}

/** For each word, the most words that come before it. Absent where words feed each other. */
function depthsOf(readers: ReadonlyMap<number, Set<number>>): Map<number, number> | undefined {
  const waiting = new Map<number, number>();
  for (const words of readers.values())
    for (const word of words) waiting.set(word, (waiting.get(word) ?? 0) + 1);
  const first = [...readers.keys()].filter((word) => !waiting.has(word));
  const depths = new Map(first.map((word) => [word, 0]));
  // Breadth first, so the last word to release a reader is the deepest.
  for (const [word, depth] of depths) {
    for (const reader of readers.get(word) ?? []) {
      const left = (waiting.get(reader) ?? 0) - 1;
      waiting.set(reader, left);
      if (left === 0) depths.set(reader, depth + 1);
    }
  }
  return depths.size === readers.size ? depths : undefined;
}

/**
 * The latest endpoint of each stage; none for a combinational design. Registers that feed each other
 * make all registers one stage. The outputs are a last stage, unless they are only wired to registers.
 * A RAM's ports are a stage only where they are the slowest.
 */
export const stageEnds = memoise((netlist: Netlist): readonly PathEnd[] => {
  const { circuit } = netlist;
  const ends = registerEnds(circuit);
  if (ends.size === 0) return [];
  const wordOf = new Map([...ends.keys()].map((signal) => [signal, wordKey(netlist, signal)]));
  const depths = depthsOf(readersOf(circuit, wordOf));
  const stages: PathEnd[] = [];
  for (const [output, end] of ends) {
    const depth = depths?.get(wordOf.get(output) ?? output) ?? 0;
    const known = stages.at(depth);
    if (!known || timingAt(circuit, end).arrival > timingAt(circuit, known).arrival)
      stages[depth] = end;
  }
  const { worst, worstRegister, worstRam } = timingOf(circuit);
  if (worstRam !== undefined) stages.push(ramEnds(circuit)[worstRam]);
  if (!worst) return stages;
  const output = outputEnd(circuit, worst);
  const isStage =
    (worstRegister ?? worstRam) === undefined || pathTo(circuit, output.signal).stages.length > 0;
  return isStage ? [...stages, output] : stages;
});
