import { diagnose } from '../../common/diagnostic';
import type { Expression } from '../../syntax/ast';
import { namesIn } from '../../syntax/walk';
import { ONE, ZERO } from '../bits/graph';
import { integerOf, isConstant, resized, simplified, type Typed, type Value } from '../bits/value';
import type { Frame, ModuleContext } from '../context';
import { Refusal } from '../refusal';
import { bind } from './bind';
import {
  commonType,
  families,
  keepsWidth,
  type Bound,
  type BoundOf,
  type Operand,
  type Sized,
} from './bound';
import { applyBinary, applyConditional, applyUnary, truthOf } from './operators';

/** A subexpression, the type that its context gives it, and how far its evaluation has come. */
interface Task {
  readonly node: Bound;
  readonly type: Sized;
  stage: number;
}

function produce(node: Operand, type: Sized): Value {
  return resized(
    node.produce(),
    node.width,
    node.fills ? { width: type.width, signed: true } : type,
  );
}

/** Under a word-level operator, the bits that only widening adds are no gates of the designer's. */
function widened(node: Bound, { width, signed }: Sized): Sized {
  return { width, signed, meantWidth: node.meantWidth };
}

function operandTypes({ source, left, right }: BoundOf<'binary'>, type: Sized): [Sized, Sized] {
  switch (families[source.operator]) {
    case 'bitwise':
      return [type, type];
    case 'arithmetic':
      return [widened(left, type), widened(right, type)];
    case 'shift':
      return [widened(left, type), right];
    case 'comparison':
      return [widened(left, commonType(left, right)), widened(right, commonType(left, right))];
    case 'logical':
      return [left, right];
  }
}

function decides(operator: string, operand: Value): boolean {
  return typeof operand === 'bigint' && operator === (operand === 0n ? '&&' : '||');
}

/** Walks the operators with its own stack, since real expressions are thousands deep. */
class Evaluation {
  private readonly tasks: Task[] = [];
  private readonly values: Value[] = [];

  constructor(private readonly context: ModuleContext) {}

  run(root: Bound, type: Sized): Value {
    this.start(root, type);
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) {
      const { node } = task;
      if (node.kind === 'operand') this.values.push(produce(node, task.type));
      else if (node.kind === 'unary') this.unary(task, node);
      else if (node.kind === 'binary') this.binary(task, node);
      else this.conditional(task, node);
    }
    return this.take();
  }

  private start(node: Bound, type: Sized): void {
    this.context.allowWidth(type.width);
    this.tasks.push({ node, type, stage: 0 });
  }

  /** Evaluates an operand, then comes back to the task's next stage. */
  private descend(task: Task, node: Bound, type: Sized): void {
    task.stage++;
    this.tasks.push(task);
    this.start(node, type);
  }

  private take(): Value {
    return this.values.pop() as Value;
  }

  private unary(task: Task, { source, operand }: BoundOf<'unary'>): void {
    const inherited = source.operator === '-' ? widened(operand, task.type) : task.type;
    const operandType = keepsWidth(source.operator) ? inherited : operand;
    if (task.stage === 0) return this.descend(task, operand, operandType);
    this.context.graph.site = source;
    this.values.push(
      applyUnary(this.context, source.operator, this.take(), operandType, task.type),
    );
  }

  private binary(task: Task, node: BoundOf<'binary'>): void {
    const { source } = node;
    const [leftType, rightType] = operandTypes(node, task.type);
    if (task.stage === 0) return this.descend(task, node.left, leftType);
    if (task.stage === 1) {
      const left = this.values[this.values.length - 1];
      if (decides(source.operator, left)) this.values.push(this.take() === 0n ? 0n : 1n);
      else this.descend(task, node.right, rightType);
      return;
    }
    const right = { value: this.take(), width: rightType.width, signed: rightType.signed };
    const left = { value: this.take(), width: leftType.width, signed: leftType.signed };
    this.context.graph.site = source;
    if (decides(source.operator, right.value)) this.context.masked.add(source.left);
    this.values.push(applyBinary(this.context, source, left, right, task.type));
  }

  private conditional(task: Task, node: BoundOf<'conditional'>): void {
    if (task.stage === 0) return this.descend(task, node.condition, node.condition);
    const { guards } = this.context.coverage;
    if (task.stage === 2) {
      guards[guards.length - 1] = ~guards[guards.length - 1];
      return this.descend(task, node.whenFalse, task.type);
    }
    this.context.graph.site = node.source;
    if (task.stage === 1) {
      const select = truthOf(this.context, this.take());
      if (select === ONE || select === ZERO)
        return this.start(select === ONE ? node.whenTrue : node.whenFalse, task.type);
      this.values.push([select]);
      guards.push(select);
      return this.descend(task, node.whenTrue, task.type);
    }
    guards.pop();
    const whenFalse = this.take();
    const whenTrue = this.take();
    const select = truthOf(this.context, this.take());
    this.values.push(applyConditional(this.context, select, whenTrue, whenFalse, task.type));
  }
}

/** Builds an expression's logic at the type that its context gives it, by default its own. */
export function evaluate(context: ModuleContext, node: Bound, type: Sized = node): Value {
  if (node.kind === 'operand') return produce(node, type);
  const { site } = context.graph;
  const value = new Evaluation(context).run(node, type);
  context.graph.site = site;
  return value;
}

/** The value that an assignment of this expression gives to a target of this width. */
export function evaluateFor(context: ModuleContext, node: Bound, width: number): Value {
  const type = {
    width: Math.max(width, node.width),
    signed: node.signed,
    meantWidth: Math.max(width, node.meantWidth),
  };
  return resized(evaluate(context, node, type), type.width, { width, signed: false });
}

export function typedValue(frame: Frame, expression: Expression): Typed {
  const node = bind(frame, expression);
  return { value: evaluate(frame.context, node), width: node.width, signed: node.signed };
}

/** It names only parameters, so working it out builds no logic. */
export function isOfConstants({ scope }: Frame, expression: Expression): boolean {
  return namesIn([expression]).every((name) => scope.find(name)?.kind === 'constant');
}

export function notConstant(expression: Expression): Refusal {
  return new Refusal(diagnose('not-constant', expression, {}));
}

export function requireConstant(value: Value, expression: Expression): Value {
  if (!isConstant(value)) throw notConstant(expression);
  return simplified(value);
}

export function constantInteger(frame: Frame, expression: Expression): number {
  const typed = typedValue(frame, expression);
  if (typeof typed.value !== 'bigint') throw notConstant(expression);
  return Number(integerOf(typed.value, typed));
}

export function constantSize(frame: Frame, expression: Expression, least: number): number {
  const size = constantInteger(frame, expression);
  if (size < least) throw new Refusal(diagnose('negative-size', expression, { size }));
  return size;
}

export function conditionOf(frame: Frame, expression: Expression): number {
  return truthOf(frame.context, typedValue(frame, expression).value);
}
