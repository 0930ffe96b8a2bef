import { diagnose } from '../../common/diagnostic';
import type { Declaration, LocalItem, Subroutine } from '../../syntax/ast';
import { resized, type Value } from '../bits/value';
import type { Frame } from '../context';
import type { Call, Callee } from '../expressions/callee';
import { assignedValue, bindTarget, writesOf } from '../expressions/target';
import { combineDeclarations } from '../expressions/types';
import { LimitExceeded, Refusal } from '../refusal';
import type { Storage } from '../scope';
import { applyWrite, newRun, readStorage } from '../state';
import { executeAll, setVariable, withLabel, withLocals } from './statements';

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

      const valueOf = (storage: Storage): Value =>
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
