import * as l10n from '@vscode/l10n';
import { memoise } from '../common/memo';
import type { ElaboratedModule, Gap } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { inferenceOf } from './clocked/protocols';
import { Observer } from './recognition/observer';
import { read } from './recognition/reading';
import { recognise } from './recognition/recognise';
import type { Spec } from './spec';

function gapReason({ cause, module, what = '' }: Gap): string {
  switch (cause) {
    case 'syntax':
      return l10n.t('{0} has a syntax error', module);
    case 'missing':
      return l10n.t('module {0} is missing', what);
    case 'data':
      return l10n.t('{0} cannot load the data file "{1}"', module, what);
    case 'unsupported':
      return l10n.t('{0} uses {1}, which MulScope does not support', module, what);
    case 'limit':
      return l10n.t('{0} goes past a limit', module);
    case 'error':
      return l10n.t('{0} has an error', module);
  }
}

/** Why the design's circuit does not stand for its source, if it does not. */
export function obstacle(top: ElaboratedModule): string | undefined {
  if (top.gap) return gapReason(top.gap);
  return flatten(top).loops.length > 0 ? l10n.t('it has a combinational loop') : undefined;
}

export const recognised = memoise((top: ElaboratedModule): Spec | undefined => {
  if (obstacle(top)) return undefined;
  const inference = inferenceOf(top);
  if (!inference) return recognise(flatten(top).circuit);
  return 'spec' in inference ? inference.spec : undefined;
});

/** Whether the recognised spec held on every vector that recognition tried. */
export const isRecognisedExactly = memoise((top: ElaboratedModule): boolean => {
  const spec = recognised(top);
  if (!spec) return false;
  const [a, b] = spec.inputs;
  const layout = { a, b, product: spec.outputs[0], isDoubtful: false };
  const shift = spec.right.op === '>>' ? spec.right.by : 0;
  return read(new Observer(flatten(top).circuit), layout, [a.signed, b.signed], shift).exact === 1;
});
