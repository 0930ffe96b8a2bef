import type { Span } from '../../common/place';
import {
  captureSlack,
  criticalPathOf,
  finiteSlack,
  gateSlacksOf,
  signalAt,
  slackAt,
} from '../../timing/instances';
import type { InstanceView } from './view';

/** The gates, registers and instances, written in the module, that have no slack. */
export function criticalSpans(view: InstanceView): { span: Span; isTied: boolean }[] {
  const { netlist, instance, module } = view;
  const { slots, delayIn } = criticalPathOf(netlist);
  const { base, firstChild } = netlist.instances;
  const gates = module.gates.span.flatMap((span, gate) => {
    const signal = module.firstGate + gate;
    if (slots.has(base[instance] + signal)) return { span, isTied: false };
    const slack = Math.min(
      slackAt(view, signal),
      captureSlack(netlist.circuit, signalAt(view, signal)),
    );
    return finiteSlack(slack) === 0 ? { span, isTied: true } : [];
  });
  const slacks = gateSlacksOf(netlist);
  const children = module.instances.flatMap(({ nameSpan }, position) => {
    const child = firstChild[instance] + position;
    return finiteSlack(slacks[child]) === 0 ? { span: nameSpan, isTied: !delayIn.has(child) } : [];
  });
  return [...gates, ...children];
}
