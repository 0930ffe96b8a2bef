import * as l10n from '@vscode/l10n';
import type { Waveform } from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { button, note, section } from '../../panel/page/parts';
import type { SimulationView } from '../messages';
import { post } from './host';
import { drawWaveform } from './waveform';
import './waveform.css';

function captionOf({ source, start, end, awaited }: Waveform): string {
  if (source === 'steps')
    return l10n.t('The inputs above are those of cycle {0}, counted from power-up.', end);
  const timing =
    awaited === undefined
      ? l10n.t('The operands go in on cycle {0}, and the result is read on cycle {1}.', start, end)
      : l10n.t('The operands go in on cycle {0}, and no result comes.', start);
  return source === 'counterexample'
    ? `${l10n.t("These are the counterexample's own cycles.")} ${timing}`
    : timing;
}

function spoken({ inputs, outputs, shown }: Waveform): string {
  const values = [...inputs, ...outputs].map(({ name, values }) => `${name} = ${values[shown]}`);
  return l10n.t('Cycle {0}: {1}', shown, values.join(', '));
}

/** The run of a clocked design, in which a click or an arrow key chooses a cycle. */
export function cyclesSection(): { element: HTMLElement; update(view: SimulationView): void } {
  const [caption, advice] = [note(''), note('')];
  const names = html('div');
  const scroller = html('div', {
    class: 'lanes',
    tabindex: 0,
    role: 'slider',
    'aria-label': l10n.t('Cycle'),
    'aria-valuemin': 0,
  });
  const back = button(l10n.t('Step back'), () => post({ kind: 'step', by: 'back' }));
  const restart = button(l10n.t('Restart'), () => post({ kind: 'step', by: 'restart' }));
  const next = button(l10n.t('Next cycle'), () => post({ kind: 'step', by: 'next' }), 'primary');
  const steps = html('div', { class: 'controls' }, [next, back, restart]);
  const figure = html('div', { class: 'waveform' }, [names, scroller]);
  const element = section('cycles', l10n.t('Waveform'), [caption, figure, advice, steps]);
  let drawn: { waveform: Waveform; step: number } | undefined;

  function choose(cycle: number): void {
    if (drawn && cycle >= 0 && cycle < drawn.waveform.cycles) post({ kind: 'cycle', cycle });
  }

  scroller.addEventListener('click', ({ clientX, target }) => {
    const left = scroller.getBoundingClientRect().left - scroller.scrollLeft;
    if (drawn && target !== scroller) choose(Math.floor((clientX - left) / drawn.step));
  });
  scroller.addEventListener('keydown', (event) => {
    const { shown = 0, cycles = 0 } = drawn?.waveform ?? {};
    const moves = { ArrowLeft: shown - 1, ArrowRight: shown + 1, Home: 0, End: cycles - 1 };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    choose(moves[event.key as keyof typeof moves]);
  });

  function draw(waveform: Waveform): void {
    const { shown, cycles } = waveform;
    const drawing = drawWaveform(waveform);
    const { step } = drawing;
    drawn = { waveform, step };
    names.replaceChildren(drawing.names);
    scroller.replaceChildren(drawing.picture);
    scroller.setAttribute('aria-valuemax', String(cycles - 1));
    scroller.setAttribute('aria-valuenow', String(shown));
    scroller.setAttribute('aria-valuetext', spoken(waveform));
    const least = (shown + 2) * step - scroller.clientWidth;
    scroller.scrollLeft = Math.min(Math.max(scroller.scrollLeft, least), shown * step);
  }

  function update({ reading, error, showInText }: SimulationView): void {
    const waveform = error ? undefined : reading?.waveform;
    element.hidden = !waveform;
    if (!waveform) return;
    caption.textContent = captionOf(waveform);
    advice.hidden = !showInText;
    advice.textContent = l10n.t(
      'The source shows the values of cycle {0}. Click another to see its values.',
      waveform.shown,
    );
    steps.hidden = waveform.source !== 'steps';
    back.disabled = restart.disabled = waveform.end === 0;
    if (JSON.stringify(waveform) !== JSON.stringify(drawn?.waveform)) draw(waveform);
  }

  return { element, update };
}
