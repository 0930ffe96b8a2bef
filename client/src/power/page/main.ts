import * as l10n from '@vscode/l10n';
import type { PowerEstimate } from '../../../../server/src/protocol';
import { targetName } from '../../common/target';
import { html } from '../../panel/page/dom';
import type { Page } from '../../panel/page/host';
import { runFrame } from '../../panel/page/run-frame';
import type { PowerView } from '../messages';
import { breakdownSections } from './breakdown';
import { heatSection } from './heat';
import { post, recall, remember, start } from './host';
import { summary } from './summary';
import '../../panel/page/style.css';
import './style.css';

function resultView(estimate: Omit<PowerEstimate, 'revision'>): Node[] {
  const { report } = estimate;
  const heat = report.heat.cells.length > 0 ? [heatSection(report)] : [];
  return [summary(estimate), ...heat, ...breakdownSections(report)];
}

function createPage(): Page<PowerView, number> {
  const frame = runFrame(
    { run: l10n.t('Estimate'), again: l10n.t('Estimate again') },
    post,
    resultView,
  );
  const title = html('h1');
  document.body.replaceChildren(title, ...frame.elements);
  return {
    onEvent: frame.advance,
    update(view) {
      const { target, settings, estimate } = view;
      if (recall().target?.module !== target.module) remember({ unfolded: [] });
      remember({ target, settings });
      title.textContent = targetName(target);
      // Without the revision, so that an edit to another file redraws nothing.
      frame.update(view, estimate && { report: estimate.report, texts: estimate.texts });
    },
  };
}

start(createPage);
