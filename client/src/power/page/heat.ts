import * as l10n from '@vscode/l10n';
import type { HeatCell, PowerReport } from '../../../../server/src/protocol';
import { html } from '../../panel/page/dom';
import { note, section } from '../../panel/page/parts';
import { figure, glitchEnergy, unitOf } from './figures';
import { heatCursor } from './heat-cursor';
import { heatPlot, LEVELS } from './heat-plot';
import { recall, remember } from './host';

function legendOf(report: PowerReport, most: number): Node[] {
  const swatches = Array.from({ length: LEVELS }, (_, level) =>
    html('span', { class: `level-${level}` }),
  );
  return [
    html('span', {}, ['0']),
    html('span', { class: 'scale' }, swatches),
    html('span', {}, [l10n.t('≈{0} {1}/op', figure(most), unitOf(report))]),
  ];
}

function choice(text: string, showsGlitches: boolean, onChoose: () => void): HTMLElement {
  const input = html('input', { type: 'radio', name: 'heat' });
  input.checked = showsGlitches === (recall().showsGlitches ?? false);
  input.addEventListener('change', () => {
    remember({ showsGlitches });
    onChoose();
  });
  return html('label', { class: 'choice' }, [input, text]);
}

export function heatSection(report: PowerReport): HTMLElement {
  const { heat } = report;
  const title = l10n.t('Energy by column and depth');
  const help = l10n.t(
    'A gate counts in the lowest column that it reaches. Click a cell, or use the arrow keys and Enter, to go to its hottest net.',
  );
  const legend = html('div', { class: 'legend' });
  const frame = html('div', {
    class: 'heat',
    role: 'application',
    tabindex: 0,
    'aria-label': `${title}. ${help}`,
  });
  const show = heatCursor(frame, report);

  function draw(): void {
    const { showsGlitches } = recall();
    const energyOf = (cell: HeatCell): number =>
      showsGlitches ? glitchEnergy(cell) : cell.energyPerOperation;
    const hottest = heat.cells.toSorted((a, b) => energyOf(b) - energyOf(a)).at(0);
    const most = hottest ? energyOf(hottest) : 0;
    legend.replaceChildren(...legendOf(report, most));
    show(
      heatPlot(heat, frame.clientWidth, (cell) => energyOf(cell) / most || 0),
      hottest,
    );
  }

  // Not `frame`: drawing changes its height, which would call the observer again.
  const ruler = html('div');
  const observer = new ResizeObserver(() => (ruler.isConnected ? draw() : observer.disconnect()));
  observer.observe(ruler);
  const switches = html('div', { class: 'controls', role: 'radiogroup', 'aria-label': title }, [
    choice(l10n.t('All energy'), false, draw),
    choice(l10n.t('Glitch energy'), true, draw),
  ]);
  return section('heat', title, [
    html('div', { class: 'spread' }, [switches, legend]),
    ruler,
    frame,
    note(help),
  ]);
}
