import * as l10n from '@vscode/l10n';
import type { PowerEstimate, PowerFailure } from '../../../../server/src/lsp/protocol';
import { html } from '../dom';
import { button, headline, note, redrawer } from '../simulation/parts';
import { sourceName } from '../wording';
import { breakdownSections } from './breakdown';
import { controls } from './controls';
import { heatSection } from './heat';
import { post, recall, remember, reveal } from './host';
import type { PowerView, ToPower } from './messages';
import { summary } from './summary';
import '../simulation/style.css';
import './style.css';

interface Page {
  update(view: PowerView): void;
  advance(percentage: number): void;
}

function failureView(failure: PowerFailure | undefined): Node[] {
  if (!failure) return [];
  const { message, fault } = failure;
  if (!fault) return [headline('fail', message)];
  const link = button(sourceName(fault.place), () => reveal(fault.place), 'link');
  return [headline('fail', message), html('p', {}, [link, ` ${fault.message ?? ''}`])];
}

function resultView(estimate: Omit<PowerEstimate, 'revision'> | undefined): Node[] {
  if (!estimate) return [];
  const { report } = estimate;
  const heat = report.heat.cells.length > 0 ? [heatSection(report)] : [];
  return [summary(estimate), ...heat, ...breakdownSections(report)];
}

function createPage(): Page {
  const settings = controls();
  const [title, main] = [html('h1'), html('main')];
  const alert = html('div', { role: 'alert', class: 'alert' });
  const banner = html('div', { role: 'status', class: 'banner' });
  const idle = note(l10n.t('Cancelled.'));
  const [drawFailure, drawResult] = [redrawer(alert, failureView), redrawer(main, resultView)];
  const drawBanner = redrawer(banner, (whyStale: string | undefined) =>
    whyStale
      ? [
          html('span', {}, [l10n.t('Out of date: {0}.', whyStale)]),
          button(l10n.t('Estimate again'), settings.run, 'primary'),
        ]
      : [],
  );
  document.body.replaceChildren(title, settings.element, alert, idle, banner, main);
  return {
    advance: (percentage) => settings.advance(percentage),
    update(view) {
      const { target, estimate, whyStale, failure, isRunning } = view;
      if (recall().target?.module !== target.module) remember({ unfolded: [] });
      remember({ target, settings: view.settings });
      title.textContent = target.module;
      settings.update(view);
      drawFailure(failure);
      drawBanner(whyStale);
      idle.hidden = isRunning || !!estimate || !!failure;
      main.classList.toggle('outdated', !!whyStale);
      main.classList.toggle('earlier', isRunning || !!failure);
      // Without the revision, so that an edit to another file redraws nothing.
      drawResult(estimate && { report: estimate.report, texts: estimate.texts });
    },
  };
}

let page: Page | undefined;

window.addEventListener('message', ({ data: message }: MessageEvent<ToPower>) => {
  switch (message.kind) {
    case 'translations':
      document.documentElement.lang = message.language;
      l10n.config({ contents: message.bundle });
      page = createPage();
      break;
    case 'view':
      return page?.update(message.view);
    case 'progress':
      return page?.advance(message.percentage);
  }
});
post({ kind: 'ready' });
