import { memoise } from '../../common/memo';
import type { Span } from '../../common/place';
import { figuresOf } from '../../cost/figures';
import { yosysCells } from '../../elaborate/items/yosys-cells';
import { netOf, type ElaboratedModule } from '../../elaborate/module';
import { FIRST_INPUT } from '../../netlist/circuit';
import type { Designs } from '../../project/designs';
import type { Expression, Instance } from '../../syntax/ast';
import { finiteSlack, signalAt, slackAt } from '../../timing/instances';
import { timingOf } from '../../timing/timing';
import type { Annotation, NetValue } from '../results';
import { drivesOf, namesIn, type Drive } from './drives';
import { captureOf } from './registers';
import { instancesAt, wiresAt } from './token-index';
import { wordsOf, type InstanceView } from './view';

interface Driven {
  readonly span: Span;
  /** The wires of each part of a concatenation, the most significant part first. */
  readonly parts: readonly (readonly number[])[];
  readonly pin?: string;
}

function drivenBy(module: ElaboratedModule, target: Expression): Driven {
  return { span: target, parts: namesIn(target).map((token) => wiresAt(module, token)) };
}

/** A variable's wires carry its final value, which says nothing of an assignment that a later one replaces. */
const finalAssignments = memoise((module: ElaboratedModule): ReadonlySet<Drive> => {
  const lastOfWire = new Map<number, Drive>();
  for (const drive of drivesOf(module.ast))
    if (drive.kind === 'procedural')
      for (const wire of drivenBy(module, drive.target).parts.flat()) lastOfWire.set(wire, drive);
  return new Set(lastOfWire.values());
});

function outputPins(module: ElaboratedModule, instance: Instance): Driven[] {
  const { connections, last } = instance;
  const position = instancesAt(module, (instance.name ?? instance.module).first).at(0);
  const cell = yosysCells.get(instance.module.name);
  const ports: readonly { name: string; direction: string }[] =
    position === undefined
      ? (module.library.devices?.get(instance.module.name)?.ports ?? [])
      : module.instances[position].module.ports;
  const outputs = cell
    ? [{ name: 'Y', index: cell.inputs.length }]
    : ports.flatMap(({ name, direction }, index) =>
        direction === 'output' ? { name, index } : [],
      );
  const named = new Map(connections.map((each, index) => [each.name?.name ?? index, each]));
  return outputs.flatMap(({ name, index }) => {
    const connection = named.get(name) ?? named.get(index);
    if (connection) return connection.value ? drivenBy(module, connection.value) : [];
    if (!instance.wildcard) return [];
    const wires = wiresAt(module, last).filter((wire) =>
      `.${netOf(module, wire)?.name ?? ''}`.endsWith(`.${name}`),
    );
    return { span: { first: last, last }, parts: [wires], pin: name };
  });
}

function drivenIn(module: ElaboratedModule, drive: Drive): Driven[] {
  if (drive.kind === 'instance') return outputPins(module, drive.instance);
  const isReplaced = drive.kind === 'procedural' && !finalAssignments(module).has(drive);
  return isReplaced ? [] : [drivenBy(module, drive.target)];
}

/** A concatenation is one number, unless a loop makes its parts many. */
function valuesOf(view: InstanceView, { parts }: Driven): NetValue[] | undefined {
  if (!view.values) return undefined;
  const words = parts.flatMap((wires) => wordsOf(view, wires) ?? []);
  if (parts.length === 1 || words.length !== parts.length) return words;
  return [{ bits: words.map(({ bits }) => bits).join(''), signed: false }];
}

function timingOfWires(view: InstanceView, wires: number[]): Pick<Annotation, 'arrival' | 'slack'> {
  const { arrival } = timingOf(view.netlist.circuit);
  let [earliest, latest, slack] = [Infinity, -Infinity, Infinity];
  for (const wire of wires) {
    const signal = signalAt(view, wire);
    if (signal < FIRST_INPUT) continue;
    earliest = Math.min(earliest, arrival[signal]);
    latest = Math.max(latest, arrival[signal]);
    slack = Math.min(slack, slackAt(view, wire));
  }
  return latest < 0 ? {} : { arrival: { earliest, latest }, slack: finiteSlack(slack) };
}

/** For the drives that touch `tokens`. */
export function annotationsOf(designs: Designs, view: InstanceView, tokens: Span): Annotation[] {
  const { module, netlist } = view;
  const { estimated, units } = figuresOf(netlist.top);
  return drivesOf(module.ast)
    .filter(({ first, last }) => last >= tokens.first && first <= tokens.last)
    .flatMap((drive) => drivenIn(module, drive))
    .filter(({ parts }) => parts.some((wires) => wires.length > 0))
    .map((driven) => ({
      place: designs.place(module, driven.span),
      pin: driven.pin,
      ...timingOfWires(view, driven.parts.flat()),
      capture: captureOf(view, driven.parts.flat()),
      estimated,
      units,
      values: valuesOf(view, driven),
    }));
}
