import * as l10n from '@vscode/l10n';
import type { RunProgress } from '../../../../server/src/protocol';
import { targetName } from '../../common/target';
import { html } from '../../panel/page/dom';
import type { Page } from '../../panel/page/host';
import { headline, note, redrawer, section } from '../../panel/page/parts';
import type { SimulationView } from '../messages';
import { cyclesSection } from './cycles';
import { exportsSection } from './exports';
import { remember, start } from './host';
import { inputsSection } from './inputs';
import { resultView } from './result';
import { runsSection } from './runs';
import '../../panel/page/style.css';
import './style.css';

function headerView({ target, reading, error }: SimulationView): Node[] {
  const title = html('h1', {}, [targetName(target)]);
  if (!reading) return error ? [title] : [title, note(l10n.t('Reading the design…'))];
  const { specs, reason = '', isApproximate } = reading;
  if (specs.length === 0) return [title, note(l10n.t('No reference: {0}.', reason))];
  const label = isApproximate ? l10n.t('Approximates') : l10n.t('Reference');
  return [
    title,
    html('p', { class: 'note-text' }, [`${label} `, html('code', {}, [specs.join('; ')])]),
  ];
}

function errorView(error: string | undefined): Node[] {
  if (error === undefined) return [];
  const advice = l10n.t(
    'The panel resumes when that is fixed. For another module, use Run Simulation in its source.',
  );
  return [headline('fail', error), note(advice)];
}

function createPage(): Page<SimulationView, RunProgress> {
  const [header, alert, result] = [
    html('header'),
    html('div', { role: 'alert', class: 'alert' }),
    html('div'),
  ];
  const [inputs, runs, exports] = [inputsSection(), runsSection(), exportsSection()];
  const cycles = cyclesSection();
  const [drawError, drawResult] = [redrawer(alert, errorView), redrawer(result, resultView)];
  const main = html('main', { hidden: '' }, [
    inputs.element,
    section('result', l10n.t('Result'), [result]),
    cycles.element,
    runs.element,
    exports.element,
  ]);
  document.body.replaceChildren(header, alert, main);
  let loads: number | undefined;
  return {
    onEvent: (progress) => runs.advance(progress),
    update(view) {
      const { target, values, showInText, earlier, reading, error } = view;
      remember({ target, values, showInText, earlier });
      header.replaceChildren(...headerView(view));
      drawError(error);
      main.hidden = !reading;
      drawResult(error ? undefined : reading);
      for (const part of [inputs, cycles, runs, exports]) part.update(view);
      if (loads !== undefined && loads !== view.loads) result.scrollIntoView({ block: 'nearest' });
      loads = view.loads;
    },
  };
}

start(createPage);
