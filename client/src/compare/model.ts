import { l10n } from 'vscode';
import type { Lineup } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { RunModel, type Listener } from '../panel/run-model';
import type { CompareView, Saved } from './messages';

/** The runs of one comparison, and whether the last result still holds. */
export class CompareModel extends RunModel<CompareView> {
  /** What the result is of, for as long as the server that made it runs. */
  private measured?: Lineup;

  constructor(server: Server, { lineup, settings }: Saved, listener: Listener<CompareView>) {
    super(server, { lineup, settings, isRunning: false }, listener);
  }

  async run(change: Partial<Saved> = {}): Promise<void> {
    this.update({ ...change, isRunning: true, failure: undefined });
    const { lineup, settings } = this.view;
    const answer = await this.request('mulscope/compare', { ...lineup, ...settings });
    if (!answer) return;
    if ('rows' in answer) {
      this.measured = { ...lineup, contenders: answer.rows.map(({ contender }) => contender) };
      this.update({ isRunning: false, lineup: this.measured, result: answer, whyStale: undefined });
    } else this.abandon({ failure: answer });
    this.refresh();
  }

  serverRestarted(): void {
    this.measured = undefined;
    if (this.view.result) this.update({ whyStale: l10n.t('the language server has restarted') });
  }

  protected cancelled(): void {
    this.abandon();
  }

  /** A design with no row could not be removed, so the list goes back to what the table shows. */
  private abandon(change: Partial<CompareView> = {}): void {
    this.update({ ...change, isRunning: false, lineup: this.measured ?? this.view.lineup });
  }

  protected async askIfCurrent(): Promise<void> {
    const { measured } = this;
    if (!measured) return;
    const state = await this.server.request('mulscope/lineupState', measured).catch(() => null);
    if (measured !== this.measured) return;
    const holds = state === this.view.result?.state;
    const whyStale = holds ? undefined : l10n.t('a design or the library has changed');
    if (whyStale !== this.view.whyStale) this.update({ whyStale });
  }
}
