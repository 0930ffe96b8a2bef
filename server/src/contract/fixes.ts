import * as l10n from '@vscode/l10n';
import type { Designs } from '../project/designs';
import type { Fix } from '../project/results';
import type { Claim } from './claims';
import { expectText, insertion } from './directives/write';
import { recognised } from './recognised';

export function writeSpecFix(designs: Designs, { top, specs, isInferred }: Claim): Fix | undefined {
  if (!isInferred || specs.length === 0) return undefined;
  return {
    title: l10n.t('Write the spec as a directive: {0}', specs[0].text),
    edits: [insertion(designs, top, [expectText(top, specs[0])])],
  };
}

export function approximateFix(designs: Designs, { top, specs, isInferred }: Claim): Fix {
  // A spec that is only remembered from the last proof would be lost with the editor.
  const isRemembered = isInferred && specs[0].text !== recognised(top)?.text;
  const directives = [...(isRemembered ? [expectText(top, specs[0])] : []), 'approximate'];
  return {
    title: l10n.t('Declare {0} approximate', top.name),
    edits: [insertion(designs, top, directives)],
  };
}
