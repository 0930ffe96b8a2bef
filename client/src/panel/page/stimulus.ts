import * as l10n from '@vscode/l10n';
import type { PowerSettings } from '../../../../server/src/protocol';
import type { StimulusMessage } from '../messages';
import { html } from './dom';
import { button, labelled } from './parts';
import { fileName } from './wording';

export interface Controls {
  readonly element: HTMLElement;
  readonly run: () => void;
  update(view: { readonly settings: PowerSettings; readonly isRunning: boolean }): void;
  advance(percentage: number): void;
}

const CHOOSE = 'choose';
const option = (value: string, text: string): HTMLElement => html('option', { value }, [text]);

/** Undefined for an empty field, and NaN for one that holds no whole number from `least` up. */
function wholeNumber(input: HTMLInputElement, least: number): number | undefined {
  const text = input.value.trim().replace(/[,_ ](?=\d{3}(?!\d))/g, '');
  const isGood = text === '' || (/^\d{1,9}$/.test(text) && Number(text) >= least);
  input.ariaInvalid = String(!isGood);
  if (!isGood) return NaN;
  return text === '' ? undefined : Number(text);
}

/** The choice of operands for an estimate of energy, and the progress of its run. */
export function stimulusControls(
  action: string,
  post: (message: StimulusMessage) => void,
): Controls {
  let settings: PowerSettings | undefined;
  const stimulus = html('select');
  const field = { type: 'text', inputmode: 'numeric' };
  const [count, seed] = [html('input', field), html('input', { ...field, placeholder: 1 })];
  const complaint = html('p', { class: 'fail', role: 'alert', hidden: '' });
  const bar = html('progress', { max: 100, 'aria-label': l10n.t('Simulating…') });
  const progress = html('div', { class: 'progress' }, [
    l10n.t('Simulating…'),
    bar,
    button(l10n.t('Cancel'), () => post({ kind: 'cancel' })),
  ]);

  function run(): void {
    if (!settings) return;
    const numbers = { count: wholeNumber(count, 1), seed: wholeNumber(seed, 0) };
    complaint.hidden = !Object.values(numbers).includes(NaN);
    complaint.textContent = Number.isNaN(numbers.count)
      ? l10n.t('Operations must be a whole number from 1 to 1,000,000.')
      : l10n.t('The seed must be a whole number of up to nine digits.');
    if (!complaint.hidden) return;
    const kind = stimulus.value;
    const chosen = kind === 'random' || kind === 'narrow' ? ({ kind } as const) : settings.stimulus;
    post({ kind: 'run', settings: { stimulus: chosen, ...numbers } });
  }

  function show(next: PowerSettings): void {
    const given = (settings = next).stimulus;
    const isTrace = given.kind === 'trace';
    stimulus.replaceChildren(
      option('random', l10n.t('Random')),
      option('narrow', l10n.t('Narrow (synthetic, JPEG-like)')),
      ...(isTrace ? [option('trace', fileName(given.file))] : []),
      option(CHOOSE, l10n.t('CSV trace…')),
    );
    stimulus.value = given.kind;
    count.value = String(next.count ?? '');
    count.placeholder = isTrace ? l10n.t('all') : l10n.t('auto');
    seed.value = String(next.seed ?? '');
    seed.disabled = isTrace;
  }

  stimulus.addEventListener('change', () => {
    if (stimulus.value !== CHOOSE) {
      run();
      return;
    }
    // The dialog may be dismissed.
    stimulus.value = settings?.stimulus.kind ?? 'random';
    post({ kind: 'chooseTrace' });
  });
  for (const input of [count, seed])
    input.addEventListener('keydown', ({ key }) => key === 'Enter' && run());

  const row = html('div', { class: 'controls' }, [
    labelled(l10n.t('Stimulus'), stimulus),
    labelled(l10n.t('Operations'), count),
    labelled(l10n.t('Seed'), seed),
    button(action, run, 'primary'),
  ]);
  return {
    element: html('div', { id: 'settings' }, [row, complaint, progress]),
    run,
    advance: (percentage) => void (bar.value = percentage),
    update(view) {
      if (JSON.stringify(view.settings) !== JSON.stringify(settings)) show(view.settings);
      if (progress.hidden) bar.value = 0;
      progress.hidden = !view.isRunning;
    },
  };
}
