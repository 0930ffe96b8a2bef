import { diagnose } from '../common/diagnostic';
import { isHeapFull } from '../common/heap';
import type { Span } from '../common/place';
import type { Direction, Name, Subroutine } from '../syntax/ast';
import type { Value } from './bits/value';
import type { Ram } from './rams';
import { LimitExceeded, Refusal } from './refusal';
import type { Shape } from './shape';

/** A net or a variable. */
export interface Storage {
  readonly kind: 'storage';
  /** With its scope's prefix. */
  readonly name: string;
  readonly span: Span;
  readonly shape: Shape;
  readonly direction?: Direction;
  /** Its place among the module's nets, and its first wire. A procedure's local has neither. */
  readonly wires?: { readonly net: number; readonly first: number };
  /** In place of wires, where its contents are not modelled. */
  readonly ram?: Ram;
  /** Its wires are read, as opposed to a value that a procedure has just given it. */
  read: boolean;
}

export interface ConstantValue {
  readonly shape: Shape;
  readonly value: Value;
}

/** A parameter, a genvar or a member of an enum. It is worked out when first asked for. */
export interface Constant {
  readonly kind: 'constant';
  readonly name: string;
  get(): ConstantValue;
}

export type Entity =
  | Storage
  | Constant
  | { readonly kind: 'type'; readonly shape: Shape }
  | { readonly kind: 'subroutine'; readonly subroutine: Subroutine; readonly scope: Scope }
  | { readonly kind: 'block'; readonly scope: Scope }
  | { readonly kind: 'blocks'; readonly scopes: ReadonlyMap<number, Scope> }
  /** Its declaration was refused, and its uses are refused for the same reason. */
  | { readonly kind: 'refused'; readonly refusal: Refusal };

export class Scope {
  private readonly entities = new Map<string, Entity>();

  /** `prefix` is empty or ends in a dot. */
  constructor(
    readonly parent: Scope | undefined,
    readonly prefix: string,
  ) {}

  own(name: string): Entity | undefined {
    return this.entities.get(name);
  }

  find(name: string): Entity | undefined {
    return this.entities.get(name) ?? this.parent?.find(name);
  }

  declare({ name, first, last }: Name, entity: Entity): void {
    if (this.entities.has(name))
      throw new Refusal(diagnose('duplicate-name', { first, last }, { name }));
    if (isHeapFull()) throw new LimitExceeded('memory');
    this.entities.set(name, entity);
  }
}
