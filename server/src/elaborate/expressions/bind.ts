import { isHeapFull } from '../../common/heap';
import type { Expression, ExpressionOf } from '../../syntax/ast';
import type { Frame } from '../context';
import { LimitExceeded } from '../refusal';
import { commonType, families, keepsWidth, type Bound, type Sized } from './bound';
import { bindOperand } from './operands';

const ONE_BIT: Sized = { width: 1, signed: false, meantWidth: 1 };

function binaryType({ operator }: ExpressionOf<'binary'>, left: Bound, right: Bound): Sized {
  const family = families[operator];
  if (family === 'shift') return left;
  return family === 'bitwise' || family === 'arithmetic' ? commonType(left, right) : ONE_BIT;
}

/** Parents before children and right before left, so that the reverse is the order of evaluation. */
function operatorTree(root: Expression): Expression[] {
  const order: Expression[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    order.push(node);
    if (node.kind === 'unary') pending.push(node.operand);
    else if (node.kind === 'binary') pending.push(node.left, node.right);
    else if (node.kind === 'conditional')
      pending.push(node.condition, node.whenTrue, node.whenFalse);
  }
  return order;
}

/** Resolves names and works out each subexpression's own width and sign. Builds no logic. */
export function bind(frame: Frame, root: Expression): Bound {
  const stack: Bound[] = [];
  const pop = (): Bound => stack.pop() as Bound;
  for (const source of operatorTree(root).reverse()) {
    if (isHeapFull()) throw new LimitExceeded('memory');
    if (source.kind === 'unary') {
      const operand = pop();
      const { width, signed, meantWidth } = keepsWidth(source.operator) ? operand : ONE_BIT;
      stack.push({ kind: 'unary', width, signed, meantWidth, source, operand });
    } else if (source.kind === 'binary') {
      const right = pop();
      const left = pop();
      const { width, signed, meantWidth } = binaryType(source, left, right);
      stack.push({ kind: 'binary', width, signed, meantWidth, source, left, right });
    } else if (source.kind === 'conditional') {
      const whenFalse = pop();
      const whenTrue = pop();
      stack.push({
        kind: 'conditional',
        ...commonType(whenTrue, whenFalse),
        source,
        condition: pop(),
        whenTrue,
        whenFalse,
      });
    } else {
      stack.push(bindOperand(frame, source));
    }
  }
  return pop();
}
