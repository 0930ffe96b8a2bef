import { l10n } from 'vscode';
import type { PowerSettings } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { coalesced } from '../timing/updates';
import type { PowerView, Saved } from '../webview/power/messages';
import { LatestRun, type Listener } from './latest-run';

/** The runs of one design, and whether the last result still holds. */
export class PowerModel {
  view: PowerView;
  private readonly latest: LatestRun;
  /** Asks whether the result outlived an edit. */
  readonly refresh = coalesced(() => this.compare());

  constructor(
    private readonly server: Server,
    { target, settings }: Saved,
    private readonly listener: Listener<PowerView>,
  ) {
    this.view = { target, settings, isRunning: false };
    this.latest = new LatestRun(server, listener.onProgress);
  }

  /** Takes the place of a run that is under way. */
  async run(settings: PowerSettings): Promise<void> {
    this.update({ settings, isRunning: true, failure: undefined });
    const answer = await this.latest.request('mulscope/estimatePower', {
      ...this.view.target,
      ...settings,
    });
    if (!answer) return;
    const outcome =
      'report' in answer ? { estimate: answer, whyStale: undefined } : { failure: answer };
    this.update({ isRunning: false, ...outcome });
    this.refresh();
  }

  cancel(): void {
    if (!this.latest.cancel()) return;
    this.update({ isRunning: false });
    this.refresh();
  }

  /** A new server cannot tell whether the design is still the one that was simulated. */
  serverRestarted(): void {
    this.outdate(l10n.t('the language server has restarted'));
  }

  private async compare(): Promise<void> {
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

  private update(change: Partial<PowerView>): void {
    this.view = { ...this.view, ...change };
    this.listener.onView(this.view);
  }
}
