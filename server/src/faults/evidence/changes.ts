// The small changes that are tried at a site.
import { memoise } from '../../common/memo';
import { FIRST_INPUT, ONE, ZERO } from '../../netlist/circuit';
import type { Change, ModuleModel, NetModel, Operator } from './model';
import { NodeCode, PATCH_STRIDE, type PatchableNetwork, type Patch } from './network';
import { netAt, type Member, type FaultSite } from './sites';

export interface Trial {
  readonly change: Change;
  readonly patch: Patch;
}

const operators: readonly (readonly [Operator, number])[] = [
  ['&', NodeCode.And],
  ['|', NodeCode.Or],
  ['^', NodeCode.Xor],
];
const INDEX_STEPS = [1, -1, 2, -2, 3, -3];
const MOST_NETS_FOR_A_VECTOR = 256;

const netsByName = memoise(({ nets }: ModuleModel) => new Map(nets.map((net) => [net.name, net])));
const scopeOf = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);

/** Each copy of the members, as a node or a pin of the whole design. */
export function copiesOf(members: readonly Member[], kind: FaultSite['kind']): number[] {
  const scale = kind === 'gate' ? 1 : 2;
  const copies: number[] = [];
  for (const { layout, at } of members)
    for (const base of layout.bases) copies.push(base * scale + at);
  return copies;
}

function recoded(
  { codes, sources }: PatchableNetwork,
  nodes: readonly number[],
  flip: (index: number) => number,
): Patch {
  const patch: number[] = [];
  nodes.forEach((node, index) =>
    patch.push(node, codes[node] ^ flip(index), sources[node * 2], sources[node * 2 + 1]),
  );
  return patch;
}

export function inversion(
  network: PatchableNetwork,
  members: readonly Member[],
  kind: FaultSite['kind'],
): Trial {
  const copies = copiesOf(members, kind);
  if (kind === 'gate') {
    const removes = network.codes[copies[0]] === (NodeCode.Buffer | NodeCode.InvertResult);
    const patch = recoded(network, copies, () => NodeCode.InvertResult);
    return { change: { kind: 'invert-result', removes }, patch };
  }
  const nodes = copies.map((pin) => pin >> 1);
  const patch = recoded(network, nodes, (index) => NodeCode.InvertLeft << (copies[index] & 1));
  return { change: { kind: 'invert-pin', signal: members[0].signal }, patch };
}

export function* otherOperators(
  network: PatchableNetwork,
  members: readonly Member[],
): Generator<Trial> {
  const nodes = copiesOf(members, 'gate');
  const now = network.codes[nodes[0]] & NodeCode.Function;
  const from = operators.find(([, code]) => code === now)?.[0];
  if (!from) return;
  for (const [to, code] of operators) {
    if (to === from) continue;
    for (const inverts of [false, true]) {
      const flip = (now ^ code) | (inverts ? NodeCode.InvertResult : 0);
      yield {
        change: { kind: 'operator', from, to, inverts },
        patch: recoded(network, nodes, () => flip),
      };
    }
  }
}

function rewired(
  network: PatchableNetwork,
  pins: readonly number[],
  sources: readonly number[],
): Patch {
  const nodes = pins.map((pin) => pin >> 1);
  const patch = [...recoded(network, nodes, () => 0)];
  pins.forEach((pin, index) => (patch[index * PATCH_STRIDE + 2 + (pin & 1)] = sources[index]));
  return patch;
}

export function swapped(network: PatchableNetwork, one: FaultSite, other: FaultSite): Trial {
  const [first, second] = [one, other].map(({ members, kind }) => copiesOf(members, kind));
  const sources = [...second, ...first].map((pin) => network.sources[pin]);
  const patch = rewired(network, [...first, ...second], sources);
  return { change: { kind: 'swap', tokens: [one.first, other.first] }, patch };
}

/** Gives the signal that a member would read instead, if there is one. */
type Rewiring = (member: Member) => number | undefined;

function bitOf(net: NetModel | undefined, offset: number): number | undefined {
  return net && offset >= 0 && offset < net.width ? net.firstBit + offset : undefined;
}

/** Other indices of the same net, then other nets under the same index or as a whole. */
function* vectorRewirings({ model }: Member['layout']): Generator<Rewiring> {
  const inOwnNet =
    (choose: (net: NetModel, offset: number, model: ModuleModel) => number | undefined): Rewiring =>
    ({ layout, signal }) => {
      const net = netAt(layout.model, signal);
      return net && choose(net, signal - net.firstBit, layout.model);
    };
  for (const step of INDEX_STEPS) yield inOwnNet((net, offset) => bitOf(net, offset + step));
  const names = new Set(model.nets.map(({ name }) => name.slice(scopeOf(name).length)));
  for (const name of [...names].slice(0, MOST_NETS_FOR_A_VECTOR)) {
    for (const keepsIndex of [true, false]) {
      yield inOwnNet((net, offset, own) => {
        const other = netsByName(own).get(scopeOf(net.name) + name) ?? netsByName(own).get(name);
        return other && bitOf(other, keepsIndex ? offset + net.lowIndex - other.lowIndex : offset);
      });
    }
  }
}

function* rewirings(
  members: readonly Member[],
  isOneBit: boolean,
  mayFit: (signal: number) => boolean,
): Generator<Rewiring> {
  const [{ layout }] = members;
  if (!isOneBit) yield* vectorRewirings(layout);
  for (const constant of [ZERO, ONE]) yield () => constant;
  if (!isOneBit) return;
  for (const { firstBit, width } of layout.model.nets)
    for (let wire = firstBit; wire < firstBit + width; wire++) if (mayFit(wire)) yield () => wire;
}

/** `values` are those of failing vectors, in each of which a repair must alter some copy. */
export function* otherSources(
  network: PatchableNetwork,
  members: readonly Member[],
  values: Int32Array,
): Generator<Trial> {
  const [{ layout, signal: from }] = members;
  const isOneBit = members.every((member) => member.signal === from && member.layout === layout);
  const mayFit = (wire: number): boolean => {
    let altered = 0;
    for (const base of layout.bases) altered |= values[base + wire] ^ values[base + from];
    return ~altered === 0;
  };
  const pins = copiesOf(members, 'operand');
  const tried = new Set<number | undefined>([from]);
  for (const rewiring of rewirings(members, isOneBit, mayFit)) {
    const to = rewiring(members[0]);
    if (to === undefined || tried.has(to)) continue;
    const sources: number[] = [];
    for (const member of members) {
      const signal = rewiring(member);
      if (signal === undefined) break;
      for (const base of member.layout.bases)
        sources.push(signal < FIRST_INPUT ? signal : base + signal);
    }
    if (sources.length < pins.length) continue;
    tried.add(to);
    yield {
      change: { kind: 'rewire', from, to, isOneBit },
      patch: rewired(network, pins, sources),
    };
  }
}
