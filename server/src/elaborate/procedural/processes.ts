import * as l10n from '@vscode/l10n';
import type { StorageKind } from '../../cells/cell';
import { diagnose } from '../../common/diagnostic';
import { remembered } from '../../common/memo';
import type { Span } from '../../common/place';
import type { Declaration, Process, Statement } from '../../syntax/ast';
import { namesSetBy, statementsWithin } from '../../syntax/walk';
import { FIRST_NODE, Flag, ONE, X, ZERO } from '../bits/graph';
import type { Frame, ModuleContext, WiredStorage } from '../context';
import { hasWires } from '../expressions/target';
import { storageOf } from '../expressions/types';
import { NonBlockingLog } from '../hazards/overridden';
import { checkPilingUp } from '../hazards/piling-up';
import { checkResetEdge } from '../hazards/reset-edge';
import { listedWires } from '../hazards/sensitivity';
import type { BlockingRegister } from '../module';
import { unsupported } from '../refusal';
import type { Storage } from '../scope';
import { bitsName, isArray } from '../shape';
import { newRun, spreadSlot, type Run, type RunningFrame } from '../state';
import { assume, clockingOf, nodeOf } from './clocking';
import type { Register } from './registers';
import { assign, execute } from './statements';

/** What one run of a procedure gives a variable: each bit's value, and when it gets it. */
interface Outcome {
  readonly net: WiredStorage;
  readonly where: Span;
  readonly bits: readonly number[];
  readonly assigned: readonly number[];
  readonly isNonBlocking: boolean;
  /** When each bit is set with `=`, and where that first happens. */
  readonly blocking: { readonly assigned: readonly number[]; readonly where: Span };
}

interface ClockedProcess {
  readonly kind: StorageKind;
  readonly clock: number;
  readonly onEdge: readonly Outcome[];
  /** `when` holds while this reset is the strongest that is active. */
  readonly resets: readonly { readonly when: number; readonly outcomes: readonly Outcome[] }[];
}

function loneStatement(statement: Statement): Statement {
  return statement.kind === 'block' && statement.body.length === 1
    ? loneStatement(statement.body[0])
    : statement;
}

/** Nothing but `if (enable) q = d;` or `if (!enable) q = d;`, which is how Verilog-2001 asks for a latch. */
function isLatchIdiom(body: Statement): boolean {
  const only = loneStatement(body);
  if (only.kind !== 'if' || only.otherwise || only.arms.length > 1) return false;
  const [{ condition, body: guarded }] = only.arms;
  const isNegated = condition.kind === 'unary' && ['!', '~'].includes(condition.operator);
  const enable = isNegated ? condition.operand : condition;
  return enable.kind === 'name' && loneStatement(guarded).kind === 'assignment';
}

function isKept({ net }: Outcome): boolean {
  return net.read || net.direction !== undefined;
}

function isConstant({ bits, assigned }: Outcome): boolean {
  return bits.every((node, bit) => node < FIRST_NODE && assigned[bit] < FIRST_NODE);
}

/** Runs a module's procedures, and at the end drives its variables with what they left. */
export class Processes {
  /** Their wires are nodes of the graph. */
  readonly blockingRegisters: BlockingRegister[] = [];
  private readonly logs: NonBlockingLog[] = [];
  private readonly combinational: (Outcome & { readonly isMeantAsLatch: boolean })[] = [];
  private readonly clocked: ClockedProcess[] = [];
  private readonly initial: Outcome[] = [];

  constructor(private readonly context: ModuleContext) {}

  add(frame: Frame, process: Process): void {
    const keyword = { first: process.first, last: process.first };
    if (process.events.some(({ edge }) => edge)) return this.addClocked(frame, process, keyword);
    const run = this.newRun(process.keyword === 'initial' ? 'once' : 'combinational');
    run.hasDelay = process.hasDelay;
    const listed = process.events.length > 0 ? listedWires(frame, process.events) : undefined;
    const outcomes = this.run({ ...frame, run }, keyword, (running) =>
      execute(running, process.body),
    );
    if (process.keyword === 'initial') {
      for (const outcome of outcomes) this.initial.push(outcome);
      return;
    }
    const isMeantAsLatch =
      process.keyword === 'always_latch' ||
      (process.keyword === 'always' && isLatchIdiom(process.body));
    for (const outcome of outcomes) this.combinational.push({ ...outcome, isMeantAsLatch });
    this.context.readers.push({
      item: process,
      trigger: listed ?? (process.keyword === 'always' ? 'named' : 'all'),
      reads: run.reads,
      sets: new Map(outcomes.map(({ net, blocking }) => [net, blocking.assigned])),
      results: () => outcomes.filter(isKept).flatMap(({ bits, assigned }) => bits.concat(assigned)),
    });
  }

  addInitialValue(frame: Frame, { name, value }: Declaration): void {
    if (!value) return;
    const once = { ...frame, run: this.newRun('once') };
    this.initial.push(...this.run(once, name, (running) => assign(running, name, value, false)));
  }

