import { l10n, window } from 'vscode';
import type { CheckAnswer, ModuleTarget } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { targetName } from '../common/target';
import { plainText } from '../common/text';
import { checkWithProgress } from './check';
import type { Outcome } from './messages';
import { checkOutcome } from './outcome';
import type { SimulationPanel } from './panel';

/** Tells whether the user asked to simulate. The button also makes VS Code show a long message whole. */
async function announce({ level, title, details, figures = [] }: Outcome): Promise<boolean> {
  const show = level === 'fail' ? window.showErrorMessage : window.showInformationMessage;
  const text = [
    title,
    ...details,
    figures.map(({ name, value }) => `${name} ${value}`).join(' · '),
  ];
  return (await show(plainText(text.join(' ').trim()), l10n.t('Run Simulation'))) !== undefined;
}

/** A mismatch opens in the panel. Any other verdict is a notification. */
export async function verify(
  server: Server,
  panel: SimulationPanel,
  target: ModuleTarget,
): Promise<CheckAnswer | undefined> {
  const result = await checkWithProgress(server, { ...target, method: 'auto' });
  if (result?.counterexample) await panel.showCounterexample(target);
  else if (result)
    void announce(checkOutcome(targetName(target), result)).then((isAsked) =>
      isAsked ? panel.show(target) : undefined,
    );
  return result;
}
