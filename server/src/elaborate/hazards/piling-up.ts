import { diagnose } from '../../common/diagnostic';
import type { Assignment, Declaration, Statement } from '../../syntax/ast';
import { namesIn, namesSetBy, statementsWithin, testsOf } from '../../syntax/walk';
import type { ModuleContext } from '../context';

/** Warns of a clocked block's variable that is only ever added to with `=`: it was meant to start afresh. */
export function checkPilingUp(
  context: ModuleContext,
  { name: { name }, lifetime }: Declaration,
  body: Statement,
): void {
  const statements = [...statementsWithin(body)];
  // One that the block compares with a bound is an accumulator, as in a clock divider.
  if (namesIn(statements.flatMap(testsOf)).includes(name)) return;
  const writes = statements
    .filter((statement) => statement.kind === 'assignment')
    .filter(({ target }) => namesSetBy(target).includes(name));
  const adds = ({ nonBlocking, value }: Assignment): boolean =>
    !nonBlocking &&
    value.kind === 'binary' &&
    ['+', '-', '^', '|'].includes(value.operator) &&
    [value.left, value.right].some((operand) => operand.kind === 'name' && operand.name === name) &&
    // A counter is meant to go on.
    value.right.kind !== 'number';
  if (!lifetime && writes.length > 0 && writes.every(adds))
    context.report(diagnose('static-variable', writes[0].target, { name }));
}
