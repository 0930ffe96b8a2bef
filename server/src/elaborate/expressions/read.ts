import { X } from '../bits/graph';
import { bitsOf, filled, simplified, sliced, type Bits, type Value } from '../bits/value';
import type { Frame } from '../context';
import { isArray } from '../shape';
import { readStorage } from '../state';
import { indicesOf, windowsOf, type Reference, type Window } from './reference';

function readWindow(
  frame: Frame,
  { entity, width, token }: Reference,
  { when, offset, from, to }: Window,
  table?: Bits,
): Value {
  const start = Math.max(offset, from);
  const count = Math.min(offset + width, to) - start;
  if (count <= 0) return filled(width, X);
  const inside = table
    ? table.slice(start, start + count)
    : entity.kind === 'constant'
      ? sliced(entity.get().value, start, count)
      : readStorage(frame, entity, start, count, token, when);
  if (count === width) return inside;
  return filled(start - offset, X).concat(
    bitsOf(inside, count),
    filled(offset + width - start - count, X),
  );
}

/** Notes a read with a variable index, and gives all the bits if they are constants. */
function tableOf({ context }: Frame, { entity }: Reference): Bits | undefined {
  const { shape } = entity.kind === 'storage' ? entity : entity.get();
  if (isArray(shape)) context.roms.addIndexed(entity);
  if (entity.kind === 'constant') return bitsOf(entity.get().value, shape.width);
  const contents = context.roms.contentsOf(entity);
  if (contents) entity.read = true;
  return contents;
}

/** Bits outside the declared range read as x. */
export function readReference(frame: Frame, reference: Reference): Value {
  const { logic } = frame.context;
  const { entity, width } = reference;
  if (entity.kind === 'storage' && entity.ram)
    return entity.ram.read(indicesOf(frame, reference), width);
  frame.context.allowWidth(width);
  const { windows, complete } = windowsOf(frame, reference);
  if (complete && windows.length === 1) return readWindow(frame, reference, windows[0]);
  const table = windows.length > 1 ? tableOf(frame, reference) : undefined;
  frame.context.spend((windows.length * width) / 256);
  const conditions = windows.map(({ when }) => when);
  const options = windows.map((window) =>
    bitsOf(readWindow(frame, reference, window, table), width),
  );
  if (!complete) {
    conditions.push(logic.not(logic.any(conditions)));
    options.push(filled(width, X));
  }
  return simplified(
    options[0].map((_, bit) =>
      logic.pick(
        conditions,
        options.map((option) => option[bit]),
      ),
    ),
  );
}
