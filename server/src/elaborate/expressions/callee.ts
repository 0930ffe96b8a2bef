import { diagnose } from '../../common/diagnostic';
import type { Span } from '../../common/place';
import type { Expression } from '../../syntax/ast';
import type { Frame } from '../context';
import { Refusal } from '../refusal';
import type { Entity, Scope } from '../scope';
import type { Shape } from '../shape';
import { shapeOf } from './types';

export type Callee = Extract<Entity, { kind: 'subroutine' }>;

export interface Call extends Span {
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
