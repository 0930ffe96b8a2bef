import * as l10n from '@vscode/l10n';
import { FIRST_WIRE, netOf, type ElaboratedModule } from '../elaborate/module';
import { signalName } from '../netlist/naming';
import type { Evidence, Lead, Repair } from './evidence/model';

function nameOf(module: ElaboratedModule, signal: number): string {
  if (signal < FIRST_WIRE) return `1'b${'01x'[signal]}`;
  const name = signalName(module, signal);
  // Only a net is sure to have a name from the text; the netlist makes up those with a tilde.
  const madeUp = netOf(module, signal) ? null : /^(.*)~\d+$/.exec(name);
  if (!madeUp) return name;
  const feeds = madeUp[1].replace(/^~\d+$/, '');
  return feeds === '' ? l10n.t('a term') : l10n.t('a term of {0}', feeds);
}

export function repairReason(module: ElaboratedModule, { change }: Repair): string {
  switch (change.kind) {
    case 'operator':
      return change.inverts
        ? l10n.t(
            "With an inverted '{0}' for '{1}' here, every vector tried is right.",
            change.to,
            change.from,
          )
        : l10n.t("With '{0}' for '{1}' here, every vector tried is right.", change.to, change.from);
    case 'invert-result':
      return change.removes
        ? l10n.t('Without this inversion, every vector tried is right.')
        : l10n.t('With this result inverted, every vector tried is right.');
    case 'invert-pin':
      return l10n.t(
        'With {0} inverted here, every vector tried is right.',
        nameOf(module, change.signal),
      );
    case 'rewire':
      return l10n.t(
        'With {0} for {1} here, every vector tried is right.',
        nameOf(module, change.to),
        nameOf(module, change.from),
      );
    case 'swap':
      return l10n.t('With two connections swapped here, every vector tried is right.');
  }
}

export function leadReason(
  module: ElaboratedModule,
  { signal, repaired }: Lead,
  { failing, column = 0 }: Evidence,
): string {
  return l10n.t(
    'Inverting {0} here repairs {1} of {2} failing vectors; errors start in column {3}.',
    nameOf(module, signal),
    repaired,
    failing.length,
    column,
  );
}
