import * as l10n from '@vscode/l10n';
import { Op } from '../../cells/patterns';
import type { Span } from '../../common/place';
import type { Expression, Statement, StatementOf } from '../../syntax/ast';
import { namesIn } from '../../syntax/walk';
import { ONE, Z, ZERO, type LogicGraph } from '../bits/graph';
import { findSubroutine } from '../expressions/callee';
import { conditionOf, constantInteger } from '../expressions/evaluate';
import { assignedValue, bindTarget, writesOf, type Target } from '../expressions/target';
import { unsupported } from '../refusal';
import { applyWrite, setVariable, type RunningFrame } from '../state';
import { matchArms, type Matches } from './case-match';
import { tableBits } from './case-table';
import { watchLoop } from './endless';
import { forgetAssigned } from './full-case';
import { withLocals } from './locals';
import { merge, type Branch } from './merge';
import { failsAlways, reportMessage } from './messages';
import { fillingOf, FULL_TURNS, type Filling } from './ram-loops';
import { readMemory } from './read-memory';
import { callSubroutine } from './subroutines';

/** Tasks that only talk to the simulator's user, and build nothing. */
const REPORTING_TASK =
  /^\$(f?(display|write|strobe|monitor)[bho]?|info|warning|error|fatal|finish|stop|dump\w+|timeformat)$/;

/** What a RAM starts with or is cleared to is not modelled, so it may be `$random` or `'{default: 0}`. */
function isRamContents({ run }: RunningFrame, { parts }: Target, value: Expression): boolean {
  const isFill = ({ source }: Target['parts'][number]): boolean =>
    run.kind === 'once' || (source.kind === 'name' && namesIn([value]).length === 0);
  return parts.every((part) => part.store && isFill(part));
}

export function assign(
  frame: RunningFrame,
  target: Expression,
  value: Expression,
  nonBlocking: boolean,
): void {
  const bound = bindTarget(frame, target);
  const assigned = isRamContents(frame, bound, value) ? 0n : assignedValue(frame, value, bound);
  if (frame.run.state.path !== ONE && typeof assigned !== 'bigint' && assigned.includes(Z)) {
    throw unsupported(l10n.t('tri-state logic'), value);
  }
  const { context, run } = frame;
  for (const write of writesOf(bound, assigned)) {
    if (nonBlocking) run.log?.add(write, run.state);
    else if (run.kind === 'clocked' && !run.blockingWrites.has(write.storage))
      run.blockingWrites.set(write.storage, write.source);
    applyWrite(context, run.state, write, nonBlocking);
  }
}

/** Runs `body`, then joins in the states that jumped to one of `names`. */
export function withLabel(
  { context, run }: RunningFrame,
  names: readonly string[],
  body: () => void,
): void {
  const label = { names, arrivals: [] };
  const [{ path }, jumpsBefore] = [run.state, run.jumps];
  run.labels.push(label);
  body();
  run.labels.pop();
  if (label.arrivals.length === 0) return;
  run.state = merge(
    context,
    [...label.arrivals, run.state].map((state) => ({ when: state.path, state })),
  );
  run.jumps -= label.arrivals.length;
  if (run.jumps === jumpsBefore) run.state.path = path;
}

function jump({ run }: RunningFrame, name: string, where: Span): void {
  const label = run.labels.findLast(({ names }) => names.includes(name));
  if (!label) throw unsupported(l10n.t('a jump out of the running block'), where);
  label.arrivals.push(run.state);
  run.state = run.state.fork(ZERO);
  run.jumps++;
}

function branch(
  frame: RunningFrame,
  where: Span,
  { arms, otherwise, exclusive, complete }: Matches<Statement>,
  isFull = false,
): void {
  const { context, run } = frame;
  const { logic, graph } = context;
  const [before, jumpsBefore] = [run.state, run.jumps];
  const logged = run.log?.length ?? 0;
  const arrived = isFull ? run.labels.map(({ arrivals }) => arrivals.length) : [];
  const branches: Branch[] = [];
  const take = (when: number, body: Statement | undefined): void => {
    run.state = when === ONE ? before : before.fork(logic.and(before.path, when));
    if (body) execute(frame, body);
    branches.push({ when, state: run.state });
    run.state = before;
    graph.site = where;
  };
  let noneYet = ONE;
  for (const { condition, body } of arms) {
    const holds = condition();
    if (holds > Z && !exclusive) context.tested.add(holds);
    const when = exclusive ? holds : logic.and(noneYet, holds);
    if (when !== ZERO) take(when, body);
    if (!exclusive || holds === ONE) noneYet = logic.and(noneYet, logic.not(holds));
    if (noneYet === ZERO) break;
  }
  if (complete) noneYet = ZERO;
  if (exclusive && noneYet !== ZERO)
    noneYet = logic.not(logic.any(branches.map(({ when }) => when)));
  if (isFull && !otherwise && noneYet !== ZERO && branches.length > 0) {
    const untaken = before.fork(logic.and(before.path, noneYet));
    if (!context.coverage.covers(untaken.path, ZERO)) {
      const jumped = run.labels.flatMap(({ arrivals }, index) => arrivals.slice(arrived[index]));
      forgetAssigned(context, untaken, [...branches.map(({ state }) => state), ...jumped]);
      branches.push({ when: noneYet, state: untaken });
    }
  } else if (noneYet !== ZERO) take(noneYet, otherwise);
  run.log?.close(logged, branches.length > 1);
  const { path } = before;
  run.state = merge(context, branches);
  if (run.jumps === jumpsBefore) run.state.path = path;
}

