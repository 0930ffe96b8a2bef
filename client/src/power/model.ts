import { CancellationTokenSource, l10n } from 'vscode';
import type { PowerSettings } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { messageOf } from '../text';
import { coalesced } from '../timing/updates';
import type { PowerView, Saved } from '../webview/power/messages';

interface Listener {
  onView(view: PowerView): void;
  onProgress(percentage: number): void;
}

/** The runs of one design, and whether the last result still holds. */
export class PowerModel {
  view: PowerView;
  private running?: CancellationTokenSource;
  /** Asks whether the result outlived an edit. */
  readonly refresh = coalesced(() => this.compare());

  constructor(
    private readonly server: Server,
    { target, settings }: Saved,
    private readonly listener: Listener,
  ) {
    this.view = { target, settings, isRunning: false };
  }

  /** Takes the place of a run that is under way. */
  async run(settings: PowerSettings): Promise<void> {
    this.running?.cancel();
    const running = (this.running = new CancellationTokenSource());
    this.update({ settings, isRunning: true, failure: undefined });
    const answer = await this.server
      .requestWithProgress(
        'mulscope/estimatePower',
        { ...this.view.target, ...settings },
        ({ percentage = 0 }) => {
          if (running === this.running) this.listener.onProgress(percentage);
        },
        running.token,
      )
      .catch((error: unknown) => ({ message: messageOf(error) }));
    if (running !== this.running) return;
    this.running = undefined;
    const outcome =
      'report' in answer ? { estimate: answer, whyStale: undefined } : { failure: answer };
    this.update({ isRunning: false, ...outcome });
    this.refresh();
  }

  cancel(): void {
    if (!this.running) return;
    this.running.cancel();
    this.running = undefined;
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
