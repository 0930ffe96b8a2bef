// The code that a module's parameters switch off: the names in it that elaboration never came to.
import { memoise, remembered } from '../common/memo';
import type { Span } from '../common/place';
import type { ElaboratedModule, Net } from '../elaborate/module';
import type { Expression, Item, Statement } from '../syntax/ast';
import { clausesIn, nameIn, nestedIn } from '../syntax/clauses';
import { namesSetBy, statementsWithin, subexpressions, testsOf } from '../syntax/walk';

export interface SwitchedOff {
  /** The module's signals that other parameters would put to use. */
  readonly wanted: ReadonlySet<number>;
  /** The nets that other parameters would drive. */
  readonly driven: ReadonlySet<Net>;
}

/** For each name that an enclosing block declares, the token of that declaration. */
type Locals = ReadonlyMap<string, number>;

/** The tests of each `if`, `case` and loop around a statement. */
type Guards = readonly (readonly Expression[])[];

interface Use {
  readonly name: string;
  readonly nets: readonly Net[];
  readonly isBuilt: boolean;
}

function withLocals(outer: Locals, node: Item | Statement): Locals {
  const items = node.kind === 'generate-block' ? node.items : 'locals' in node ? node.locals : [];
  const own = items.flatMap((item) => (item.kind === 'declaration' ? item.name : []));
  if (own.length === 0) return outer;
  return new Map([...outer, ...own.map(({ name, first }) => [name, first] as const)]);
}

class Search implements SwitchedOff {
  readonly wanted = new Set<number>();
  readonly driven = new Set<Net>();
  private readonly read = new Set<Net>();
  /** Expressions that are built, and whose value goes only to code that is not. */
  private readonly idle: Set<Span>;
  /** For each variable, what its assignments are made of: their values and the tests around them. */
  private readonly sources = new Map<Net, { groups: Guards; locals: Locals }[]>();
  private readonly built = new Set<number>();
  /** By name, by `.name` in a generate block, and by the token of the declaration. */
  private readonly nets = new Map<string | number, Net[]>();

  constructor(private readonly module: ElaboratedModule) {
    const { ast, mentions, nets, masked } = module;
    this.idle = new Set(masked);
    for (let at = 0; at < mentions.length; at += 4) this.built.add(mentions[at]);
    for (const net of nets) {
      for (const key of new Set([net.name, net.name.replace(/^.*\./, '.'), net.span.first]))
        remembered(this.nets, key, () => []).push(net);
    }
    for (const item of ast.items) this.visit(item, new Map(), []);
    this.followVariables();
    this.collectSignals();
  }

  private usesIn(roots: readonly Expression[], locals: Locals): Use[] {
    return [...subexpressions(roots)].flatMap((node) => {
      if (node.kind !== 'name' && node.kind !== 'member') return [];
      const { kind, name, last } = node;
      const key = kind === 'member' ? `.${name}` : (locals.get(name) ?? name);
      return { name, nets: this.nets.get(key) ?? [], isBuilt: this.built.has(last) };
    });
  }

  /** Returns whether anything in it is switched off. */
  private visit(node: Item | Statement, outer: Locals, guards: Guards): boolean {
    if (node.kind === 'subroutine') return false;
    if (node.kind === 'process') this.noteOverridden(node.body, outer);
    const locals = withLocals(outer, node);
    const tests = testsOf(node);
    const clauses = clausesIn(node);
    const values = clauses.flatMap((clause) => clause.values);
    // Which way a port goes is not known without its module.
    const targets = node.kind === 'instance' ? values : clauses.flatMap((clause) => clause.targets);
    const isCall = node.kind === 'call' && !node.name.startsWith('$');
    const skipped = this.usesIn(
      [...tests, ...values, ...targets, ...(isCall ? node.args : [])],
      locals,
    ).filter(({ isBuilt }) => !isBuilt);
    const set = new Set(targets.flatMap((target) => nameIn(target)?.name ?? namesSetBy(target)));
    const isOptional =
      skipped.length > 0 && guards.some((tests) => this.hasConstant(tests, locals));
    for (const { name, nets } of skipped) {
      for (const net of nets) {
        if (set.has(name) && isOptional) this.driven.add(net);
        if (!set.has(name) || node.kind === 'instance') this.read.add(net);
      }
    }
    for (const { name, nets } of node.kind === 'assignment' ? this.usesIn(targets, locals) : []) {
      for (const net of set.has(name) ? nets : [])
        remembered(this.sources, net, () => []).push({ groups: [values, ...guards], locals });
    }
    const around = tests.length > 0 ? [...guards, tests] : guards;
    const within = nestedIn(node).filter((inner) => this.visit(inner, locals, around));
    if (within.length > 0) for (const test of tests) this.idle.add(test);
    return within.length > 0 || skipped.some(({ nets }) => nets.length > 0);
  }

