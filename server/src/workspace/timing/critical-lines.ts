import type { Span } from '../../common/place';
import { criticalPathOf, finiteSlack, gateSlacksOf, slackAt } from './instances';
import type { View } from './view';

/** The gates and the instances, written in the module, that have no slack. */
export function criticalSpans(view: View): { span: Span; isTied: boolean }[] {
  const { netlist, instance, module } = view;
  const { slots, delayIn } = criticalPathOf(netlist);
  const { base, firstChild } = netlist.instances;
  const gates = module.gates.span.flatMap((span, gate) => {
    const signal = module.firstGate + gate;
    if (finiteSlack(slackAt(view, signal)) !== 0) return [];
    return { span, isTied: !slots.has(base[instance] + signal) };
  });
  const slacks = gateSlacksOf(netlist);
  const children = module.instances.flatMap(({ nameSpan }, position) => {
    const child = firstChild[instance] + position;
    return finiteSlack(slacks[child]) === 0 ? { span: nameSpan, isTied: !delayIn.has(child) } : [];
  });
  return [...gates, ...children];
}
