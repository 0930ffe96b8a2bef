import type { Expression, Statement, StatementOf } from '../../syntax/ast';
import type { Frame } from '../context';
import { bindReference } from '../expressions/reference';

/** A smaller `case` is taken for a decoder or a state machine. */
const FEWEST_WORDS = 4;

function operandsOf(expression: Expression): readonly Expression[] | undefined {
  switch (expression.kind) {
    case 'unary':
    case 'cast':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'conditional':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'concat':
    case 'replicate':
      return expression.parts;
    case 'index':
      return [expression.base, expression.index];
    case 'range':
      return [expression.base, expression.left];
    case 'call':
      return expression.name.startsWith('$') ? expression.args : undefined;
    default:
      return undefined;
  }
}

function isWrittenConstant({ scope }: Frame, root: Expression): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'number') continue;
    if (node.kind === 'name' && scope.find(node.name)?.kind === 'constant') continue;
    const operands = operandsOf(node);
    if (!operands) return false;
    for (const operand of operands) pending.push(operand);
  }
  return true;
}

function targetWidth(frame: Frame, target: Expression): number {
  return target.kind === 'concat'
    ? target.parts.reduce((width, part) => width + targetWidth(frame, part), 0)
    : bindReference(frame, target).width;
}

/** How many bits an arm sets to constants; undefined if it does anything else. */
function wordWidth(frame: Frame, body: Statement): number | undefined {
  if (body.kind === 'assignment')
    return isWrittenConstant(frame, body.value) ? targetWidth(frame, body.target) : undefined;
  if (body.kind === 'return')
    return body.value && isWrittenConstant(frame, body.value)
      ? frame.run?.result?.shape.width
      : undefined;
  if (body.kind !== 'block' || body.locals.length > 0) return undefined;
  let width = 0;
  for (const statement of body.body) {
    const part = wordWidth(frame, statement);
    if (part === undefined) return undefined;
    width += part;
  }
  return width;
}

/** Words times width if a `case` is a table of constants, and else 0. A `default` is one word. */
export function tableBits(
  frame: Frame,
  { arms }: StatementOf<'case'>,
  addressBits: number,
): number {
  let [words, width] = [0, 0];
  for (const { labels, body } of arms) {
    if (!labels.every((label) => isWrittenConstant(frame, label))) return 0;
    const ofArm = wordWidth(frame, body);
    if (ofArm === undefined) return 0;
    if (ofArm > 0) words += Math.max(1, labels.length);
    width = Math.max(width, ofArm);
  }
  words = Math.min(words, 2 ** addressBits);
  return words < FEWEST_WORDS ? 0 : words * width;
}
