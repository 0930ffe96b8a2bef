import * as l10n from '@vscode/l10n';
import type { DesignReport } from '../../../server/src/lsp/protocol';
import type { FromWebview, ToWebview } from './messages';
import { makeSelectable } from './selection';
import './style.css';
import { errorView, reportView } from './views';

/** What outlives a redraw, and the reload that follows a spell in a hidden tab. */
interface State {
  readonly top?: string;
  readonly selectedNet?: string;
  readonly scroll?: number;
}

const host = acquireVsCodeApi<State>();
const post = (message: FromWebview): void => host.postMessage(message);
const remember = (change: State): void => void host.setState({ ...host.getState(), ...change });

function showReport(report: DesignReport): void {
  if (host.getState()?.top !== report.top) host.setState({ top: report.top });
  const { selectedNet, scroll = 0 } = host.getState() ?? {};
  document.body.replaceChildren(...reportView(report));
  window.scrollTo(0, scroll);

  const steps = report.criticalPath?.steps;
  if (!steps) return;
  makeSelectable(
    [...document.querySelectorAll<HTMLElement>('.gate')],
    steps.findIndex(({ net }) => net === selectedNet),
    (index) => {
      remember({ selectedNet: steps[index].net });
      post({ kind: 'reveal', place: steps[index].place });
    },
  );
}

window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  switch (data.kind) {
    case 'translations':
      document.documentElement.lang = data.language;
      l10n.config({ contents: data.bundle });
      break;
    case 'report':
      showReport(data.report);
      break;
    case 'error':
      document.body.replaceChildren(...errorView(data.module, data.message));
      break;
  }
});
window.addEventListener('scroll', () => {
  // A short error page scrolls to the top by itself, which is not the reader's choice.
  if (document.querySelector('main')) remember({ scroll: window.scrollY });
});
post({ kind: 'ready' });
