import { memoise, remembered } from '../common/memo';
import type { ChildInstance, ElaboratedModule } from '../elaborate/module';
import type { Instance, ModuleAst } from '../syntax/ast';
import { clausesOf, nameIn, termsOf } from '../syntax/clauses';
import type { ModuleModel } from './evidence/model';

const instancesOf = memoise((ast: ModuleAst) => {
  const instances = new Map<number, Instance>();
  for (const { owner } of clausesOf(ast))
    if (owner.kind === 'instance') instances.set(owner.last, owner);
  return instances;
});

function portTokens(ast: ModuleAst, { module, span, nameSpan }: ChildInstance): number[] {
  const connections = instancesOf(ast).get(span.last)?.connections ?? [];
  return module.ports.map(({ name }, position) => {
    const connection = connections.find((pin, at) =>
      pin.name ? pin.name.name === name : at === position,
    );
    return (connection?.value ?? nameSpan).first;
  });
}

function wireTokens({ ast, mentions, nets, firstGate }: ElaboratedModule): Int32Array {
  const assigned = new Set<number | undefined>();
  for (const { targets } of clausesOf(ast))
    for (const term of termsOf(targets)) assigned.add(nameIn(term)?.first);
  const tokens = new Int32Array(firstGate).fill(-1);
  for (let at = 0; at < mentions.length; at += 4) {
    if (!assigned.has(mentions[at])) continue;
    const first = nets[mentions[at + 1]].firstBit + mentions[at + 2];
    tokens.fill(mentions[at], first, first + mentions[at + 3]);
  }
  return tokens;
}

/** `modules` must have children before their parents. */
export function modelsOf(modules: readonly ElaboratedModule[]): ModuleModel[] {
  const numbers = new Map(modules.map((module, index) => [module, index]));
  const sources = new Map<ModuleAst, number>();
  return modules.map((module) => {
    const { ast, firstGate, drivers, gates } = module;
    const gateTokens = new Int32Array(gates.span.length * 2);
    gates.span.forEach(({ first, last }, gate) => {
      gateTokens[gate * 2] = first;
      gateTokens[gate * 2 + 1] = last;
    });
    return {
      source: remembered(sources, ast, () => sources.size),
      nets: module.nets.map(({ name, span, firstBit, shape }) => ({
        name,
        token: span.first,
        firstBit,
        width: shape.width,
        lowIndex: shape.dimensions.at(-1)?.right ?? 0,
      })),
      ports: module.ports.map(({ firstBit, shape, direction }) => ({
        firstBit,
        width: shape.width,
        isInput: direction === 'input',
      })),
      firstGate,
      drivers,
      wireToken: wireTokens(module),
      gateCell: gates.cell,
      pinStart: gates.pinStart,
      pins: gates.pins,
      gateTokens,
      instances: module.instances.map((child) => ({
        module: numbers.get(child.module) ?? -1,
        token: child.nameSpan.first,
        portTokens: portTokens(ast, child),
        connections: child.connections,
      })),
    };
  });
}
