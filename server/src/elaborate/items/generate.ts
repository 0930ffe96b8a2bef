// Decides which generate blocks exist.
import { diagnose } from '../../common/diagnostic';
import type { Expression, GenerateBlock, Item, ItemOf, Name } from '../../syntax/ast';
import { ONE, ZERO } from '../bits/graph';
import type { Frame } from '../context';
import { conditionOf, constantInteger, notConstant } from '../expressions/evaluate';
import { matchArms } from '../procedural/case-match';
import { Refusal } from '../refusal';
import { Scope, type ConstantValue } from '../scope';
import { vectorShape } from '../shape';

const GENVAR = vectorShape(32, true, true);

export function declareGenvar(scope: Scope, variable: Name, index: () => number): void {
  const get = (): ConstantValue => ({ shape: GENVAR, value: BigInt(index() >>> 0) });
  scope.declare(variable, { kind: 'constant', name: variable.name, get });
}

/** Every turn is found before any is declared, so that an endless loop is refused at little cost. */
export function loopIndices(
  outer: Frame,
  { variable, start, condition, step }: ItemOf<'generate-for'>,
): Set<number> {
  const frame = { context: outer.context, scope: new Scope(outer.scope, outer.scope.prefix) };
  const indices = new Set<number>();
  let index = constantInteger(outer, start) | 0;
  declareGenvar(frame.scope, variable, () => index);
  for (; holds(frame, condition); index = constantInteger(frame, step) | 0) {
    frame.context.spend(1);
    if (indices.has(index))
      throw new Refusal(diagnose('endless-loop', variable, { name: variable.name, value: index }));
    indices.add(index);
  }
  return indices;
}

function decided(condition: number, source: Expression): boolean {
  if (condition !== ONE && condition !== ZERO) throw notConstant(source);
  return condition === ONE;
}

function holds(frame: Frame, condition: Expression): boolean {
  return decided(conditionOf(frame, condition), condition);
}

export function chosenBlock(frame: Frame, item: Item): GenerateBlock | undefined {
  if (item.kind === 'generate-if')
    return item.arms.find(({ condition }) => holds(frame, condition))?.body ?? item.otherwise;
  if (item.kind !== 'generate-case') return item.kind === 'generate-block' ? item : undefined;
  const { arms, otherwise } = matchArms(frame, item.selector, item.arms, 'case');
  return arms.find(({ condition }) => decided(condition(), item.selector))?.body ?? otherwise;
}
