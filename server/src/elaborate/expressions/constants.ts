import { diagnose } from '../../common/diagnostic';
import type { DataType, Name, Parameter, Typedef } from '../../syntax/ast';
import { resized, type Typed } from '../bits/value';
import type { Frame } from '../context';
import { LimitExceeded, Refusal } from '../refusal';
import type { Constant, ConstantValue } from '../scope';
import { vectorShape } from '../shape';
import { requireConstant, typedValue } from './evaluate';
import { assignedValue } from './target';
import { shapeOf } from './types';

function lazyConstant(name: Name, compute: () => ConstantValue): Constant {
  let known: ConstantValue | undefined;
  let computing = false;
  const get = (): ConstantValue => {
    if (known) return known;
    if (computing) throw new Refusal(diagnose('circular-parameter', name, { name: name.name }));
    computing = true;
    try {
      return (known = compute());
    } catch (error) {
      // The fault is the parameter's, and not that of whatever first asks for it.
      if (error instanceof LimitExceeded) error.where ??= name;
      throw error;
    } finally {
      computing = false;
    }
  };
  return { kind: 'constant', name: name.name, get };
}

function parameterValue(
  frame: Frame,
  { name, type, unpacked, value }: Parameter,
  override?: Typed,
): ConstantValue {
  const untyped = type.base === 'implicit' && type.packed.length + unpacked.length === 0;
  const ownShape = ({ width, signed }: Typed): ConstantValue['shape'] =>
    vectorShape(width, type.signed ?? signed);
  if (override) {
    const shape = untyped ? ownShape(override) : shapeOf(frame, type, unpacked);
    return {
      shape,
      value: resized(override.value, override.width, {
        width: shape.width,
        signed: override.signed,
      }),
    };
  }
  if (!value) throw new Refusal(diagnose('missing-parameter', name, { name: name.name }));
  if (untyped) {
    const typed = typedValue(frame, value);
    return { shape: ownShape(typed), value: requireConstant(typed.value, value) };
  }
  const shape = shapeOf(frame, type, unpacked);
  return { shape, value: requireConstant(assignedValue(frame, value, shape), value) };
}

export function declareParameter(frame: Frame, parameter: Parameter, override?: Typed): Constant {
  const constant = lazyConstant(parameter.name, () => parameterValue(frame, parameter, override));
  frame.scope.declare(parameter.name, constant);
  return constant;
}

export function declareEnumMembers(frame: Frame, type: DataType): void {
  // `enum {A, B} x, y;` gives each name the same type.
  if (!type.members || type.members.every(({ name }) => frame.scope.own(name.name))) return;
  const shape = shapeOf(frame, type, []);
  let next = 0n;
  for (const { name, value: written } of type.members) {
    const value = written ? requireConstant(assignedValue(frame, written, shape), written) : next;
    frame.scope.declare(name, { kind: 'constant', name: name.name, get: () => ({ shape, value }) });
    if (typeof value === 'bigint') next = BigInt.asUintN(shape.width, value + 1n);
  }
}

export function declareConstants(frame: Frame, item: Parameter | Typedef): void {
  if (item.kind === 'parameter') {
    declareParameter(frame, item);
    return;
  }
  declareEnumMembers(frame, item.type);
  frame.scope.declare(item.name, { kind: 'type', shape: shapeOf(frame, item.type, item.unpacked) });
}
