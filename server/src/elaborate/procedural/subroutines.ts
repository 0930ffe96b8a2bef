import { diagnose } from '../../common/diagnostic';
import type { Span } from '../../common/place';
import type { Declaration, Expression, LocalItem, Subroutine } from '../../syntax/ast';
import type { Frame } from '../context';
import { assignedValue, bindTarget, writesOf } from '../expressions/target';
import { resized, type Value } from '../logic/value';
import { LimitExceeded, Refusal } from '../refusal';
import type { Entity, Scope, Variable } from '../scope';
import type { Shape } from '../shape';
import { combineDeclarations, shapeOf } from '../structure/types';
import { applyWrite, newRun, readStorage } from './state';
import { executeAll, setVariable, withLabel, withLocals } from './statements';

type Callee = Extract<Entity, { kind: 'subroutine' }>;

interface Call extends Span {
  readonly name: string;
  readonly args: readonly Expression[];
}

export function findSubroutine({ scope }: Frame, call: Call): Callee {
  // Inside a function its own name is also its result, so the search goes on outward.
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    const entity = outer.own(call.name);
    if (entity?.kind === 'subroutine') return entity;
  }
  throw new Refusal(diagnose('undeclared-name', call, { name: call.name }));
}

export function resultShape({ context }: Frame, { subroutine, scope }: Callee): Shape | undefined {
  return subroutine.returns && shapeOf({ context, scope }, subroutine.returns, []);
}

function localsOf({ locals, name, returns, first, last }: Subroutine): LocalItem[] {
  const result: Declaration[] = returns
    ? [{ kind: 'declaration', first, last, name, type: returns, unpacked: [] }]
    : [];
  return [...result, ...combineDeclarations(locals)];
}

/** Expands a call in place. Returns a function's result. */
export function callSubroutine(outer: Frame, { subroutine, scope }: Callee, call: Call): Value {
  const { context } = outer;
  const caller = { ...outer, run: outer.run ?? newRun() };
  const { run } = caller;
  const { labels, result: callersResult } = run;
  const { site } = context.graph;
  let result: Value = 0n;
  context.spend(1);
  if (context.callDepth >= context.limits.nesting) throw new LimitExceeded('nesting');
  context.callDepth++;
  try {
    withLocals({ context, scope, run }, localsOf(subroutine), (frame, variables) => {
      const formals = variables.filter(({ direction }) => direction);
      if (formals.length !== call.args.length) {
        throw new Refusal(
          diagnose('argument-count', call, {
            name: call.name,
            expected: formals.length,
            actual: call.args.length,
          }),
        );
      }
      formals.forEach((formal, index) => {
        if (formal.direction !== 'output')
          setVariable(frame, formal, assignedValue(caller, call.args[index], formal.shape));
      });
      run.labels = [];
      run.result = subroutine.returns && variables[0];
      withLabel(frame, ['return', `disable ${call.name}`], () =>
        executeAll(frame, subroutine.body),
      );

      const valueOf = (storage: Variable): Value =>
        readStorage(frame, storage, 0, storage.shape.width);
      if (run.result) result = valueOf(run.result);
      formals.forEach((formal, index) => {
        if (formal.direction === 'input') return;
        const target = bindTarget(caller, call.args[index]);
        const value = resized(valueOf(formal), formal.shape.width, {
          width: target.width,
          signed: formal.shape.signed,
        });
        for (const write of writesOf(target, value)) applyWrite(context, run.state, write, false);
      });
    });
  } finally {
    context.callDepth--;
    context.graph.site = site;
    run.labels = labels;
    run.result = callersResult;
  }
  return result;
}
