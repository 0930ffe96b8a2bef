// Where a module can carry `z`. Gates take it for `x`, so only a waveform tells the two apart.
import { Flag, Z } from './bits/graph';
import type { ModuleContext } from './context';
import { HIGH_IMPEDANCE, NO_DRIVER, type Floating } from './module';

export function floatingOf(
  { graph, nets, variables, buffered }: ModuleContext,
  connected: readonly Int32Array[],
  signalOf: Int32Array,
): Floating {
  const [left, flags] = [graph.left.items, graph.flags.items];
  const unaliased = (start: number): number => {
    let node = start;
    while (flags[node] & Flag.Alias && left[node] < node) node = left[node];
    return node;
  };
  const tied: number[] = [];
  const firm: number[] = [];
  for (const net of nets) {
    for (let wire = net.wires.first; wire < net.wires.first + net.shape.width; wire++) {
      const isDriven = left[wire] !== NO_DRIVER;
      if (isDriven ? buffered.has(graph.sites[wire].first) : variables.has(net))
        firm.push(signalOf[wire]);
      else if (isDriven && unaliased(left[wire]) === Z) tied.push(signalOf[wire]);
    }
  }
  const tiedPins: [number, number][] = [];
  connected.forEach((nodes, instance) =>
    nodes.forEach((node, offset) => node === Z && tiedPins.push([instance, offset])),
  );
  const choices = graph.choices
    .toArray()
    .map((node) => (unaliased(node) === Z ? HIGH_IMPEDANCE : signalOf[node]));
  return { tied, tiedPins, firm, choices };
}