function executeCase(frame: RunningFrame, statement: StatementOf<'case'>): void {
  const matches = matchArms(frame, statement.selector, statement.arms, statement.variant);
  const { address } = matches;
  for (const node of address) frame.context.tested.add(node);
  branch(frame, statement, matches, statement.isFull);
  if (address.length > 0)
    frame.context.roms.addCase(statement, address, tableBits(frame, statement, address.length));
}

/** Written gates are not folded, so `i < N & more` is still a gate when `i` has reached `N`. */
function isZero({ op, left, right }: LogicGraph, node: number): boolean {
  if (node <= Z) return node === ZERO;
  const factors = new Set([node]);
  for (const factor of factors)
    if (op.items[factor] === Op.And) factors.add(left.items[factor]).add(right.items[factor]);
  return factors.has(ZERO);
}

/** One turn with its variables unknown stands for all the remaining turns. */
function finishFilling(frame: RunningFrame, { ram, scratch }: Filling, body: Statement): void {
  const forget = (): void => {
    for (const variable of scratch) setVariable(frame, variable, ram.unknown(variable.shape.width));
  };
  forget();
  if (frame.run.kind === 'once') return;
  execute(frame, body);
  forget();
}

/** Unrolls a loop. A condition that depends on the inputs acts as a `break`. */
function unroll(
  frame: RunningFrame,
  loop: StatementOf<'loop' | 'repeat'>,
  goesOn: () => number,
  step: () => void,
): void {
  const { context, run } = frame;
  const { body, first } = loop;
  const keyword = { first, last: first };
  let [turns, variableTurns] = [0, 0];
  withLabel(frame, ['break'], () => {
    while (run.state.path !== ZERO) {
      context.spend(1, keyword);
      const condition = goesOn();
      if (isZero(context.graph, condition)) return;
      const filling = turns++ === FULL_TURNS && fillingOf(frame.scope, loop);
      if (filling) return finishFilling(frame, filling, body);
      if (condition !== ONE) {
        if (++variableTurns > context.limits.nesting)
          throw unsupported(l10n.t('a loop whose length depends on the inputs'), loop);
        const arms = [
          {
            condition: () => context.logic.not(condition),
            body: { first: loop.first, last: loop.last, kind: 'break' } as const,
          },
        ];
        branch(frame, loop, { arms, otherwise: undefined, exclusive: false });
      }
      withLabel(frame, ['continue'], () => execute(frame, body));
      step();
    }
  });
}

function executeLoop(outer: RunningFrame, loop: StatementOf<'loop'>): void {
  withLocals(outer, loop.locals, { lifetime: 'automatic' }, (frame) => {
    executeAll(frame, loop.start);
    const watch = watchLoop(frame, loop);
    const goesOn = (): number => {
      const condition = conditionOf(frame, loop.condition);
      if (condition !== ZERO) watch(condition);
      return condition;
    };
    unroll(frame, loop, goesOn, () => executeAll(frame, loop.step));
  });
}

/** Whether this point is reached whatever the signals are, and before any time has passed. */
function isAtElaboration({ context, run }: RunningFrame): boolean {
  const isCertain = run.state.path === ONE && context.coverage.guards.length === 0;
  return isCertain && run.kind !== 'clocked' && !run.hasDelay;
}

export function executeAll(frame: RunningFrame, statements: readonly Statement[]): void {
  for (const statement of statements) execute(frame, statement);
}

export function execute(frame: RunningFrame, statement: Statement): void {
  const { context, run } = frame;
  if (run.state.path === ZERO) return;
  context.graph.site = statement;
  switch (statement.kind) {
    case 'assignment':
      return assign(frame, statement.target, statement.value, statement.nonBlocking);
    case 'block':
      if (!statement.name && statement.locals.length === 0)
        return executeAll(frame, statement.body);
      return withLocals(
        frame,
        statement.locals,
        { lifetime: run.lifetime, name: statement.name?.name },
        (inner) =>
          withLabel(inner, [`disable ${statement.name?.name ?? ''}`], () =>
            executeAll(inner, statement.body),
          ),
      );
    case 'if': {
      const arms = statement.arms.map(({ condition, body }) => ({
        condition: () => conditionOf(frame, condition),
        body,
      }));
      return branch(
        frame,
        statement,
        { arms, otherwise: statement.otherwise, exclusive: false },
        statement.isFull,
      );
    }
    case 'case':
      return executeCase(frame, statement);
    case 'loop':
      return executeLoop(frame, statement);
    case 'repeat': {
      let left = constantInteger(frame, statement.count);
      return unroll(
        frame,
        statement,
        () => (left > 0 ? ONE : ZERO),
        () => left--,
      );
    }
    case 'call':
      if (REPORTING_TASK.test(statement.name))
        return isAtElaboration(frame) ? reportMessage(frame, statement) : undefined;
      if (/^\$readmem[hb]$/.test(statement.name)) return readMemory(frame, statement);
      if (statement.name.startsWith('$')) throw unsupported(statement.name, statement);
      callSubroutine(frame, findSubroutine(frame, statement), statement);
      return;
    case 'assertion':
      if (isAtElaboration(frame) && failsAlways(frame, statement.condition))
        execute(frame, statement.otherwise);
      return;
    case 'return':
      if (statement.value && run.result)
        setVariable(frame, run.result, assignedValue(frame, statement.value, run.result.shape));
      return jump(frame, 'return', statement);
    case 'disable':
      return jump(frame, `disable ${statement.name}`, statement);
    case 'break':
    case 'continue':
      return jump(frame, statement.kind, statement);
    case 'unsupported':
      throw unsupported(statement.what, statement);
  }
}
