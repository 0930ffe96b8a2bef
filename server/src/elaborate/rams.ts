// Which arrays are RAMs, and what their ports are connected to.
import { memoise, remembered } from '../common/memo';
import type { Declaration, Expression, Item, ModuleAst, Statement } from '../syntax/ast';
import { itemsWithin, namesIn, namesSetBy, partsOf } from '../syntax/walk';
import { FIRST_NODE } from './bits/graph';
import { isConstant, type Bits, type Value } from './bits/value';
import type { Frame, ModuleContext } from './context';
import type { RamBlock } from './module';
import type { Storage } from './scope';
import { isArray, sizeOf, type Shape } from './shape';

/** An array of no more bits than this is cheap enough as flip-flops, however many words it has. */
const MOST_REGISTER_BITS = 512;

/** The dimensions that an address selects from. The others lie inside a word. */
const addressLevels = ({ unpacked }: Shape): number => Math.max(unpacked, 1);

function wordsOf(shape: Shape): number {
  return shape.dimensions.slice(0, addressLevels(shape)).reduce((n, each) => n * sizeOf(each), 1);
}

/**
 * The names that a procedure assigns at an index that is made of more than parameters and loop
 * counters, each with the edges that those procedures wait for.
 */
const addressedNames = memoise(({ items }: ModuleAst): Map<string, Set<string>> => {
  const all = itemsWithin(items);
  const constantOf = (item: Item): string | [] =>
    item.kind === 'parameter'
      ? item.name.name
      : item.kind === 'generate-for'
        ? item.variable.name
        : [];
  const constants = new Set(all.flatMap(constantOf));
  const names = new Map<string, Set<string>>();
  let clock: string | undefined;
  const note = (target: Expression, counters: readonly string[]): void => {
    if (target.kind === 'concat') for (const part of target.parts) note(part, counters);
    if (target.kind !== 'index') return 'base' in target ? note(target.base, counters) : undefined;
    if (namesIn([target.index]).every((name) => constants.has(name) || counters.includes(name)))
      return note(target.base, counters);
    let path: Expression = target;
    while (path.kind === 'index') path = path.base;
    if (!('name' in path)) return;
    const clocks = remembered(names, path.name, () => new Set<string>());
    if (clock) clocks.add(clock);
  };
  const visit = (node: Statement, counters: readonly string[]): void => {
    if (node.kind === 'assignment') note(node.target, counters);
    const own = node.kind === 'loop' ? node.step.flatMap(({ target }) => namesSetBy(target)) : [];
    for (const inner of partsOf(node).inner) visit(inner, [...counters, ...own]);
  };
  for (const item of all) {
    const event = item.kind === 'process' ? item.events.at(0) : undefined;
    clock = event?.edge && `${event.edge} ${namesIn([event.signal]).join()}`;
    if (item.kind === 'process' && item.keyword !== 'initial') visit(item.body, []);
    if (item.kind === 'subroutine') for (const statement of item.body) visit(statement, []);
  }
  return names;
});

/** An array whose contents are not modelled. What is read from it may be anything. */
export class Ram {
  /** The nodes at its ports: addresses, data, enables and clocks. */
  readonly inputs = new Set<number>();
  readonly tokens = new Set<number>();
  readonly reads = { fixed: false, addressed: false };
  readonly writes = { fixed: false, addressed: false };
  /** It is used as a bundle of wires: read whole, driven by `assign`, or a combinational scratch array. */
  isWiring = false;

  constructor(
    readonly shape: Shape,
    private readonly context: ModuleContext,
  ) {}

  connect(value: Value): void {
    if (typeof value === 'bigint') return;
    for (const node of value)
      if (node >= FIRST_NODE) this.inputs.add(this.context.graph.markBoundary(node));
  }

  /** Wires that nothing in the module drives, as if they were the outputs of an instance. */
  unknown(width: number): Bits {
    const first = this.context.graph.addWires(this.context.allowWidth(width));
    return Array.from({ length: width }, (_, bit) => first + bit);
  }

  /** `indices` are the values in the selects after its name. */
  read(indices: readonly Value[], width: number): Bits {
    this.reads[this.kindOf(indices)] = true;
    this.isWiring ||= indices.length === 0;
    for (const index of indices) this.connect(index);
    return this.unknown(width);
  }

  /** Initial values are contents, and no port. */
  write({ run }: Frame, indices: readonly Value[], data: Value): void {
    if (run?.kind === 'once') return;
    const kind = this.kindOf(indices);
    this.writes[kind] = true;
    this.isWiring ||= !run || (run.kind === 'combinational' && kind === 'fixed');
    for (const value of [...indices, data, run ? [run.state.path] : []]) this.connect(value);
    run?.rams.add(this);
  }

  private kindOf(indices: readonly Value[]): 'fixed' | 'addressed' {
    return indices.slice(0, addressLevels(this.shape)).every(isConstant) ? 'fixed' : 'addressed';
  }
}

/** The RAMs of one module. An array that looks like one is built as one, and its use then confirms that. */
export class Rams {
  private readonly all = new Map<Storage, Ram>();

  /** `exact` names the arrays that are known not to be RAMs. */
  constructor(
    private readonly context: ModuleContext,
    private readonly exact: ReadonlySet<string>,
  ) {}

  /** Undefined if the variable is to be built bit by bit. */
  declare(name: string, { name: span, direction }: Declaration, shape: Shape): Storage | undefined {
    const { ast, limits } = this.context;
    if (direction || !isArray(shape) || this.exact.has(name)) return undefined;
    const words = wordsOf(shape);
    if (!Number.isSafeInteger(shape.width) || shape.width / words > limits.vectorBits)
      return undefined;
    const isLarge = words > limits.registerWords && shape.width > MOST_REGISTER_BITS;
    const clocks = addressedNames(ast).get(span.name);
    // No flip-flop has two clocks, so such an array is a RAM however small it is.
    if (!this.isHuge(shape) && !(clocks && (isLarge || clocks.size > 1))) return undefined;
    const ram = new Ram(shape, this.context);
    const storage: Storage = { kind: 'storage', name, span, shape, ram, read: false };
    this.all.set(storage, ram);
    return storage;
  }

  /** The arrays that turned out to be none. The module must be built again. */
  mistaken(): string[] {
    return [...this.all].flatMap(([{ name }, ram]) => (this.isConfirmed(ram) ? [] : name));
  }

  /** Their inputs are still nodes of the graph. */
  blocks(): RamBlock[] {
    return [...this.all].map(([{ name, span, shape }, { inputs, tokens, writes }]) => ({
      name,
      span,
      tokens: tokens.add(span.first),
      words: wordsOf(shape),
      bits: shape.width,
      isReadOnly: !writes.fixed && !writes.addressed && !this.context.gap,
      inputs: Int32Array.from(inputs),
    }));
  }

  private isHuge({ width }: Shape): boolean {
    return width > this.context.limits.vectorBits;
  }

  private isConfirmed({ shape, reads, writes, isWiring }: Ram): boolean {
    if (isWiring) return false;
    // Its ports may be in the code that could not be built.
    if (this.context.gap) return true;
    if (this.isHuge(shape)) return reads.addressed || writes.addressed;
    return writes.addressed && (reads.addressed || !reads.fixed);
  }
}
