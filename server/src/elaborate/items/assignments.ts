import * as l10n from '@vscode/l10n';
import { diagnose } from '../../common/diagnostic';
import type { Expression } from '../../syntax/ast';
import type { Frame } from '../context';
import { bind } from '../expressions/bind';
import { evaluateFor } from '../expressions/evaluate';
import { isSuspectFor } from '../expressions/own-width';
import { assignedValue, bindTarget, driveTarget } from '../expressions/target';

export function buildAssignment(frame: Frame, left: Expression, right: Expression): void {
  const { context } = frame;
  const target = bindTarget(frame, left);
  if (right.kind === 'pattern')
    return driveTarget(frame, target, assignedValue(frame, right, target));
  const node = bind(frame, right);
  // Plain widening is an idiom, but a concatenation that comes out short has lost a part.
  const suspect =
    node.meantWidth > target.width || (node.width < target.width && right.kind === 'concat');
  if (suspect && isSuspectFor(frame, node, target.width)) {
    const name = left.kind === 'name' ? left.name : l10n.t('the left side');
    context.report(
      diagnose('width-mismatch', right, {
        target: name,
        expected: target.width,
        actual: node.meantWidth,
      }),
    );
  }
  driveTarget(frame, target, evaluateFor(context, node, target.width));
}
