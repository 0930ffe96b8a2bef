import * as l10n from '@vscode/l10n';
import { html } from '../../panel/page/dom';
import { button, redrawer, section } from '../../panel/page/parts';
import type { ExportedVectors, Outcome, SimulationView } from '../messages';
import { post, recall, remember } from './host';
import { outcomeView } from './outcome';

export function exportsSection(): { element: HTMLElement; update(view: SimulationView): void } {
  const option = (value: ExportedVectors, label: string): HTMLOptionElement =>
    html('option', { value }, [label]);
  const ofFile = option('file', '');
  const select = html('select', { 'aria-label': l10n.t('Vectors to export') }, [
    option('suite', l10n.t('This vector, the failures and a test set')),
    option('current', l10n.t('This vector only')),
    ofFile,
  ]);
  const chosen = (): ExportedVectors => select.value as ExportedVectors;
  select.value = recall().exportedVectors ?? 'suite';
  select.addEventListener('change', () => remember({ exportedVectors: chosen() }));
  const buttons = [
    button(l10n.t('Waveform (VCD)…'), () =>
      post({ kind: 'export', format: 'vcd', vectors: chosen() }),
    ),
    button(l10n.t('Verilog testbench…'), () =>
      post({ kind: 'export', format: 'testbench', vectors: chosen() }),
    ),
  ];
  const status = html('div', { role: 'status' });
  const drawStatus = redrawer(status, (outcome?: Outcome) => (outcome ? outcomeView(outcome) : []));

  function update({ file, error, reading, exported }: SimulationView): void {
    ofFile.hidden = ofFile.disabled = file === undefined;
    ofFile.textContent = l10n.t('The vectors of {0}', file ?? '');
    if (file === undefined && chosen() === 'file') select.value = 'suite';
    const isBlocked = !!error || !reading || reading.inputs.some((input) => input.error);
    for (const control of buttons) control.disabled = isBlocked;
    drawStatus(exported);
  }

  const element = section('exports', l10n.t('Export'), [
    html('div', { class: 'controls' }, [select, ...buttons]),
    status,
  ]);
  return { element, update };
}
