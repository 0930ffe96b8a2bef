import { namedBy } from '../../netlist/naming';
import { registerEnds, timingAt } from '../../timing/endpoints';
import { finiteSlack, signalAt } from '../../timing/instances';
import type { Capture } from '../results';
import type { InstanceView } from './view';

/** The timing at the data pins of those wires that are registers. A wire that only copies one is not. */
export function captureOf(view: InstanceView, wires: readonly number[]): Capture | undefined {
  const { module, netlist } = view;
  const ends = registerEnds(netlist.circuit);
  let [earliest, latest, slack] = [Infinity, -Infinity, Infinity];
  for (const wire of wires) {
    const end = ends.get(signalAt(view, wire));
    const driver = module.drivers[wire];
    if (!end || driver < module.firstGate || namedBy(module, driver).signal !== wire) continue;
    const timing = timingAt(netlist.circuit, end);
    earliest = Math.min(earliest, timing.arrival);
    latest = Math.max(latest, timing.arrival);
    slack = Math.min(slack, timing.slack);
  }
  return latest < 0 ? undefined : { arrival: { earliest, latest }, slack: finiteSlack(slack) };
}
