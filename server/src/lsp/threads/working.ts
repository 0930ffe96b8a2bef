import * as l10n from '@vscode/l10n';
import type { WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import type { Peer } from '../peer';

/** Shorter work would only make the status bar flicker. */
const SHOWN_AFTER_MS = 700;

/** Shows long background work as progress. The thread that does the work could not keep the time. */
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
    // VS Code reads `$(name)` as an icon, and an escaped name may hold one.
    const named = news.module?.replaceAll('$(', '$\u200b(');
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
