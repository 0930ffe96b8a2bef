import * as l10n from '@vscode/l10n';
import type { Library, StorageKind } from '../cells/cell';
import { choicesOf } from '../cells/choices';
import { Op } from '../cells/patterns';
import { diagnose, type Diagnostic } from '../common/diagnostic';
import { exert } from '../common/effort';
import { isHeapFull } from '../common/heap';
import { IntList } from '../common/int-list';
import type { Limits } from '../common/limits';
import { remembered } from '../common/memo';
import type { Span } from '../common/place';
import type { ModuleAst } from '../syntax/ast';
import { FoldingLogic } from './bits/folding';
import { LogicGraph, X, type Site } from './bits/graph';
import type { Value } from './bits/value';
import { Usage } from './blame';
import { Coverage } from './coverage';
import type { Call, Callee } from './expressions/callee';
import type { Reader } from './hazards/sensitivity';
import { StaticVariables } from './hazards/static-variables';
import { NO_DRIVER, type Gap } from './module';
import type { DataFile } from './procedural/memory-file';
import type { Register } from './procedural/registers';
import { Rams } from './rams';
import { LimitExceeded, Refusal } from './refusal';
import { Roms } from './roms';
import type { Scope, Storage } from './scope';
import { bitName, type Shape } from './shape';
import type { Run } from './state';

/** Where an expression is read: in which module and scope, and during which procedure. */
export interface Frame {
  readonly context: ModuleContext;
  readonly scope: Scope;
  readonly run?: Run;
}

export type WiredStorage = Storage & Required<Pick<Storage, 'wires'>>;

/** A cell that the source names, in nodes of the logic graph. */
export interface PlacedCell {
  readonly cell: number;
  readonly inputs: readonly number[];
  /** A wire with no driver, which stands for the cell's output. */
  readonly output: number;
  readonly site: Site;
}

const MOST_OF_ONE_CODE = 50;
const SIMULATOR_TASK =
  /^\$(\w+\$plusargs|f(open|close|flush|gets?c?|scanf|read)|u?random|(real)?time)$/;
const BITS_PER_STEP = 256;

/** Everything gathered while one module is elaborated. */
export class ModuleContext {
  readonly graph: LogicGraph;
  readonly logic: FoldingLogic;
  readonly coverage: Coverage;
  readonly statics = new StaticVariables(this);
  /** The combinational code that a simulator might not run when it should. */
  readonly readers: Reader[] = [];
  /** The nodes that an `if` or a `case` looks at. */
  readonly tested = new Set<number>();
  /** The labels of a `case` that are no constants. */
  readonly selects = new Set<number>();
  /** The operands that a constant decides over, as in `a && ENABLE`. */
  readonly masked = new Set<Span>();
  readonly nets: WiredStorage[] = [];
  /** Those of the nets that hold `x`, not `z`, until they are assigned. */
  readonly variables = new Set<Storage>();
  /** The first token of each output of a `buf`. */
  readonly buffered = new Set<number>();
  readonly mentions = new IntList();
  readonly registers: Register[] = [];
  readonly placed: PlacedCell[] = [];
  readonly roms = new Roms();
  readonly rams: Rams;
  readonly diagnostics: Diagnostic<Span>[] = [];
  gap: Gap | undefined;
  /** It calls a system task that only a simulator has, such as `$value$plusargs`. */
  isSimulationModel = false;
  /** The item being built. */
  item: Span;
  callDepth = 0;
  private readonly steps = new Usage();
  private readonly inverses = new Map<number, number>();
  private readonly reported = new Map<string, Set<number>>();

  constructor(
    readonly ast: ModuleAst,
    readonly library: Library,
    readonly limits: Limits,
    readonly readData: (name: string) => DataFile | undefined,
    /** An expression may call a function, whose statements hold expressions in turn. */
    readonly expandCall: (frame: Frame, callee: Callee, call: Call) => Value,
    notRams: ReadonlySet<string> = new Set(),
  ) {
    this.rams = new Rams(this, notRams);
    this.graph = new LogicGraph(limits, choicesOf(library), ast.name);
    this.logic = new FoldingLogic(this.graph);
    this.coverage = new Coverage(this.logic);
    this.item = ast.name;
    if (ast.damaged) this.gap = { cause: 'syntax', module: ast.name.name };
  }

