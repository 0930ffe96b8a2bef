// Connects one port or gate terminal, of a single instance or of a whole array of them.
import { diagnose } from '../../common/diagnostic';
import type { Dimension, Expression } from '../../syntax/ast';
import { bitsOf, resized, type Bits } from '../bits/value';
import type { Frame } from '../context';
import { bind } from '../expressions/bind';
import { evaluateFor } from '../expressions/evaluate';
import { isSuspectFor } from '../expressions/own-width';
import { bindTarget, driveTarget } from '../expressions/target';
import { boundsOf } from '../expressions/types';
import { Refusal } from '../refusal';
import { bitName, SCALAR, sizeOf } from '../shape';

export interface Terminal {
  readonly name: string;
  readonly width: number;
  readonly signed: boolean;
}

/** The names of an array's instances, the one that takes the least significant bits first. */
export function instanceNames(frame: Frame, name: string, written: readonly Dimension[]): string[] {
  if (written.length === 0) return [frame.scope.prefix + name];
  const dimensions = written.map((dimension) => boundsOf(frame, dimension));
  const width = dimensions.reduce((count, bounds) => count * sizeOf(bounds), 1);
  frame.context.spend(width);
  const array = { name: frame.scope.prefix + name, shape: { ...SCALAR, dimensions, width } };
  return Array.from({ length: width }, (_, position) => bitName(array, position));
}

function mismatch(
  { context }: Frame,
  expression: Expression,
  terminal: Terminal,
  count: number,
  actual: number,
): void {
  const diagnostic = diagnose('width-mismatch', expression, {
    target: terminal.name,
    expected: terminal.width * count,
    actual,
  });
  if (count > 1) throw new Refusal({ ...diagnostic, severity: 'error' });
  context.report(diagnostic);
}

/** The bits that each of `count` instances gets: all the same ones, or a slice each. */
export function readTerminal(
  frame: Frame,
  expression: Expression,
  terminal: Terminal,
  count: number,
): Bits[] {
  const { context } = frame;
  const node = bind(frame, expression);
  const shared = count === 1 || node.width !== terminal.width * count;
  if (shared && node.meantWidth !== terminal.width && isSuspectFor(frame, node, terminal.width))
    mismatch(frame, expression, terminal, count, node.meantWidth);
  const width = shared ? terminal.width : node.width;
  const bits = bitsOf(evaluateFor(context, node, width), width);
  for (const bit of bits) context.graph.markBoundary(bit);
  if (shared) return new Array<Bits>(count).fill(bits);
  return Array.from({ length: count }, (_, index) =>
    bits.slice(index * terminal.width, (index + 1) * terminal.width),
  );
}

/** `bits` holds the outputs of all the instances, one after another. */
export function driveTerminal(
  frame: Frame,
  expression: Expression,
  terminal: Terminal,
  bits: Bits,
): void {
  const target = bindTarget(frame, expression);
  if (target.width !== bits.length)
    mismatch(frame, expression, terminal, bits.length / terminal.width, target.width);
  driveTarget(
    frame,
    target,
    resized(bits, bits.length, { width: target.width, signed: terminal.signed }),
  );
}
