// The first pass: declares every name and unrolls generate constructs, so that logic may refer ahead.
import * as l10n from '@vscode/l10n';
import type { Declaration, Expression, Item, ItemOf, Typedef } from '../../syntax/ast';
import type { Typed } from '../bits/value';
import type { Frame } from '../context';
import { declareConstants, declareEnumMembers, declareParameter } from '../expressions/constants';
import { combineDeclarations, storageOf } from '../expressions/types';
import { fillingOf } from '../procedural/ram-loops';
import { Refusal, unsupported } from '../refusal';
import { Scope } from '../scope';
import { SCALAR } from '../shape';
import { chosenBlock, declareGenvar, loopIndices } from './generate';

export type LogicItem = ItemOf<
  'declaration' | 'assign' | 'instance' | 'gate' | 'process' | 'table' | 'defparam'
>;

export interface Placed {
  readonly frame: Frame;
  readonly item: LogicItem;
}

const PLAIN_NET_TYPES = new Set(['wire', 'tri', 'uwire', 'supply0', 'supply1']);

function declareNet(frame: Frame, declaration: Declaration): void {
  const { name, type, netType } = declaration;
  if (netType && !PLAIN_NET_TYPES.has(netType))
    throw unsupported(l10n.t('{0} nets', netType), name);
  declareEnumMembers(frame, type);
  frame.scope.declare(name, storageOf(frame, declaration, frame.scope.prefix + name.name));
}

export class Declarer {
  /** What the second pass builds, in source order. */
  readonly placed: Placed[] = [];

  declareItems(frame: Frame, items: readonly Item[], overrides?: ReadonlyMap<string, Typed>): void {
    const { context, scope } = frame;
    for (const item of items) {
      if (item.kind === 'unsupported') context.refuse(unsupported(item.what, item));
      if (item.kind === 'parameter')
        context.attempt(item, () => declareParameter(frame, item, overrides?.get(item.name.name)));
      if (item.kind === 'subroutine')
        context.attempt(item, () =>
          scope.declare(item.name, { kind: 'subroutine', subroutine: item, scope }),
        );
    }
    const combined = scope.parent ? items : combineDeclarations(items);
    for (const item of combined) {
      if (item.kind === 'declaration' || item.kind === 'typedef')
        context.attempt(item.name, () => this.declareName(frame, item));
    }
    let constructs = 0;
    for (const item of combined) {
      if (item.kind.startsWith('generate'))
        context.attempt({ first: item.first, last: item.first }, () =>
          this.generate(frame, item, `genblk${++constructs}`),
        );
      else if (isLogic(item)) this.placed.push({ frame, item });
    }
  }

  /** A name that is only ever connected or assigned is a one-bit wire. */
  declareImplicitNets(): void {
    const declare = (frame: Frame, expression: Expression | undefined): void => {
      if (expression?.kind === 'concat') for (const part of expression.parts) declare(frame, part);
      if (expression?.kind !== 'name' || frame.scope.find(expression.name)) return;
      frame.scope.declare(
        expression,
        frame.context.addNet(frame.scope.prefix + expression.name, expression, SCALAR),
      );
    };
    for (const { frame, item } of this.placed) {
      if (item.kind === 'assign') declare(frame, item.target);
      if (item.kind === 'gate') for (const terminal of item.terminals) declare(frame, terminal);
      if (item.kind === 'instance') for (const { value } of item.connections) declare(frame, value);
    }
  }

  private declareName(frame: Frame, item: Declaration | Typedef): void {
    try {
      if (item.kind === 'typedef') declareConstants(frame, item);
      else declareNet(frame, item);
    } catch (refusal) {
      if (refusal instanceof Refusal && !frame.scope.own(item.name.name))
        frame.scope.declare(item.name, { kind: 'refused', refusal });
      throw refusal;
    }
  }

  private generate(frame: Frame, item: Item, unnamed: string): void {
    if (item.kind === 'generate-for') return this.generateLoop(frame, item, unnamed);
    const block = chosenBlock(frame, item);
    if (!block) return;
    // A bare begin-end inside `generate` only groups its items.
    if (block === item && !block.name) return this.declareItems(frame, block.items);
    const scope = new Scope(frame.scope, `${frame.scope.prefix}${block.name?.name ?? unnamed}.`);
    if (block.name) frame.scope.declare(block.name, { kind: 'block', scope });
    this.declareItems({ context: frame.context, scope }, block.items);
  }

  private generateLoop(frame: Frame, loop: ItemOf<'generate-for'>, unnamed: string): void {
    const { context } = frame;
    const { variable, body } = loop;
    const fillsRam = (item: Item): boolean =>
      item.kind === 'process' &&
      item.keyword === 'initial' &&
      fillingOf(frame.scope, item.body)?.scratch.length === 0;
    if (body.items.length > 0 && body.items.every(fillsRam)) return;
    const scopes = new Map<number, Scope>();
    for (const index of loopIndices(frame, loop)) {
      const scope = new Scope(
        frame.scope,
        `${frame.scope.prefix}${body.name?.name ?? unnamed}[${index}].`,
      );
      declareGenvar(scope, variable, () => index);
      scopes.set(index, scope);
    }
    if (body.name) frame.scope.declare(body.name, { kind: 'blocks', scopes });
    for (const scope of scopes.values()) this.declareItems({ context, scope }, body.items);
  }
}

function isLogic(item: Item): item is LogicItem {
  if (item.kind === 'declaration')
    return item.value !== undefined || item.netType?.startsWith('supply') === true;
  return ['assign', 'instance', 'gate', 'process', 'table', 'defparam'].includes(item.kind);
}
