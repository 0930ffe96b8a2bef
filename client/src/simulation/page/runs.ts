import * as l10n from '@vscode/l10n';
import type { Reading, RunProgress, RunStimulus } from '../../../../server/src/protocol';
import { formatNumber, html } from '../../panel/page/dom';
import { button, headline, note, redrawer, section } from '../../panel/page/parts';
import type { Outcome, SimulationView } from '../messages';
import { assignments } from '../values';
import { post, recall, remember } from './host';
import { failuresView, outcomeView } from './outcome';

const RANDOM_VECTORS = [1e4, 1e6, 1e8, 1e10];
const DEFAULT_RANDOM_VECTORS = 1e6;
/** Above this, a count of inputs reads better as a power of two. */
const COUNTABLE_BITS = 40;

interface Runs {
  readonly element: HTMLElement;
  update(view: SimulationView): void;
  advance(progress: RunProgress): void;
}

function runningText(kind: RunStimulus['kind']): string {
  switch (kind) {
    case 'corners':
      return l10n.t('Running corner vectors…');
    case 'random':
      return l10n.t('Running random vectors…');
    case 'exhaustive':
      return l10n.t('Running every input…');
    case 'file':
      return l10n.t('Running the file…');
  }
}

function hintFor({ specs, isApproximate, inputBits }: Reading): string {
  if (specs.length === 0)
    return l10n.t(
      'Without a reference, only a file with expected outputs can check this module. To give it one, write a comment such as "// mulscope: expect s == a + b" above it.',
    );
  const count = inputBits > COUNTABLE_BITS ? `2^${inputBits}` : formatNumber(2 ** inputBits);
  return isApproximate
    ? l10n.t(
        'Corner and random runs estimate the errors. A run of all {0} inputs measures them.',
        count,
      )
    : l10n.t('Corner and random runs only test. A run of all {0} inputs is a proof.', count);
}

function randomCount(): HTMLSelectElement {
  const select = html(
    'select',
    { 'aria-label': l10n.t('Number of random vectors') },
    RANDOM_VECTORS.map((value) => html('option', { value }, [formatNumber(value)])),
  );
  select.value = recall().randomVectors ?? String(DEFAULT_RANDOM_VECTORS);
  select.addEventListener('change', () => remember({ randomVectors: select.value }));
  return select;
}

function summaryView([outcome, isStale]: [Outcome | undefined, boolean]): Node[] {
  if (!outcome) return [];
  // A verdict on an earlier design is withdrawn. Its failures are still worth trying on this one.
  return isStale
    ? [headline('note', l10n.t('The design has changed since the last run. Run it again.'))]
    : outcomeView(outcome);
}

export function runsSection(): Runs {
  const start = (stimulus: RunStimulus): void => post({ kind: 'run', stimulus });
  const count = randomCount();
  const corners = button(l10n.t('Corners'), () => start({ kind: 'corners' }));
  const random = button(l10n.t('Random'), () =>
    start({ kind: 'random', vectors: Number(count.value) }),
  );
  const every = button(l10n.t('Every input'), () => start({ kind: 'exhaustive' }));
  const choose = button(l10n.t('CSV file…'), () => post({ kind: 'chooseFile' }));
  const rerun = button('', () => post({ kind: 'rerunFile' }));
  const cancel = button(l10n.t('Cancel'), () => post({ kind: 'cancel' }));
  const hint = note('');
  const label = html('span', { id: 'running', role: 'status' });
  const bar = html('progress', { max: 1, 'aria-labelledby': 'running' });
  const timeLeft = html('span', { class: 'time-left' });
  const progress = html('div', { class: 'progress' }, [label, bar, timeLeft, cancel]);
  const summary = html('div', { class: 'summary', role: 'status' });
  const failures = html('div', { class: 'failure-list' });
  const [drawSummary, drawFailures] = [
    redrawer(summary, summaryView),
    redrawer(failures, failuresView),
  ];
  let wasRunning: SimulationView['running'];

  function update({ reading, error, running, run, file, values }: SimulationView): void {
    const hasSpec = reading !== undefined && reading.specs.length > 0;
    for (const control of [corners, random, count, every]) control.disabled = !hasSpec || !!error;
    for (const control of [choose, rerun]) control.disabled = !!error;
    rerun.hidden = file === undefined;
    rerun.textContent = l10n.t('Run {0} again', file ?? '');
    hint.textContent = reading ? hintFor(reading) : '';

    if (running !== wasRunning) {
      if (document.activeElement === cancel && wasRunning)
        ({ corners, random, exhaustive: every, file: choose })[wasRunning].focus();
      bar.removeAttribute('value');
      timeLeft.textContent = '';
      label.textContent = running ? runningText(running) : '';
    }
    const hasTurned = running !== wasRunning;
    wasRunning = running;
    progress.hidden = !running;

    const isStale = run?.state !== undefined && (run.state !== reading?.state || !!error);
    drawSummary([run?.outcome, isStale]);
    drawFailures(run?.failures ?? []);
    failures.classList.toggle('stale', isStale);
    failures.querySelectorAll('tbody tr').forEach((row, index) => {
      const inputs = run?.failures[index].inputs ?? {};
      row.setAttribute('aria-current', String(assignments(inputs) === assignments(values)));
    });
    // Not while the user is at work elsewhere in the panel.
    if (hasTurned && element.contains(document.activeElement))
      element.scrollIntoView({ block: 'nearest' });
  }

  function advance({ fraction, text }: RunProgress): void {
    bar.value = fraction;
    timeLeft.textContent = text;
  }

  const controls = [
    corners,
    html('span', { class: 'pair' }, [random, count]),
    every,
    choose,
    rerun,
  ];
  const element = section('runs', l10n.t('Run many vectors'), [
    html('div', { class: 'controls' }, controls),
    hint,
    progress,
    summary,
    failures,
  ]);
  return { element, update, advance };
}