  /** Once per place, however often a generate loop passes it. */
  report(diagnostic: Diagnostic<Span>): void {
    // A width may rest on what a syntax error left out.
    if (this.ast.damaged && diagnostic.code === 'width-mismatch') return;
    const places = this.reported.get(diagnostic.code) ?? new Set();
    const most = diagnostic.code === 'unsupported' ? 1 : MOST_OF_ONE_CODE;
    if (places.has(diagnostic.where.first) || places.size >= most) return;
    this.reported.set(diagnostic.code, places.add(diagnostic.where.first));
    this.diagnostics.push(diagnostic);
  }

  refuse({ diagnostic, gap, what }: Refusal): void {
    // What a syntax error or an unsupported construct left out explains the names that are now missing.
    const explained = gap === 'error' && (this.ast.damaged || this.gap?.cause === 'unsupported');
    this.isSimulationModel ||= gap === 'unsupported' && SIMULATOR_TASK.test(what ?? '');
    if (!explained) this.report(diagnostic);
    this.gap ??= { cause: gap, module: this.ast.name.name, what };
  }

  /** Builds one item. If that is refused, the module goes on without it. */
  attempt(item: Span, build: () => void): void {
    this.item = this.graph.site = item;
    if (isHeapFull()) throw new LimitExceeded('memory');
    try {
      build();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.coverage.guards.length = 0;
      this.refuse(error);
    }
  }

  spend(steps: number, where = this.item): void {
    exert(steps);
    this.steps.add(where, steps);
    if (this.steps.total > this.limits.generateSteps)
      throw new LimitExceeded('generateSteps', this.steps.heaviest());
  }

  /** Passes a width that is about to be used. Very wide values count as steps, to bound the time. */
  allowWidth(width: number): number {
    if (width > this.limits.vectorBits) throw new LimitExceeded('vectorBits');
    if (width > 4 * BITS_PER_STEP) this.spend(width / BITS_PER_STEP);
    return width;
  }

  addNet(name: string, span: Span, shape: Shape, direction?: Storage['direction']): WiredStorage {
    const wires = { net: this.nets.length, first: this.graph.addWires(shape.width) };
    const net: WiredStorage = { kind: 'storage', name, span, shape, direction, wires, read: false };
    this.nets.push(net);
    this.mention(span.first, net, 0, shape.width);
    return net;
  }

  /** Its wire is driven by x until cells are mapped, which marks it as driven. */
  addRegister(
    kind: StorageKind,
    net: WiredStorage,
    bit: number,
    where: Span,
    pins: readonly number[],
  ): void {
    this.drive(net, bit, X, where);
    this.registers.push({ kind, net, bit, where, pins, initial: X });
  }

  /** One inverter serves all the registers that take a control signal the other way up. */
  inverse(node: number): number {
    return remembered(this.inverses, node, () =>
      this.graph.markBoundary(this.graph.gate(Op.Not, node)),
    );
  }

  /** Returns its output. */
  place(cell: number, inputs: readonly number[], output = this.graph.addWires(1)): number {
    if (this.placed.length >= this.limits.gates) throw new LimitExceeded('gates');
    this.placed.push({ cell, inputs, output, site: this.graph.site });
    return output;
  }

  /** A wire, unless the library has a buffer. */
  buffer(node: number): number {
    const { buffer } = choicesOf(this.library);
    return buffer === undefined ? node : this.place(buffer, [node]);
  }

  mention(token: number, { wires, ram }: Storage, offset: number, width: number): void {
    ram?.tokens.add(token);
    if (!wires) return;
    this.mentions.push(token);
    this.mentions.push(wires.net);
    this.mentions.push(offset);
    this.mentions.push(width);
  }

  isDriven(net: WiredStorage, offset: number): boolean {
    return this.graph.left.items[net.wires.first + offset] !== NO_DRIVER;
  }

  drive(net: WiredStorage, offset: number, node: number, where: Span): void {
    const wire = net.wires.first + offset;
    const { left, sites } = this.graph;
    if (net.direction !== 'input' && !this.isDriven(net, offset)) {
      left.items[wire] = node;
      sites[wire] = where;
      return;
    }
    const other =
      net.direction === 'input'
        ? { message: l10n.t('It is an input, driven from outside.'), where: net.span }
        : { message: l10n.t('The other driver.'), where: sites[wire] };
    const diagnostic = diagnose('multiple-drivers', where, { name: bitName(net, offset) }, [other]);
    if (left.items[wire] === node && node !== X) {
      this.report({ ...diagnostic, severity: 'warning' });
    } else {
      this.refuse(new Refusal(diagnostic));
      left.items[wire] = X;
    }
  }
}
