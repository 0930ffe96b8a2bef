import * as l10n from '@vscode/l10n';
import { remembered } from '../../common/memo';
import type { Span } from '../../common/place';
import type { Expression, LocalItem, Statement, StatementOf } from '../../syntax/ast';
import { ONE, Z, ZERO } from '../bits/graph';
import type { Value } from '../bits/value';
import type { Frame } from '../context';
import { findSubroutine } from '../expressions/callee';
import { declareConstants } from '../expressions/constants';
import { conditionOf, constantInteger } from '../expressions/evaluate';
import { assignedValue, bindTarget, writesOf } from '../expressions/target';
import { isTwoState, shapeOf } from '../expressions/types';
import { unsupported } from '../refusal';
import { Scope, type Storage } from '../scope';
import { applyWrite, type Run } from '../state';
import { matchArms, type Matches } from './case-match';
import { tableBits } from './case-table';
import { merge, type Branch } from './merge';
import { readMemory } from './read-memory';
import { callSubroutine } from './subroutines';

export interface RunningFrame extends Frame {
  readonly run: Run;
}

/** Tasks that only talk to the simulator's user, and build nothing. */
const REPORTING_TASK =
  /^\$(f?(display|write|strobe|monitor)[bho]?|info|warning|error|fatal|finish|stop|dump\w+|timeformat)$/;

export function setVariable({ context, run }: RunningFrame, storage: Storage, value: Value): void {
  applyWrite(
    context,
    run.state,
    { storage, offset: 0, width: storage.shape.width, value, when: ONE },
    false,
  );
}

export function assign(
  frame: RunningFrame,
  target: Expression,
  value: Expression,
  nonBlocking: boolean,
): void {
  const bound = bindTarget(frame, target);
  const assigned = assignedValue(frame, value, bound);
  if (frame.run.state.path !== ONE && typeof assigned !== 'bigint' && assigned.includes(Z)) {
    throw unsupported(l10n.t('tri-state logic'), value);
  }
  for (const write of writesOf(bound, assigned))
    applyWrite(frame.context, frame.run.state, write, nonBlocking);
}

/**
 * Runs `body` in a scope that holds `locals`, and forgets their values afterwards. In a clocked
 * procedure, those of a named `block` are nets instead, as they may be registers.
 */
export function withLocals(
  outer: RunningFrame,
  locals: readonly LocalItem[],
  body: (frame: RunningFrame, variables: Storage[]) => void,
  block?: string,
): void {
  const frame = { ...outer, scope: new Scope(outer.scope, outer.scope.prefix) };
  const variables: Storage[] = [];
  for (const local of locals) {
    if (local.kind === 'unsupported') throw unsupported(local.what, local);
    if (local.kind !== 'declaration') {
      declareConstants(frame, local);
      continue;
    }
    const { name, direction } = local;
    const shape = shapeOf(frame, local.type, local.unpacked);
    const { context, run, scope } = frame;
    if (
      run.statics &&
      block !== undefined &&
      context.callDepth === 0 &&
      !local.value &&
      !isTwoState(local.type)
    ) {
      const add = (): Storage =>
        context.addNet(`${scope.prefix}${block}.${name.name}`, name, shape);
      scope.declare(name, remembered(run.statics, local, add));
      continue;
    }
    const storage: Storage = {
      kind: 'storage',
      name: name.name,
      span: name,
      shape,
      direction,
      read: false,
    };
    frame.scope.declare(name, storage);
    variables.push(storage);
    if (local.value) setVariable(frame, storage, assignedValue(frame, local.value, shape));
    else if (isTwoState(local.type)) setVariable(frame, storage, 0n);
  }
  body(frame, variables);
  for (const storage of variables) frame.run.state.blocking.delete(storage);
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
): void {
  const { context, run } = frame;
  const { logic, graph } = context;
  const [before, jumpsBefore] = [run.state, run.jumps];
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
    const when = exclusive ? holds : logic.and(noneYet, holds);
    if (when !== ZERO) take(when, body);
    if (!exclusive || holds === ONE) noneYet = logic.and(noneYet, logic.not(holds));
    if (noneYet === ZERO) break;
  }
  if (complete) noneYet = ZERO;
  if (exclusive && noneYet !== ZERO)
    noneYet = logic.not(logic.any(branches.map(({ when }) => when)));
  if (noneYet !== ZERO) take(noneYet, otherwise);
  const { path } = before;
  run.state = merge(context, branches);
  if (run.jumps === jumpsBefore) run.state.path = path;
}

function executeCase(frame: RunningFrame, statement: StatementOf<'case'>): void {
  const matches = matchArms(frame, statement.selector, statement.arms, statement.variant);
  const { address } = matches;
  branch(frame, statement, matches);
  if (address.length > 0)
    frame.context.roms.addCase(statement, address, tableBits(frame, statement, address.length));
}

/** Unrolls a loop. A condition that depends on the inputs acts as a `break`. */
function unroll(
  frame: RunningFrame,
  loop: Span,
  body: Statement,
  goesOn: () => number,
  step: () => void,
): void {
  const { context, run } = frame;
  let variableTurns = 0;
  withLabel(frame, ['break'], () => {
    while (run.state.path !== ZERO) {
      context.spend(1);
      const condition = goesOn();
      if (condition === ZERO) return;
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
  withLocals(outer, loop.locals, (frame) => {
    executeAll(frame, loop.start);
    unroll(
      frame,
      loop,
      loop.body,
      () => conditionOf(frame, loop.condition),
      () => executeAll(frame, loop.step),
    );
  });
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
        (inner) =>
          withLabel(inner, [`disable ${statement.name?.name ?? ''}`], () =>
            executeAll(inner, statement.body),
          ),
        statement.name?.name,
      );
    case 'if': {
      const arms = statement.arms.map(({ condition, body }) => ({
        condition: () => conditionOf(frame, condition),
        body,
      }));
      return branch(frame, statement, { arms, otherwise: statement.otherwise, exclusive: false });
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
        statement.body,
        () => (left > 0 ? ONE : ZERO),
        () => left--,
      );
    }
    case 'call':
      if (REPORTING_TASK.test(statement.name)) return;
      if (/^\$readmem[hb]$/.test(statement.name)) return readMemory(frame, statement);
      if (statement.name.startsWith('$')) throw unsupported(statement.name, statement);
      callSubroutine(frame, findSubroutine(frame, statement), statement);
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
