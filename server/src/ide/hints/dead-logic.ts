// Removes what lint reports as unused, with the unused logic around it and the nets that are left over.
import * as l10n from '@vscode/l10n';
import { remembered } from '../../common/memo';
import type { Span } from '../../common/place';
import { netOf } from '../../elaborate/module';
import { lint } from '../../lint';
import { flatten } from '../../netlist/flatten';
import { TOP } from '../../netlist/instance-tree';
import type { Item } from '../../syntax/ast';
import { contains } from '../../syntax/clauses';
import { deleteItems } from './deletion';
import type { ModuleText } from './module-text';
import type { Proposal } from './proposal';

const leafOf = (name: string): string => name.replace(/^(\w+(\[-?\d+\])?\.)+/, '');

/** For each statement that no output needs in any copy, the unused signals that it drives or reads. */
function deadStatements(text: ModuleText): Map<Item, number[]> {
  const { module } = text;
  const { live, instances } = flatten(module);
  const isIdle = new Map<number, boolean>();
  module.instances.forEach(({ span }, position) => {
    const instance = instances.firstChild[TOP] + position;
    const slots = live.subarray(instances.base[instance], instances.base[instance + 1]);
    isIdle.set(span.last, isIdle.get(span.last) !== false && !slots.includes(1));
  });
  const declared = new Map<number, number[]>();
  for (const { span, firstBit, shape } of module.nets)
    for (let bit = 0; bit < shape.width; bit++)
      remembered(declared, span.last, () => []).push(firstBit + bit);

  const drivenBy = (item: Item): number[] => {
    if (item.kind === 'assign') return text.signalsIn(item.target);
    if (item.kind === 'gate') return text.signalsIn(item.terminals[0]);
    if (item.kind !== 'declaration' || !item.value || item.direction) return [];
    return declared.get(item.name.last) ?? [];
  };
  const dead = new Map<Item, number[]>();
  for (const item of text.items) {
    const driven = drivenBy(item);
    const isDead =
      item.kind === 'instance'
        ? isIdle.get(item.last)
        : driven.length > 0 && driven.every((signal) => !live[signal]);
    if (isDead) dead.set(item, [...driven, ...text.signalsIn(item).filter((x) => !live[x])]);
  }
  return dead;
}

/** Whether the name stands anywhere else: in a branch that is not taken, or behind an `ifdef`, too. */
function isNamedOutside(text: ModuleText, name: string, spans: readonly Span[]): boolean {
  const { ast, mentions, nets } = text.module;
  const isOutside = (token: number): boolean =>
    !spans.some(({ first, last }) => first <= token && token <= last);
  for (let at = 0; at < mentions.length; at += 4)
    if (nets[mentions[at + 1]].name === name && isOutside(mentions[at])) return true;
  for (let at = ast.first; at <= ast.last; at++) {
    const isPin = (): boolean => text.token(at - 1) === '.' && text.token(at + 1) === '(';
    if (text.token(at).replace(/^\\/, '') === name && isOutside(at) && !isPin()) return true;
  }
  return text.commentsIn(ast).some((gap) => gap.includes('`') && gap.includes(name));
}

function removal(
  text: ModuleText,
  statements: ReadonlySet<Item>,
  signals: ReadonlySet<number>,
  spans: readonly Span[],
): Proposal[] {
  const gone = new Set(statements);
  const names = new Set([...signals].flatMap((signal) => netOf(text.module, signal)?.name ?? []));
  const isDeclared = (name: string): boolean => text.declarationsOf(name).length > 0;
  for (const name of new Set([...names].map((x) => (isDeclared(x) ? x : leafOf(x))))) {
    const declarations = text.declarationsOf(name);
    if (declarations.some(({ direction }) => direction === 'input')) continue;
    const own = [...statements, ...declarations.map((declaration) => declaration.name)];
    if (!isNamedOutside(text, name, own)) {
      for (const declaration of declarations) if (!declaration.value) gone.add(declaration);
    } else if (text.isGeneric) {
      // With other parameters, that other mention may read it.
      return [];
    }
  }
  const edits = deleteItems(text, gone);
  return edits
    ? [{ code: 'unused-logic', spans, edits, title: l10n.t('Remove unused logic') }]
    : [];
}

/** One for each group of unused statements that are wired together. */
export function* removals(text: ModuleText): Generator<Proposal> {
  const warnings = unusedSpans(text);
  if (warnings.length === 0) return;
  const dead = deadStatements(text);
  const touching = new Map<number, Item[]>();
  for (const [item, signals] of dead)
    for (const signal of signals) remembered(touching, signal, () => []).push(item);
  for (const seed of dead.keys()) {
    if (!warnings.some((span) => contains(seed, span))) continue;
    const [group, signals] = [new Set([seed]), new Set<number>()];
    for (const item of group) {
      for (const signal of dead.get(item) ?? []) {
        if (!signals.has(signal)) touching.get(signal)?.forEach((other) => group.add(other));
        signals.add(signal);
      }
      dead.delete(item);
    }
    const spans = warnings.filter((span) => [...group].some((item) => contains(item, span)));
    yield* removal(text, group, signals, spans);
  }
}

export function unusedSpans({ module }: ModuleText): Span[] {
  return lint(module, module).flatMap(({ code, where }) => (code === 'unused-logic' ? where : []));
}
