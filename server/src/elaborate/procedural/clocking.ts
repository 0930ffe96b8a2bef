import * as l10n from '@vscode/l10n';
import type { Span } from '../../common/place';
import type { Event, Expression, Process, Statement } from '../../syntax/ast';
import { bitsOf } from '../bits/value';
import type { Frame } from '../context';
import { typedValue } from '../expressions/evaluate';
import { bindTarget, writesOf } from '../expressions/target';
import { unsupported } from '../refusal';
import { applyWrite } from '../state';
import type { RunningFrame } from './statements';

export interface Clocking {
  readonly clock: Event;
  /** Asynchronous resets and sets, the strongest first. */
  readonly resets: readonly Event[];
}

function namesIn(expression: Expression): string[] {
  if (expression.kind === 'name') return [expression.name];
  if (expression.kind === 'unary') return namesIn(expression.operand);
  if (expression.kind === 'binary') return [expression.left, expression.right].flatMap(namesIn);
  return 'base' in expression ? namesIn(expression.base) : [];
}

/** The names that the `if … else if` at the head of a procedure tests, in order. */
function testedNames(statement: Statement | undefined): string[] {
  if (statement?.kind === 'block') return statement.body.flatMap(testedNames);
  if (statement?.kind !== 'if') return [];
  return [
    ...statement.arms.flatMap(({ condition }) => namesIn(condition)),
    ...testedNames(statement.otherwise),
  ];
}

/** Of several edges, the clock is the one that the procedure does not test. */
export function clockingOf({ events, body }: Process, where: Span): Clocking {
  const tested = events.length > 1 ? testedNames(body) : [];
  const rank = ({ signal }: Event): number => tested.indexOf(namesIn(signal)[0]);
  const clocks = events.filter((event) => rank(event) < 0);
  if (clocks.length !== 1 || events.some(({ edge }) => !edge))
    throw unsupported(l10n.t('a procedure with several clocks'), where);
  return {
    clock: clocks[0],
    resets: events.filter((event) => rank(event) >= 0).sort((a, b) => rank(a) - rank(b)),
  };
}

export function nodeOf(frame: Frame, { signal }: Event): number {
  const { value, width } = typedValue(frame, signal);
  return bitsOf(value, width)[0];
}

/** Has the running procedure read a reset as active, or as not. */
export function assume(frame: RunningFrame, { signal, edge }: Event, isActive: boolean): void {
  const level = BigInt(isActive === (edge === 'posedge'));
  for (const write of writesOf(bindTarget(frame, signal), level)) {
    applyWrite(frame.context, frame.run.state, write, false);
    frame.run.assumed.add(write.storage);
  }
}
