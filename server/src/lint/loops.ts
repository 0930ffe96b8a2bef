import { diagnose, type Diagnostic, type Related } from '../common/diagnostic';
import type { Span } from '../common/place';
import { netOf } from '../elaborate/module';
import { bitName } from '../elaborate/shape';
import { instancePath, TOP } from '../netlist/instance-tree';
import { slotInfo } from '../netlist/naming';
import type { Netlist } from '../netlist/netlist';

const NETS_SHOWN = 12;

/** The top module's nets on a loop, each at the gate or instance that drives it. */
function netsOn(netlist: Netlist, loop: Int32Array): Related<Span>[] {
  const { top } = netlist;
  const nets: Related<Span>[] = [];
  let driver: Span | undefined;
  // The first time round only finds what drives the first net.
  for (let step = 0; step < 2 * loop.length; step++) {
    const { instance, signal } = slotInfo(netlist, loop[step % loop.length]);
    const net = instance === TOP ? netOf(top, signal) : undefined;
    if (net) {
      if (step >= loop.length)
        nets.push({ message: bitName(net, signal - net.firstBit), where: driver ?? net.span });
      driver = undefined;
    } else if (instance !== TOP) {
      driver = instancePath(netlist.instances, instance)[0].nameSpan;
    } else if (signal >= top.firstGate) {
      driver = top.gates.span[signal - top.firstGate];
    }
  }
  return nets;
}

/** A loop that lies inside one instance is that module's to report. Loops that overlap count as one. */
export function combinationalLoops(netlist: Netlist): Diagnostic<Span>[] {
  const reported = new Set<number>();
  return netlist.loops.flatMap((loop) => {
    const overlaps = loop.some((slot) => reported.has(slot));
    const nets = overlaps ? [] : netsOn(netlist, loop);
    if (nets.length === 0) return [];
    for (const slot of loop) reported.add(slot);
    const shown = nets.slice(0, NETS_SHOWN);
    const names = [
      ...shown.map(({ message }) => message),
      ...(nets.length > NETS_SHOWN ? ['…'] : []),
      nets[0].message,
    ];
    return diagnose('combinational-loop', nets[0].where, { loop: names.join(' → ') }, shown);
  });
}