  /** Once all the initial values are in, lets the reads of an array fold them. `written` names those that change. */
  offerTables(written: ReadonlySet<string>): void {
    for (const { net, bits, assigned } of this.initial)
      if (isArray(net.shape) && !written.has(net.name)) this.context.roms.fill(net, bits, assigned);
  }

  /** Must come last, when it is known which variables are read outside their procedure. */
  driveVariables(): void {
    this.context.coverage.settle(
      this.combinational.flatMap(({ net, bits, assigned }) =>
        bits
          .map((value, bit) => ({
            wire: net.wires.first + bit,
            value,
            path: ONE,
            assigned: assigned[bit],
          }))
          .filter((claim) => claim.assigned !== ZERO),
      ),
    );
    for (const outcome of this.combinational) {
      if (isKept(outcome)) this.drive(outcome, outcome.isMeantAsLatch);
      else this.driveTemporary(outcome);
    }
    for (const process of this.clocked) {
      const outcomes = [...process.onEdge, ...process.resets.flatMap((reset) => reset.outcomes)];
      for (const outcome of new Map(outcomes.map((each) => [each.net, each])).values()) {
        if (outcome.isNonBlocking || isKept(outcome)) this.addFlipFlops(process, outcome);
        else this.driveTemporary(outcome);
      }
    }
    this.context.roms.findWritten(this.context.graph);
    this.applyInitialValues();
    for (const log of this.logs) log.report(this.context);
  }

  private newRun(kind: Run['kind'], isInReset = false): Run {
    const run = newRun(kind, this.context.ast.lifetime);
    if (kind !== 'once') this.logs.push((run.log = new NonBlockingLog(isInReset)));
    return run;
  }

  /** The procedure runs once for each reset, as if that were active, and once as if none were. */
  private addClocked(frame: Frame, process: Process, keyword: Span): void {
    const { logic } = this.context;
    const { clock, resets, tests } = clockingOf(process, keyword);
    const nets = new Map<Declaration, Storage>();
    const declareRegister: Run['declareRegister'] = (inner, local, block) => {
      const { name } = local;
      const isNew = !nets.has(local);
      const add = (): Storage =>
        storageOf(inner, local, `${inner.scope.prefix}${block}.${name.name}`);
      inner.scope.declare(name, remembered(nets, local, add));
      if (!isNew) return;
      this.addInitialValue(inner, local);
      checkPilingUp(this.context, local, process.body);
    };
    const delayed = new Set(
      [...statementsWithin(process.body)].flatMap((node) =>
        node.kind === 'assignment' && node.nonBlocking ? namesSetBy(node.target) : [],
      ),
    );
    const runWith = (active: number): Outcome[] => {
      const run = { ...this.newRun('clocked', active >= 0), declareRegister, delayed };
      return this.run({ ...frame, run }, keyword, (running) => {
        resets.forEach((reset, index) => assume(running, reset, index === active));
        execute(running, process.body);
        for (const ram of run.rams)
          ram.connect(process.events.map((event) => nodeOf(frame, event)));
      });
    };
    let noneYet = ONE;
    this.clocked.push({
      kind: clock.edge === 'posedge' ? 'rising' : 'falling',
      clock: nodeOf(frame, clock),
      onEdge: runWith(-1),
      resets: resets.map((reset, index) => {
        const level = nodeOf(frame, reset);
        const isActive = reset.edge === 'posedge' ? level : this.context.inverse(level);
        const when = logic.and(noneYet, isActive);
        noneYet = logic.and(noneYet, logic.not(isActive));
        const outcomes = runWith(index);
        // `if (rst_n) … else` has the reset in its second arm, and is right.
        if (!outcomes.every(isConstant)) checkResetEdge(frame, reset, tests, keyword);
        return { when, outcomes };
      }),
    });
  }

  private addFlipFlops(
    { kind, clock, onEdge, resets }: ClockedProcess,
    { net, where }: Outcome,
  ): void {
    const { logic, graph } = this.context;
    const ofNet = (outcomes: readonly Outcome[]): Outcome | undefined =>
      outcomes.find((outcome) => outcome.net === net);
    const edge = ofNet(onEdge);
    const onReset = resets.map(({ when, outcomes }) => ({ when, outcome: ofNet(outcomes) }));
    graph.site = where;
    const wires = edge?.blocking.assigned.flatMap((when, bit) =>
      when === ZERO ? [] : net.wires.first + bit,
    );
    if (edge && wires?.length)
      this.blockingRegisters.push({ name: net.name, span: edge.blocking.where, wires });
    for (let bit = 0; bit < net.shape.width; bit++) {
      const assignedBy = (outcome: Outcome | undefined): number => outcome?.assigned[bit] ?? ZERO;
      if (assignedBy(edge) === ZERO && onReset.every(({ outcome }) => assignedBy(outcome) === ZERO))
        continue;
      let [enable, clear, preset] = [assignedBy(edge), ZERO, ZERO];
      for (const { when, outcome } of onReset) {
        const forced = logic.and(when, assignedBy(outcome));
        // A reset that leaves this bit out still keeps the clock from changing it.
        if (forced !== when) enable = logic.and(enable, logic.not(when));
        clear = logic.or(clear, logic.and(forced, logic.not(outcome?.bits[bit] ?? X)));
        preset = logic.or(preset, logic.and(forced, outcome?.bits[bit] ?? X));
      }
      const own = net.wires.first + bit;
      this.context.addRegister(kind, net, bit, where, [
        logic.mux(enable, edge?.bits[bit] ?? own, own),
        clock,
        clear,
        preset,
      ]);
    }
  }

