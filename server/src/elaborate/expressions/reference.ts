import * as l10n from '@vscode/l10n';
import { diagnose } from '../../common/diagnostic';
import type { Expression, ExpressionOf } from '../../syntax/ast';
import { equal } from '../bits/arithmetic';
import { FIRST_NODE, ONE, ZERO } from '../bits/graph';
import { bitsOf, integerOf, type Type, type Typed, type Value } from '../bits/value';
import type { Frame } from '../context';
import { Refusal, unsupported } from '../refusal';
import type { Constant, Entity, Storage } from '../scope';
import { boundsText, indexAt, positionOf, sizeOf, type Bounds } from '../shape';
import { constantInteger, constantSize, typedValue } from './evaluate';

interface Select {
  readonly source: ExpressionOf<'index' | 'range'>;
  readonly bounds: Bounds;
  /** Bits in one element of this dimension. */
  readonly stride: number;
  /** Elements selected. */
  readonly count: number;
  /** The index, or the first operand of a range. */
  readonly anchor: Expression;
  /** From the anchor's position to the position of the selection's least significant element. */
  readonly shift: number;
}

/** A name with its selects, whose indices are not evaluated yet. */
export interface Reference extends Type {
  readonly entity: Storage | Constant;
  /** The token of its name. */
  readonly token: number;
  readonly selects: readonly Select[];
  /** Those not selected from. */
  readonly dimensions: readonly Bounds[];
  readonly integer: boolean;
}

/** Where the selection lies if `when` holds. Of its bits, only those in [from, to) exist. */
export interface Window {
  readonly when: number;
  readonly offset: number;
  readonly from: number;
  readonly to: number;
}

const SINGLE: Bounds = { left: 0, right: 0 };

function usable(entity: Entity | undefined): Entity | undefined {
  if (entity?.kind === 'refused') throw entity.refusal;
  return entity;
}

/** Follows a name through generate blocks, as in `row[2].sum`. */
function findEntity(frame: Frame, path: Expression): Entity | undefined {
  if (path.kind === 'name') return usable(frame.scope.find(path.name));
  if (path.kind === 'unsupported') throw unsupported(path.what, path);
  if (path.kind !== 'member' && path.kind !== 'index')
    throw unsupported(l10n.t('a select of an expression'), path);
  const outer = findEntity(frame, path.base);
  if (path.kind === 'member' && outer?.kind === 'block') return usable(outer.scope.own(path.name));
  if (path.kind === 'member' || outer?.kind !== 'blocks')
    throw unsupported(l10n.t('names that reach into another module'), path);
  const index = constantInteger(frame, path.index);
  const scope = outer.scopes.get(index);
  if (!scope) throw new Refusal(diagnose('undeclared-name', path, { name: `[${index}]` }));
  return { kind: 'block', scope };
}

function bindSelect(
  frame: Frame,
  source: Select['source'],
  bounds: Bounds,
  stride: number,
  name: string,
): Select {
  if (source.kind === 'index')
    return { source, bounds, stride, count: 1, anchor: source.index, shift: 0 };
  if (source.mode === ':') {
    const [left, right] = [
      constantInteger(frame, source.left),
      constantInteger(frame, source.right),
    ];
    const count = positionOf(bounds, left) - positionOf(bounds, right) + 1;
    if (count < 1)
      throw new Refusal(
        diagnose('reversed-select', source, { left, right, name, range: boundsText(bounds) }),
      );
    return { source, bounds, stride, count, anchor: source.left, shift: 1 - count };
  }
  const count = constantSize(frame, source.right, 1);
  const anchorIsLowest = (source.mode === '+:') === bounds.left >= bounds.right;
  return {
    source,
    bounds,
    stride,
    count,
    anchor: source.left,
    shift: anchorIsLowest ? 0 : 1 - count,
  };
}

export function bindReference(frame: Frame, expression: Expression): Reference {
  const sources: Select['source'][] = [];
  let path = expression;
  for (; path.kind === 'index' || path.kind === 'range'; path = path.base) sources.unshift(path);
  const entity = findEntity(frame, path);
  const name = 'name' in path ? path.name : '';
  if (!entity) throw new Refusal(diagnose('undeclared-name', path, { name }));
  if (entity.kind !== 'storage' && entity.kind !== 'constant')
    throw new Refusal(diagnose('not-a-value', path, { name }));

  const shape = entity.kind === 'storage' ? entity.shape : entity.get().shape;
  const selects: Select[] = [];
  let { width } = shape;
  for (const source of sources) {
    // Tools let `[0]` be taken of a scalar.
    const isScalar =
      selects.length === shape.dimensions.length && selects.length === shape.unpacked;
    const bounds = isScalar ? SINGLE : shape.dimensions.at(selects.length);
    if (!bounds || selects.at(-1)?.source.kind === 'range')
      throw new Refusal(diagnose('too-many-selects', source, { name }));
    const select = bindSelect(frame, source, bounds, width / sizeOf(bounds), name);
    selects.push(select);
    width = select.stride * select.count;
  }
  if (selects.length > 0) frame.context.allowWidth(width);
  const whole = selects.length <= shape.unpacked;
  const dimensions =
    selects.length === 0 ? shape.dimensions : shape.dimensions.slice(selects.length);
  const integer = (whole && shape.integer) || (entity.kind === 'constant' && selects.length === 0);
  return {
    entity,
    token: path.last,
    selects,
    dimensions,
    width,
    signed: whole && shape.signed,
    integer,
  };
}

