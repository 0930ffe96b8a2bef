import * as l10n from '@vscode/l10n';
import { NotificationType, type WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import { withoutIcons } from '../markup';
import type { Peer } from '../peer';
import type { Interrupts } from './signals';

/** From the analysis thread: what it works on. The name is empty if it is not known, and absent at the end. */
export const Working = new NotificationType<{ module?: string }>('mulscope/working');

/** The analysis thread's side. */
export class Activity {
  private readonly tasks = new Set<{ module: string }>();
  private isBusy = false;

  constructor(
    private readonly peer: Peer,
    interrupts: Interrupts,
  ) {
    interrupts.busyChanged.event((isBusy) => {
      this.isBusy = isBusy;
      this.tell();
    });
  }

  async during(work: (workOn: (module: string) => void) => Promise<void>): Promise<void> {
    const task = { module: '' };
    try {
      await work((module) => {
        this.tasks.add(task);
        task.module = module;
        this.tell();
      });
    } finally {
      if (this.tasks.delete(task)) this.tell();
    }
  }

  private tell(): void {
    const { peer } = this;
    if (!peer.client.window?.workDoneProgress || peer.closed.aborted) return;
    const module = [...this.tasks].at(-1)?.module ?? (this.isBusy ? '' : undefined);
    peer.inBackground(peer.connection.sendNotification(Working, { module }));
  }
}

/** Shorter work would only make the status bar flicker. */
const SHOWN_AFTER_MS = 700;

/** The server's side, which shows long work as progress. The thread that does the work could not keep the time. */
export function showWorking(peer: Peer): (news: { module?: string }) => void {
  let module: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let shown: WorkDoneProgressServerReporter | undefined;

  async function begin(own: NodeJS.Timeout): Promise<void> {
    const progress = await peer.connection.window.createWorkDoneProgress();
    progress.begin(l10n.t('MulScope is analyzing'), undefined, module);
    if (timer === own) shown = progress;
    else progress.done();
  }

  return (news) => {
    const named = news.module && withoutIcons(news.module);
    if (named === module) return;
    module = named;
    if (module === undefined) {
      clearTimeout(timer);
      shown?.done();
      [timer, shown] = [undefined, undefined];
    } else if (timer) {
      shown?.report(module);
    } else {
      const own = setTimeout(() => peer.inBackground(begin(own)), SHOWN_AFTER_MS);
      timer = own;
    }
  };
}