  private hasConstant(tests: Guards[number], locals: Locals): boolean {
    return tests.some((test) => this.madeOf(test, locals) !== 'nets');
  }

  private madeOf(test: Expression, locals: Locals): 'nets' | 'constants' | 'both' {
    const areNets = this.usesIn([test], locals).map(({ nets }) => nets.length > 0);
    if (!areNets.includes(true)) return 'constants';
    return areNets.includes(false) ? 'both' : 'nets';
  }

  /** After `if (!ENABLE) x = 0;`, what the procedure gave `x` before is switched off. */
  private noteOverridden(body: Statement, locals: Locals): void {
    const setIn = (root: Statement): string[] =>
      [...statementsWithin(root)].flatMap((node) =>
        node.kind === 'assignment' && this.built.has(node.target.first)
          ? namesSetBy(node.target)
          : [],
      );
    const statements = [...statementsWithin(body)];
    const overriddenAt = new Map<string, number>();
    for (const node of statements) {
      if (
        node.kind !== 'if' ||
        testsOf(node).some((test) => this.madeOf(test, locals) !== 'constants')
      )
        continue;
      for (const name of setIn(node))
        overriddenAt.set(name, Math.max(node.first, overriddenAt.get(name) ?? 0));
    }
    for (const node of overriddenAt.size > 0 ? statements : []) {
      if (setIn(node).some((name) => node.last < (overriddenAt.get(name) ?? 0)))
        for (const each of node.kind === 'assignment' ? [node.value] : testsOf(node))
          this.idle.add(each);
    }
  }

  /** A variable that nothing reads now has lost the word-level part of its logic, so no wire leads back from it. */
  private followVariables(): void {
    const followed = new Set<Guards[number]>();
    for (const net of this.read) {
      for (const { groups, locals } of this.sources.get(net) ?? []) {
        for (const group of groups.filter((each) => !followed.has(each))) {
          followed.add(group);
          for (const expression of group) this.idle.add(expression);
          for (const source of this.usesIn(group, locals).flatMap(({ nets }) => nets))
            this.read.add(source);
        }
      }
    }
  }

  private collectSignals(): void {
    const { mentions, nets, gates, firstGate } = this.module;
    const want = (first: number, count: number): void => {
      for (let signal = first; signal < first + count; signal++) this.wanted.add(signal);
    };
    for (const { firstBit, shape } of this.read) want(firstBit, shape.width);
    const isIdle = new Uint8Array(this.module.ast.last + 1);
    for (const { first, last } of this.idle) isIdle.fill(1, first, last + 1);
    for (let at = 0; at < mentions.length; at += 4) {
      const [token, net, offset, width] = mentions.subarray(at, at + 4);
      if (isIdle[token]) want(nets[net].firstBit + offset, width);
    }
    gates.span.forEach(({ first, last }, gate) => {
      if (isIdle[first] && isIdle[last]) want(firstGate + gate, 1);
    });
  }
}

const NOTHING: SwitchedOff = { wanted: new Set(), driven: new Set() };

/** A plain netlist has nothing that could be switched, and may be very long. */
const isPlain = ({ kind }: Item): boolean =>
  ['declaration', 'assign', 'gate', 'instance'].includes(kind);

export const switchedOff = memoise((module: ElaboratedModule): SwitchedOff => {
  if (module.ast.items.every(isPlain)) return NOTHING;
  const { wanted, driven } = new Search(module);
  return { wanted, driven };
});

/** Whether the module, or one that it hands the wire to, reads it in code that is switched off. */
export function isWantedWithin(module: ElaboratedModule, wire: number): boolean {
  if (switchedOff(module).wanted.has(wire)) return true;
  return module.instances.some(({ module: child, connections }) => {
    let offset = connections.indexOf(wire);
    for (const { firstBit, shape } of offset < 0 ? [] : child.ports) {
      if (offset < shape.width) return isWantedWithin(child, firstBit + offset);
      offset -= shape.width;
    }
    return false;
  });
}
