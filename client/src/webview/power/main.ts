import * as l10n from '@vscode/l10n';
import type { PowerEstimate, PowerFailure } from '../../../../server/src/lsp/protocol';
import { html } from '../dom';
import type { Page } from '../panel/host';
import { button, headline, note, redrawer, staleBanner } from '../panel/parts';
import { stimulusControls } from '../panel/stimulus';
import { sourceName } from '../wording';
import { breakdownSections } from './breakdown';
import { heatSection } from './heat';
import { post, recall, remember, reveal, start } from './host';
import type { PowerView } from './messages';
import { summary } from './summary';
import '../panel/style.css';
import './style.css';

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

function createPage(): Page<PowerView, number> {
  const settings = stimulusControls(l10n.t('Estimate'), post);
  const [title, main] = [html('h1'), html('main')];
  const alert = html('div', { role: 'alert', class: 'alert' });
  const banner = staleBanner(l10n.t('Estimate again'), settings.run);
  const idle = note(l10n.t('Cancelled.'));
  const [drawFailure, drawResult] = [redrawer(alert, failureView), redrawer(main, resultView)];
  document.body.replaceChildren(title, settings.element, alert, idle, banner.element, main);
  return {
    advance: (percentage) => settings.advance(percentage),
    update(view) {
      const { target, estimate, whyStale, failure, isRunning } = view;
      if (recall().target?.module !== target.module) remember({ unfolded: [] });
      remember({ target, settings: view.settings });
      title.textContent = target.module;
      settings.update(view);
      drawFailure(failure);
      banner.update(whyStale);
      idle.hidden = isRunning || !!estimate || !!failure;
      main.classList.toggle('outdated', !!whyStale);
      main.classList.toggle('earlier', isRunning || !!failure);
      // Without the revision, so that an edit to another file redraws nothing.
      drawResult(estimate && { report: estimate.report, texts: estimate.texts });
    },
  };
}

start(createPage);