  private run(frame: RunningFrame, where: Span, body: (frame: RunningFrame) => void): Outcome[] {
    const { logic } = this.context;
    const { run } = frame;
    body(frame);
    const { blocking, nonBlocking } = run.state;
    const nets = [...new Set([...blocking.keys(), ...nonBlocking.keys()])].filter(hasWires);
    return nets
      .filter((net) => !run.assumed.has(net))
      .map((net) => {
        const [early, late] = [blocking, nonBlocking].map((slots) =>
          spreadSlot(slots.get(net), net.shape.width, run.state),
        );
        const bits = late.bits.map((node, bit) =>
          early.assigned[bit] === ZERO
            ? node
            : logic.mux(late.assigned[bit], node, early.bits[bit]),
        );
        const assigned = late.assigned.map((when, bit) => logic.or(when, early.assigned[bit]));
        return {
          net,
          where,
          bits,
          assigned,
          isNonBlocking: nonBlocking.has(net),
          blocking: { assigned: early.assigned, where: run.blockingWrites.get(net) ?? where },
        };
      });
  }

  private drive({ net, bits, assigned, where }: Outcome, isMeantAsLatch: boolean): void {
    const latched: number[] = [];
    bits.forEach((node, bit) => {
      if (assigned[bit] === ZERO) return;
      if (this.context.coverage.covers(ONE, assigned[bit]))
        return this.context.drive(net, bit, node, where);
      latched.push(bit);
      this.context.addRegister('latch', net, bit, where, [node, assigned[bit], ZERO, ZERO]);
    });
    if (latched.length > 0 && !isMeantAsLatch)
      this.context.report(diagnose('inferred-latch', where, { name: bitsName(net, latched) }));
  }

  /** A loop counter or a scratch variable: no latch, no second driver, and no logic of its own. */
  private driveTemporary({ net, bits, assigned, where }: Outcome): void {
    bits.forEach((node, bit) => {
      if (assigned[bit] === ZERO || this.context.isDriven(net, bit)) return;
      this.context.drive(net, bit, node, where);
      this.context.graph.flags.items[net.wires.first + bit] |= Flag.Weak;
    });
  }

  /** A register starts from its initial value. Any other variable keeps it, unless something else drives it. */
  private applyInitialValues(): void {
    const { context } = this;
    const registers = new Map(
      context.registers.map((register) => [register.net.wires.first + register.bit, register]),
    );
    for (const { net, bits, assigned, where } of this.initial.toReversed()) {
      bits.forEach((node, bit) => {
        const register = registers.get(net.wires.first + bit);
        if (
          assigned[bit] === ZERO ||
          (register ? register.initial !== X : context.isDriven(net, bit))
        )
          return;
        if (assigned[bit] !== ONE || node >= FIRST_NODE) {
          // The counter of a loop that fills a RAM ends unknown, and nothing reads it.
          if (register || net.read || net.direction)
            context.refuse(unsupported(l10n.t('an initial value that is not constant'), where));
        } else if (register) register.initial = Math.min(node, X);
        else context.drive(net, bit, node, where);
      });
    }
    for (const net of context.nets) {
      if (net.shape.twoState && net.direction !== 'input' && net.direction !== 'inout')
        this.startAtZero(net, registers);
    }
  }

  private startAtZero(net: WiredStorage, registers: ReadonlyMap<number, Register>): void {
    const { context } = this;
    const undriven: number[] = [];
    for (let bit = 0; bit < net.shape.width; bit++) {
      const register = registers.get(net.wires.first + bit);
      if (register?.initial === X) register.initial = ZERO;
      if (context.isDriven(net, bit)) continue;
      context.drive(net, bit, ZERO, net.span);
      undriven.push(bit);
    }
    // It is 0 in a simulator, but more likely a slip than a way to write a constant.
    const isMissed = net.direction
      ? undriven.length > 0
      : net.read && undriven.length === net.shape.width;
    if (isMissed)
      context.report({
        ...diagnose('undriven-net', net.span, { name: bitsName(net, undriven) }),
        severity: 'warning',
      });
  }
}
