import * as l10n from '@vscode/l10n';
import { diagnose } from '../../common/diagnostic';
import type { Span } from '../../common/place';
import type { Declaration, Process } from '../../syntax/ast';
import type { Frame, ModuleContext, WiredStorage } from '../context';
import { hasWires } from '../expressions/target';
import { FIRST_NODE, Flag, ONE, ZERO } from '../logic/graph';
import { Refusal, unsupported } from '../refusal';
import { bitsName } from '../shape';
import { isCovered, newRun, spreadSlot, type BitSlot } from './state';
import { assign, execute, type RunningFrame } from './statements';

interface Outcome extends BitSlot {
  readonly net: WiredStorage;
  readonly where: Span;
}

/** Runs a module's procedures, and at the end drives its variables with what they left. */
export class Processes {
  private readonly combinational: Outcome[] = [];
  private readonly initial: Outcome[] = [];

  constructor(private readonly context: ModuleContext) {}

  add(frame: Frame, process: Process): void {
    const keyword = { first: process.first, last: process.first };
    if (process.events.some(({ edge }) => edge))
      throw unsupported(l10n.t('clocked logic'), keyword);
    if (process.keyword === 'always_latch') throw unsupported(l10n.t('latches'), keyword);
    const outcomes = process.keyword === 'initial' ? this.initial : this.combinational;
    this.run(frame, keyword, outcomes, (running) => execute(running, process.body));
  }

  addInitialValue(frame: Frame, { name, value }: Declaration): void {
    if (value)
      this.run(frame, name, this.initial, (running) => assign(running, name, value, false));
  }

  /** Must come last, when it is known which variables are read outside their procedure. */
  driveVariables(): void {
    for (const outcome of this.combinational) {
      if (outcome.net.read || outcome.net.direction) this.drive(outcome);
      else this.driveTemporary(outcome);
    }
    // An initial value is a constant, unless something else drives the variable.
    for (const { net, bits, assigned, where } of this.initial.reverse()) {
      bits.forEach((node, bit) => {
        if (assigned[bit] === ZERO || this.context.isDriven(net, bit)) return;
        if (assigned[bit] === ONE && node < FIRST_NODE) this.context.drive(net, bit, node, where);
        else
          this.context.refuse(unsupported(l10n.t('an initial value that is not constant'), where));
      });
    }
  }

  private run(
    frame: Frame,
    where: Span,
    outcomes: Outcome[],
    body: (frame: RunningFrame) => void,
  ): void {
    const run = newRun();
    body({ ...frame, run });
    const { blocking, nonBlocking } = run.state;
    for (const net of new Set([...blocking.keys(), ...nonBlocking.keys()])) {
      if (!hasWires(net)) continue;
      const [early, late] = [blocking, nonBlocking].map((slots) =>
        spreadSlot(slots.get(net), net.shape.width, run.state),
      );
      const { logic } = this.context;
      const bits = late.bits.map((node, bit) =>
        early.assigned[bit] === ZERO ? node : logic.mux(late.assigned[bit], node, early.bits[bit]),
      );
      const assigned = late.assigned.map((when, bit) => logic.or(when, early.assigned[bit]));
      outcomes.push({ net, where, bits, assigned, owner: run.state });
    }
  }

  private drive({ net, bits, assigned, where }: Outcome): void {
    const latched: number[] = [];
    bits.forEach((node, bit) => {
      if (assigned[bit] === ZERO) return;
      if (!isCovered(this.context, ONE, assigned[bit])) latched.push(bit);
      this.context.drive(net, bit, node, where);
    });
    if (latched.length === 0) return;
    const diagnostic = diagnose('inferred-latch', where, { name: bitsName(net, latched) });
    this.context.refuse(new Refusal(diagnostic, 'unsupported', l10n.t('latches')));
  }

  /** A loop counter or a scratch variable: no latch, no second driver, and no logic of its own. */
  private driveTemporary({ net, bits, assigned, where }: Outcome): void {
    bits.forEach((node, bit) => {
      if (assigned[bit] === ZERO || this.context.isDriven(net, bit)) return;
      this.context.drive(net, bit, node, where);
      this.context.graph.flags.items[net.wires.first + bit] |= Flag.Weak;
    });
  }
}
