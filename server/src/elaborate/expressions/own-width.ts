import { ZERO } from '../bits/graph';
import type { Frame } from '../context';
import { families, type Bound } from './bound';
import { conditionOf, isOfConstants } from './evaluate';

/** Arithmetic is widened and cut on purpose, and so are numbers and parameters. */
function isArithmetic(node: Bound): boolean {
  if (node.kind === 'unary') return node.source.operator === '-';
  return node.kind === 'binary' && ['arithmetic', 'shift'].includes(families[node.source.operator]);
}

/** What a value may be chosen from, without the choices that the parameters rule out. */
function choicesOf(frame: Frame, root: Bound): Bound[] {
  const all = [root];
  for (const node of all) {
    if (node.kind !== 'conditional') continue;
    const { condition } = node.source;
    const holds = isOfConstants(frame, condition) ? conditionOf(frame, condition) : undefined;
    if (holds !== ZERO) all.push(node.whenTrue);
    if (holds === ZERO || holds === undefined) all.push(node.whenFalse);
  }
  return all.filter(({ kind }) => kind !== 'conditional');
}

/** A mask that is wider than what it masks adds only zeros. */
function fitsBehindMask(node: Bound, width: number): boolean {
  if (node.kind !== 'binary' || node.source.operator !== '&' || node.signed) return false;
  const { left, right, source } = node;
  return (
    (source.right.kind === 'replicate' && left.meantWidth === width && right.width > width) ||
    (source.left.kind === 'replicate' && right.meantWidth === width && left.width > width)
  );
}

/** Whether a value that has not this width is likely a slip. */
export function isSuspectFor(frame: Frame, node: Bound, width: number): boolean {
  if (node.meantWidth === 0) return false;
  const choices = choicesOf(frame, node);
  const widest = choices.reduce((most, { meantWidth }) => Math.max(most, meantWidth), 0);
  const isMeant = (choice: Bound): boolean =>
    choice.meantWidth === widest && (isArithmetic(choice) || fitsBehindMask(choice, width));
  return widest !== 0 && widest !== width && !choices.some(isMeant);
}