function narrowed(
  window: Window,
  { bounds, stride }: Select,
  position: number,
  when: number,
): Window {
  const offset = window.offset + position * stride;
  return {
    when,
    offset,
    from: Math.max(window.from, window.offset),
    to: Math.min(window.to, window.offset + sizeOf(bounds) * stride),
  };
}

/** Decodes a variable index. `complete` says that none of its values falls outside. */
function decode(
  { context }: Frame,
  select: Select,
  index: Typed,
): { positions: [number, number][]; complete: boolean } {
  const bits = bitsOf(index.value, index.width);
  const positions: [number, number][] = [];
  context.spend((sizeOf(select.bounds) + select.count) / 16);
  for (let position = 1 - select.count; position < sizeOf(select.bounds); position++) {
    const wanted = BigInt(indexAt(select.bounds, position - select.shift));
    const pattern = BigInt.asUintN(index.width, wanted);
    const when =
      integerOf(pattern, index) === wanted
        ? equal(context.logic, bits, bitsOf(pattern, index.width))
        : ZERO;
    if (when !== ZERO) positions.push([position, when]);
  }
  const variableBits = bits.filter((node) => node > ONE);
  return {
    positions,
    complete:
      variableBits.every((node) => node >= FIRST_NODE) &&
      positions.length === 2 ** variableBits.length,
  };
}

/** Of the least significant element that a constant index selects. Warns if any lies outside. */
function checkedPosition(
  { context }: Frame,
  { entity: { name } }: Reference,
  { source, bounds, count, shift }: Select,
  index: bigint,
): number {
  const position = positionOf(bounds, Number(index)) + shift;
  if (position < 0 || position + count > sizeOf(bounds)) {
    const [low, high] = [position, position + count - 1].map((end) => indexAt(bounds, end));
    const select = count === 1 ? `[${low}]` : boundsText({ left: high, right: low });
    context.report(
      diagnose('select-out-of-range', source, { select, range: boundsText(bounds), name }),
    );
  }
  return position;
}

/** Evaluates the indices of a RAM, which decodes them itself. */
export function indicesOf(frame: Frame, reference: Reference): Value[] {
  const { token, entity } = reference;
  if (entity.kind === 'storage') frame.context.mention(token, entity, 0, entity.shape.width);
  return reference.selects.map((select) => {
    const index = typedValue(frame, select.anchor);
    if (typeof index.value === 'bigint')
      checkedPosition(frame, reference, select, integerOf(index.value, index));
    return index.value;
  });
}

/** Evaluates the indices. Constant ones give a single window that always holds. */
export function windowsOf(
  frame: Frame,
  reference: Reference,
): { windows: Window[]; complete: boolean } {
  const { context } = frame;
  const { entity } = reference;
  const total = (entity.kind === 'storage' ? entity.shape : entity.get().shape).width;
  let windows: Window[] = [{ when: ONE, offset: 0, from: 0, to: total }];
  let complete = true;
  for (const select of reference.selects) {
    const index = typedValue(frame, select.anchor);
    if (typeof index.value === 'bigint') {
      const position = checkedPosition(frame, reference, select, integerOf(index.value, index));
      windows = windows.map((window) => narrowed(window, select, position, window.when));
    } else {
      const decoded = decode(frame, select, index);
      complete &&= decoded.complete;
      windows = windows.flatMap((window) =>
        decoded.positions.map(([position, when]) =>
          narrowed(window, select, position, context.logic.and(window.when, when)),
        ),
      );
    }
  }
  if (entity.kind === 'storage') {
    const fixed =
      windows.length === 1 &&
      windows[0].offset >= 0 &&
      windows[0].offset + reference.width <= total;
    context.mention(
      reference.token,
      entity,
      fixed ? windows[0].offset : 0,
      fixed ? reference.width : total,
    );
  }
  return { windows, complete };
}
