import { firstWhere } from '../../common/binary-search';
import { remembered } from '../../common/memo';
import { FIRST_INPUT } from '../../netlist/circuit';
import { linksOf, type Link, type NodeLayout } from './layout';
import type { ModuleModel, NetModel, Origin } from './model';
import { NodeCode } from './network';

/** A node or a pin of a module, as an offset, and the signal that it drives or reads. */
export interface Member {
  readonly layout: NodeLayout;
  readonly at: number;
  readonly signal: number;
}

/** All that one piece of text became: in each bit, each pass of a loop and each parameter set. */
export interface FaultSite extends Origin {
  /** The members of a `gate` are nodes; the others' are pins. */
  readonly kind: 'gate' | 'operand' | 'wiring' | 'output';
  readonly members: Member[];
}

/** The connections of one instantiation, port by port. */
export interface Instantiation extends Origin {
  readonly ports: Map<number, FaultSite>;
}

export function netAt({ nets }: ModuleModel, signal: number): NetModel | undefined {
  const net = nets.at(
    firstWhere(0, nets.length, (at) => signal < nets[at].firstBit + nets[at].width),
  );
  return net && net.firstBit <= signal ? net : undefined;
}

/** Groups a design's nodes and pins by the text that they come from. */
export class Sites {
  readonly all = new Map<string, FaultSite>();
  readonly instantiations = new Map<string, Instantiation>();

  constructor(private readonly layouts: readonly NodeLayout[]) {}

  /** Leaves out what has a single copy that `matters` rules out, as most of a flat netlist is. */
  *collect(matters: (node: number) => boolean): Generator<number, void> {
    for (const [module, layout] of this.layouts.entries()) {
      const { model, bases } = layout;
      const { gateTokens, firstGate } = model;
      const uses = new Map<number, number>();
      for (let at = 0; at < gateTokens.length; at += 2)
        uses.set(gateTokens[at], (uses.get(gateTokens[at]) ?? 0) + 1);
      for (let gate = 0; gate < model.gateCell.length; gate++) {
        const isAlone = bases.length === 1 && uses.get(gateTokens[gate * 2]) === 1;
        if (!isAlone || matters(bases[0] + firstGate + gate)) this.addGate(module, gate);
        if (gate % 1024 === 0) yield 0.5;
      }
      for (let wire = FIRST_INPUT; wire < firstGate; wire++) {
        const [token, signal] = [model.wireToken[wire], model.drivers[wire]];
        if (token < 0 || signal < 0 || signal >= firstGate) continue;
        const origin = { module, first: token, last: token };
        this.addPin(origin, 'wiring', '', { layout, at: wire * 2, signal });
      }
      for (let position = 0; position < model.instances.length; position++) {
        this.addInstance(module, position, linksOf(this.layouts, layout, position));
        if (position % 256 === 0) yield 0.5;
      }
    }
  }

  private addGate(module: number, gate: number): void {
    const layout = this.layouts[module];
    const { model, innerStart, sources, codes } = layout;
    const origin = {
      module,
      first: model.gateTokens[gate * 2],
      last: model.gateTokens[gate * 2 + 1],
    };
    const signal = model.firstGate + gate;
    const nodes = [signal];
    for (let node = innerStart[gate]; node < innerStart[gate + 1]; node++) nodes.push(node);
    nodes.forEach((node, part) => {
      const role = `${model.gateCell[gate]} ${part}`;
      this.add(origin, 'gate', role, { layout, at: node, signal });
      const pins = (codes[node] & NodeCode.Function) === NodeCode.Buffer ? 1 : 2;
      for (let side = 0; side < pins; side++) {
        const at = node * 2 + side;
        if (sources[at] >= model.firstGate) continue;
        this.addPin(origin, 'operand', `${role} ${side}`, { layout, at, signal: sources[at] });
      }
    });
  }

  private addInstance(module: number, position: number, links: readonly Link[]): void {
    const layout = this.layouts[module];
    const { token, portTokens, module: child } = layout.model.instances[position];
    const { ports } = remembered(this.instantiations, `${layout.model.source} ${token}`, () => ({
      module,
      first: token,
      last: token,
      ports: new Map<number, FaultSite>(),
    }));
    for (const { port, reader, source } of links) {
      const { isInput } = this.layouts[child].model.ports[port];
      const origin = { module, first: portTokens[port], last: portTokens[port] };
      const kind = isInput ? 'wiring' : 'output';
      const member = { layout, at: reader * 2, signal: isInput ? source : reader };
      if (member.signal < layout.model.firstGate) this.addPin(origin, kind, `${port}`, member);
      remembered(ports, port, (): FaultSite => ({ ...origin, kind, members: [] })).members.push(
        member,
      );
    }
  }

  private addPin(origin: Origin, kind: FaultSite['kind'], role: string, member: Member): void {
    const net = netAt(member.layout.model, member.signal);
    this.add(origin, kind, `${role} ${net?.token ?? 'none'}`, member);
  }

  private add(
    { module, first, last }: Origin,
    kind: FaultSite['kind'],
    role: string,
    member: Member,
  ): void {
    const key = `${member.layout.model.source} ${first} ${last} ${kind} ${role}`;
    const site = remembered(this.all, key, (): FaultSite => ({
      module,
      first,
      last,
      kind,
      members: [],
    }));
    site.members.push(member);
  }
}

/** The stretches of a site that may be one term of a concatenation: ranges, repeats and single bits. */
export function partsOf({ members }: FaultSite): Member[][] {
  const parts = members.length > 1 ? members.map((member) => [member]) : [];
  for (const stride of [0, 1]) {
    let start = 0;
    for (let end = 1; end <= members.length; end++) {
      if (members.at(end)?.signal === members[end - 1].signal + stride) continue;
      if (end - start > 1 && end - start < members.length) parts.push(members.slice(start, end));
      start = end;
    }
  }
  return parts;
}
