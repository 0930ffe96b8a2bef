import * as l10n from '@vscode/l10n';
import type { StorageKind } from '../../cells/cell';
import { diagnose } from '../../common/diagnostic';
import type { Span } from '../../common/place';
import type { Declaration, Process, Statement } from '../../syntax/ast';
import { FIRST_NODE, Flag, ONE, X, ZERO } from '../bits/graph';
import type { Frame, ModuleContext, WiredStorage } from '../context';
import { hasWires } from '../expressions/target';
import { unsupported } from '../refusal';
import type { Storage } from '../scope';
import { bitsName, isArray } from '../shape';
import { isCovered, newRun, spreadSlot } from '../state';
import { assume, clockingOf, nodeOf } from './clocking';
import { assign, execute, type RunningFrame } from './statements';

/** What one run of a procedure gives a variable: each bit's value, and when it gets it. */
interface Outcome {
  readonly net: WiredStorage;
  readonly where: Span;
  readonly bits: readonly number[];
  readonly assigned: readonly number[];
  readonly isNonBlocking: boolean;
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

/** Runs a module's procedures, and at the end drives its variables with what they left. */
export class Processes {
  private readonly combinational: (Outcome & { readonly isMeantAsLatch: boolean })[] = [];
  private readonly clocked: ClockedProcess[] = [];
  private readonly initial: Outcome[] = [];

  constructor(private readonly context: ModuleContext) {}

  add(frame: Frame, process: Process): void {
    const keyword = { first: process.first, last: process.first };
    if (process.events.some(({ edge }) => edge)) return this.addClocked(frame, process, keyword);
    const outcomes = this.run(frame, keyword, (running) => execute(running, process.body));
    const isMeantAsLatch =
      process.keyword === 'always_latch' ||
      (process.keyword === 'always' && isLatchIdiom(process.body));
    for (const outcome of outcomes) {
      if (process.keyword === 'initial') this.initial.push(outcome);
      else this.combinational.push({ ...outcome, isMeantAsLatch });
    }
  }

  addInitialValue(frame: Frame, { name, value }: Declaration): void {
    if (value)
      this.initial.push(...this.run(frame, name, (running) => assign(running, name, value, false)));
  }

  /** Once all the initial values are in, lets the reads of an array fold them. `written` names those that change. */
  offerTables(written: ReadonlySet<string>): void {
    for (const { net, bits, assigned } of this.initial)
      if (isArray(net.shape) && !written.has(net.name)) this.context.roms.fill(net, bits, assigned);
  }

  /** Must come last, when it is known which variables are read outside their procedure. */
  driveVariables(): void {
    const isKept = ({ net }: Outcome): boolean => net.read || net.direction !== undefined;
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
  }

  /** The procedure runs once for each reset, as if that were active, and once as if none were. */
  private addClocked(frame: Frame, process: Process, keyword: Span): void {
    const { logic } = this.context;
    const { clock, resets } = clockingOf(process, keyword);
    const statics = new Map<Declaration, Storage>();
    const runWith = (active: number): Outcome[] =>
      this.run(frame, keyword, (running) => {
        running.run.statics = statics;
        resets.forEach((reset, index) => assume(running, reset, index === active));
        execute(running, process.body);
      });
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
        return { when, outcomes: runWith(index) };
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

  private run(frame: Frame, where: Span, body: (frame: RunningFrame) => void): Outcome[] {
    const { logic } = this.context;
    const run = newRun();
    body({ ...frame, run });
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
        return { net, where, bits, assigned, isNonBlocking: nonBlocking.has(net) };
      });
  }

  private drive({ net, bits, assigned, where }: Outcome, isMeantAsLatch: boolean): void {
    const latched: number[] = [];
    bits.forEach((node, bit) => {
      if (assigned[bit] === ZERO) return;
      if (isCovered(this.context, ONE, assigned[bit]))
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
        if (assigned[bit] !== ONE || node >= FIRST_NODE)
          context.refuse(unsupported(l10n.t('an initial value that is not constant'), where));
        else if (register) register.initial = Math.min(node, X);
        else context.drive(net, bit, node, where);
      });
    }
  }
}
