// How critical each instance of a flat design is.
import { memoise, remembered } from '../common/memo';
import type { Port } from '../elaborate/module';
import { FIRST_INPUT, type Circuit } from '../netlist/circuit';
import { instanceOfSlot, TOP } from '../netlist/instance-tree';
import type { Netlist } from '../netlist/netlist';
import type { ModuleAst } from '../syntax/ast';
import { criticalEnd, registerEnds, timingAt, type PathEnd } from './endpoints';
import { pathTo, slackOf, timingOf } from './timing';

/** Sums of fractional delays differ by less than this when they are equal on paper. */
const ROUNDING = 1e-9;

/** One instance of a flat design. */
export interface Located {
  readonly netlist: Netlist;
  readonly instance: number;
}

export function finiteSlack(slack: number): number | undefined {
  if (!Number.isFinite(slack)) return undefined;
  return slack < ROUNDING ? 0 : slack;
}

export function signalAt({ netlist, instance }: Located, wire: number): number {
  return netlist.signalOf[netlist.instances.base[instance] + wire];
}

/** Infinity for a constant, and for a wire that reaches no output. */
export function slackAt(located: Located, wire: number): number {
  const { live, instances, circuit } = located.netlist;
  const signal = signalAt(located, wire);
  const isTimed = live[instances.base[located.instance] + wire] && signal >= FIRST_INPUT;
  return isTimed ? slackOf(circuit)[signal] : Infinity;
}

/** Of its latest bit. */
export function portArrival(located: Located, { firstBit, shape }: Port): number {
  const { arrival } = timingOf(located.netlist.circuit);
  let latest = 0;
  for (let wire = firstBit; wire < firstBit + shape.width; wire++)
    latest = Math.max(latest, arrival[signalAt(located, wire)]);
  return latest;
}

function outputsOf({ netlist, instance }: Located): Port[] {
  return netlist.instances.module[instance].ports.filter(({ direction }) => direction === 'output');
}

export function outputArrival(located: Located): number {
  return outputsOf(located).reduce((most, port) => Math.max(most, portArrival(located, port)), 0);
}

/** For each step of the path to an endpoint but a start at an input or a constant, its gate. */
export function gatesTo(circuit: Circuit, end: PathEnd | { signal: number }): number[] {
  const { start, stages } = pathTo(circuit, end.signal);
  return [
    ...(start >= circuit.firstGate ? [start - circuit.firstGate] : []),
    ...stages.map(({ gate }) => gate),
    ...('register' in end ? [end.register] : []),
  ];
}

/** At the data pin of the register that drives a signal; Infinity for any other signal. */
export function captureSlack(circuit: Circuit, signal: number): number {
  const end = registerEnds(circuit).get(signal);
  return end ? timingAt(circuit, end).slack : Infinity;
}

/** The reported critical path: the slots of its gates, and the delay that it gathers in each instance. */
export const criticalPathOf = memoise(({ circuit, instances, gateSlot }: Netlist) => {
  const slots = new Set<number>();
  const delayIn = new Map<number, number>();
  const end = criticalEnd(circuit);
  const gates = end ? gatesTo(circuit, end) : [];
  const path = end && pathTo(circuit, end.signal);
  const launch = path && path.start >= circuit.firstGate ? [path.startArrival] : [];
  const delays = [...launch, ...(path?.stages ?? []).map(({ delay }) => delay)];
  for (const [step, gate] of gates.entries()) {
    slots.add(gateSlot[gate]);
    // A register that captures the path adds nothing.
    const delay = delays.at(step) ?? 0;
    for (let at = instanceOfSlot(instances, gateSlot[gate]); at >= TOP; at = instances.parent[at])
      delayIn.set(at, (delayIn.get(at) ?? 0) + delay);
  }
  return { slots, delayIn };
});

/** For each instance, the least slack of any gate in or below it. */
export const gateSlacksOf = memoise(({ circuit, instances, signalOf }: Netlist): Float64Array => {
  const { module, base, parent } = instances;
  const slack = slackOf(circuit);
  const least = new Float64Array(module.length).fill(Infinity);
  for (let instance = module.length - 1; instance >= TOP; instance--) {
    for (let slot = base[instance] + module[instance].firstGate; slot < base[instance + 1]; slot++)
      least[instance] = Math.min(
        least[instance],
        slack[signalOf[slot]],
        captureSlack(circuit, signalOf[slot]),
      );
    if (instance > TOP)
      least[parent[instance]] = Math.min(least[parent[instance]], least[instance]);
  }
  return least;
});

/** An instance that is only wiring has the slack of what it passes on. */
export function instanceSlack(located: Located): number {
  const { netlist, instance } = located;
  if (netlist.instances.module[instance].totalGates > 0) return gateSlacksOf(netlist)[instance];
  let least = Infinity;
  for (const { firstBit, shape } of outputsOf(located))
    for (let wire = firstBit; wire < firstBit + shape.width; wire++)
      least = Math.min(least, slackAt(located, wire));
  return least;
}

/** By slack; then by their share of the critical path; then the later first. */
export function worstFirst(netlist: Netlist, instances: readonly number[]): number[] {
  const { delayIn } = criticalPathOf(netlist);
  return instances
    .map((instance) => ({
      instance,
      slack: finiteSlack(instanceSlack({ netlist, instance })) ?? Number.MAX_VALUE,
      share: delayIn.get(instance) ?? 0,
      arrival: outputArrival({ netlist, instance }),
    }))
    .sort((a, b) => a.slack - b.slack || b.share - a.share || b.arrival - a.arrival)
    .map(({ instance }) => instance);
}

const instancesByAst = memoise(({ instances }: Netlist) => {
  const all = new Map<ModuleAst, number[]>();
  instances.module.forEach(({ ast }, instance) => remembered(all, ast, () => []).push(instance));
  return { all, ranked: new Map<ModuleAst, readonly number[]>() };
});

/** Of one module under any parameters, the worst first. */
export function instancesOf(netlist: Netlist, ast: ModuleAst): readonly number[] {
  const { all, ranked } = instancesByAst(netlist);
  return remembered(ranked, ast, () => worstFirst(netlist, all.get(ast) ?? []));
}

export function instanceNamed({ instances }: Netlist, path: readonly string[]): number | undefined {
  let instance = TOP;
  for (const name of path) {
    const position = instances.module[instance].instances.findIndex((child) => child.name === name);
    if (position < 0) return undefined;
    instance = instances.firstChild[instance] + position;
  }
  return instance;
}
