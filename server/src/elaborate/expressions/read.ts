import type { Frame } from '../context';
import { X } from '../logic/graph';
import { bitsOf, filled, simplified, sliced, type Value } from '../logic/value';
import { readStorage } from '../procedural/state';
import { windowsOf, type Reference, type Window } from './reference';

function readWindow(
  frame: Frame,
  { entity, width }: Reference,
  { offset, from, to }: Window,
): Value {
  const start = Math.max(offset, from);
  const count = Math.min(offset + width, to) - start;
  if (count <= 0) return filled(width, X);
  const inside =
    entity.kind === 'constant'
      ? sliced(entity.get().value, start, count)
      : readStorage(frame, entity, start, count);
  if (count === width) return inside;
  return filled(start - offset, X).concat(
    bitsOf(inside, count),
    filled(offset + width - start - count, X),
  );
}

/** Bits outside the declared range read as x. */
export function readReference(frame: Frame, reference: Reference): Value {
  const { logic } = frame.context;
  const { width } = reference;
  frame.context.allowWidth(width);
  const { windows, complete } = windowsOf(frame, reference);
  if (complete && windows.length === 1) return readWindow(frame, reference, windows[0]);
  const { entity } = reference;
  const { unpacked, dimensions } = entity.kind === 'storage' ? entity.shape : entity.get().shape;
  const isArray = unpacked > 0 || dimensions.length > 1;
  if (isArray && windows.length > 1) frame.context.roms.addIndexed(entity);
  frame.context.spend((windows.length * width) / 256);
  const conditions = windows.map(({ when }) => when);
  const options = windows.map((window) => bitsOf(readWindow(frame, reference, window), width));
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
