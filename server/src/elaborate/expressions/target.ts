import * as l10n from '@vscode/l10n';
import { diagnose } from '../../common/diagnostic';
import type { Span } from '../../common/place';
import type { Expression } from '../../syntax/ast';
import { ONE } from '../bits/graph';
import { bitsOf, joined, sliced, type Value } from '../bits/value';
import type { Frame, WiredStorage } from '../context';
import { Refusal, unsupported } from '../refusal';
import type { Storage } from '../scope';
import { sizeOf, type Bounds } from '../shape';
import { bind } from './bind';
import { evaluateFor, notConstant } from './evaluate';
import { bindReference, indicesOf, windowsOf, type Window } from './reference';

interface TargetPart {
  readonly storage: Storage;
  readonly source: Expression;
  readonly width: number;
  readonly windows: readonly Window[];
  /** A RAM has no windows, and takes its data here. */
  readonly store?: (data: Value) => void;
}

/** The left side of an assignment. */
export interface Target {
  /** Least significant first. */
  readonly parts: readonly TargetPart[];
  readonly width: number;
  readonly dimensions: readonly Bounds[];
}

/** Some bits of a storage, and the value that they take if `when` holds. */
export interface Write {
  readonly storage: Storage;
  readonly source: Expression;
  readonly offset: number;
  readonly width: number;
  readonly value: Value;
  readonly when: number;
}

const assignable = new Set<Expression['kind']>(['name', 'member', 'index', 'range', 'unsupported']);

export function bindTarget(frame: Frame, expression: Expression): Target {
  if (expression.kind === 'concat') {
    const parts = expression.parts.toReversed().flatMap((part) => bindTarget(frame, part).parts);
    return {
      parts,
      width: frame.context.allowWidth(parts.reduce((sum, part) => sum + part.width, 0)),
      dimensions: [],
    };
  }
  const reference = assignable.has(expression.kind) ? bindReference(frame, expression) : undefined;
  if (reference?.entity.kind !== 'storage')
    throw new Refusal(diagnose('not-assignable', expression, {}));
  const { entity: storage, width, dimensions } = reference;
  const { ram } = storage;
  const part = { storage, source: expression, width };
  if (!ram)
    return {
      parts: [{ ...part, windows: windowsOf(frame, reference).windows }],
      width,
      dimensions,
    };
  const indices = indicesOf(frame, reference);
  const store = (data: Value): void => ram.write(frame, indices, data);
  return { parts: [{ ...part, windows: [], store }], width, dimensions };
}

/** Like `evaluateFor`, and also takes `'{…}` for an array. */
export function assignedValue(
  frame: Frame,
  expression: Expression,
  { width, dimensions }: Pick<Target, 'width' | 'dimensions'>,
): Value {
  if (expression.kind !== 'pattern')
    return evaluateFor(frame.context, bind(frame, expression), width);
  if (dimensions.length === 0 || sizeOf(dimensions[0]) !== expression.parts.length) {
    throw unsupported(l10n.t('an assignment pattern that does not list every element'), expression);
  }
  const element = { width: width / expression.parts.length, dimensions: dimensions.slice(1) };
  return joined(
    expression.parts.map((part) => ({
      value: assignedValue(frame, part, element),
      width: element.width,
    })),
  );
}

/** Bits outside a declared range are dropped. Those for a RAM go straight to its port. */
export function writesOf(target: Target, value: Value): Write[] {
  const writes: Write[] = [];
  let consumed = 0;
  for (const { storage, source, width, windows, store } of target.parts) {
    store?.(width === target.width ? value : sliced(value, consumed, width));
    for (const { when, offset, from, to } of windows) {
      const start = Math.max(offset, from);
      const count = Math.min(offset + width, to) - start;
      if (count <= 0) continue;
      const part = count === target.width ? value : sliced(value, consumed + start - offset, count);
      writes.push({ storage, source, offset: start, width: count, value: part, when });
    }
    consumed += width;
  }
  return writes;
}

export function hasWires(storage: Storage): storage is WiredStorage {
  return storage.wires !== undefined;
}

/** Drives a target for good, as `assign` and an output port do. */
export function driveTarget({ context }: Frame, target: Target, value: Value, where?: Span): void {
  for (const { storage, source, offset, width, value: part, when } of writesOf(target, value)) {
    if (when !== ONE || !hasWires(storage)) throw notConstant(source);
    bitsOf(part, width).forEach((node, bit) =>
      context.drive(storage, offset + bit, node, where ?? source),
    );
  }
}
