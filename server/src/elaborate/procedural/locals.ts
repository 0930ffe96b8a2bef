import type { Declaration, Lifetime, LocalItem } from '../../syntax/ast';
import { bitsOf, type Value } from '../bits/value';
import { declareConstants } from '../expressions/constants';
import { assignedValue } from '../expressions/target';
import { shapeOf } from '../expressions/types';
import { unsupported } from '../refusal';
import { Scope, type Storage } from '../scope';
import type { Shape } from '../shape';
import { setVariable, type RunningFrame } from '../state';

/** What the locals belong to: a block, a loop or a subroutine. */
interface Home {
  readonly lifetime: Lifetime;
  readonly name?: string;
  /** The value that a call passes in, which the initial values after it may use. */
  argumentFor?(local: Declaration, shape: Shape): Value | undefined;
}

function declareVariable(frame: RunningFrame, local: Declaration, home: Home): Storage {
  const { name, direction } = local;
  const shape = shapeOf(frame, local.type, local.unpacked);
  const storage: Storage = {
    kind: 'storage',
    name: name.name,
    span: name,
    shape,
    direction,
    read: false,
  };
  frame.scope.declare(name, storage);
  const passed = home.argumentFor?.(local, shape);
  const start =
    passed ?? (local.value ? assignedValue(frame, local.value, shape) : shape.twoState && 0n);
  if (passed === undefined && (local.lifetime ?? home.lifetime) === 'static')
    frame.context.statics.add(
      storage,
      start === undefined ? undefined : bitsOf(start, shape.width),
    );
  else if (start !== undefined) setVariable(frame, storage, start);
  return storage;
}

/**
 * Runs `body` in a scope that holds `locals`, and forgets their values afterwards. In a clocked
 * procedure, the static variables of a block are nets instead, as they may be registers.
 */
export function withLocals(
  outer: RunningFrame,
  locals: readonly LocalItem[],
  home: Home,
  body: (frame: RunningFrame, variables: Storage[]) => void,
): void {
  const { context, run } = outer;
  const frame = { ...outer, scope: new Scope(outer.scope, outer.scope.prefix) };
  const variables: Storage[] = [];
  for (const local of locals) {
    if (local.kind === 'unsupported') throw unsupported(local.what, local);
    if (local.kind !== 'declaration') {
      declareConstants(frame, local);
      continue;
    }
    const isStatic = (local.lifetime ?? home.lifetime) === 'static';
    // An initial value with no `static` before it is meant for each run, unless `<=` shows a register.
    if (
      isStatic &&
      run.declareRegister &&
      context.callDepth === 0 &&
      (!local.value || local.lifetime || run.delayed?.has(local.name.name))
    )
      run.declareRegister(frame, local, home.name ?? 'block');
    else variables.push(declareVariable(frame, local, home));
  }
  body(frame, variables);
  for (const storage of variables) run.state.blocking.delete(storage);
}
