import { l10n } from 'vscode';
import type { PowerSettings } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { RunModel, type Listener } from '../panel/run-model';
import type { PowerView, Saved } from './messages';

/** The runs of one design, and whether the last result still holds. */
export class PowerModel extends RunModel<PowerView> {
  constructor(server: Server, { target, settings }: Saved, listener: Listener<PowerView>) {
    super(server, { target, settings, isRunning: false }, listener);
  }

  async run(settings: PowerSettings): Promise<void> {
    this.update({ settings, isRunning: true, failure: undefined });
    const answer = await this.request('mulscope/estimatePower', {
      ...this.view.target,
      ...settings,
    });
    if (!answer) return;
    const outcome =
      'report' in answer ? { estimate: answer, whyStale: undefined } : { failure: answer };
    this.update({ isRunning: false, ...outcome });
    this.refresh();
  }

  serverRestarted(): void {
    this.outdate(l10n.t('the language server has restarted'));
  }

  protected cancelled(): void {
    this.update({ isRunning: false });
    this.refresh();
  }

  protected async askIfCurrent(): Promise<void> {
    const { target, estimate, whyStale } = this.view;
    if (!estimate) return;
    const revision = whyStale ? undefined : estimate.revision;
    const known = await this.server
      .request('mulscope/knownPower', { ...target, revision })
      .catch(() => null);
    if (estimate !== this.view.estimate || known === 'unchanged') return;
    if (known) this.update({ estimate: known, whyStale: undefined });
    else this.outdate(l10n.t('the design or its library has changed'));
  }

  private outdate(whyStale: string): void {
    if (this.view.estimate && !this.view.whyStale) this.update({ whyStale });
  }
}
