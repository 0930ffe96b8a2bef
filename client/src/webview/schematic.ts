import * as l10n from '@vscode/l10n';
import type { PathStep } from '../../../server/src/lsp/protocol';
import { formatNumber, html } from './dom';
import type { Run, Stage } from './grouping';
import { gateSymbol } from './symbols';

const COLOURS = 5;
const PIECE_GATES = 3;

function instancePath(instances: PathStep['instances']): string {
  return instances.map(({ name }) => name).join('.');
}

function localName({ net, instances }: PathStep): string {
  const prefix = `${instancePath(instances)}.`;
  return net.startsWith(prefix) ? net.slice(prefix.length) : net;
}

function describe({ net, cell, pin, delay, arrival, place }: PathStep): string {
  const file = decodeURIComponent(place.file.slice(place.file.lastIndexOf('/') + 1));
  const timing = pin
    ? l10n.t(
        '{0} from pin {1}: delay {2}, arrival {3}',
        cell,
        pin,
        formatNumber(delay),
        formatNumber(arrival),
      )
    : l10n.t('{0}: arrival {1}', cell, formatNumber(arrival));
  return `${net}\n${timing}\n${file}:${place.line}`;
}

function gate(step: PathStep): HTMLElement {
  const title = describe(step);
  return html('button', { class: 'gate', title, 'aria-label': title, tabindex: -1 }, [
    html('span', { class: 'cell' }, [step.cell]),
    gateSymbol(step.cell, step.pin),
    html('span', { class: 'arrival' }, [formatNumber(step.arrival)]),
    html('span', { class: 'net' }, [localName(step)]),
  ]);
}

/** An instance's box comes in pieces, so that a long one can go on in the next row. */
function runBox({ instances, steps }: Run): HTMLElement {
  const name = instancePath(instances);
  const module = instances.at(-1)?.module;
  const title = module === undefined ? '' : `${name} (${module})`;
  const label = [name, ' ', html('span', { class: 'muted' }, [module ?? ''])];
  const pieces = Array.from({ length: Math.ceil(steps.length / PIECE_GATES) }, (_, index) =>
    html('div', { class: 'piece' }, [
      html('div', { class: 'instance', title }, index === 0 ? label : []),
      html(
        'div',
        { class: 'gates' },
        steps.slice(index * PIECE_GATES, (index + 1) * PIECE_GATES).map(gate),
      ),
    ]),
  );
  return html(
    'div',
    { class: name ? 'run boxed' : 'run', role: 'group', 'aria-label': title },
    pieces,
  );
}

function stageName({ instance }: Stage, top: string): string {
  return instance?.name ?? top;
}

export function stageSection(stage: Stage, index: number, top: string): HTMLElement {
  const { instance, runs, start, end } = stage;
  return html('section', { id: `stage-${index}`, class: `stage colour-${index % COLOURS}` }, [
    html('h2', {}, [
      html('span', {}, [stageName(stage, top)]),
      html('span', { class: 'muted' }, [instance?.module ?? '']),
      html('span', { class: 'times' }, [
        `${formatNumber(start)} → ${formatNumber(end)} (+${formatNumber(end - start)})`,
      ]),
    ]),
    html('div', { class: 'runs' }, runs.map(runBox)),
  ]);
}

/** A bar that shares the delay out among the stages. */
export function timeline(stages: readonly Stage[], top: string): HTMLElement {
  const segments = stages.map((stage, index) => {
    const delay = stage.end - stage.start;
    const title = `${stageName(stage, top)} +${formatNumber(delay)}`;
    const segment = html('button', { class: `colour-${index % COLOURS}`, title }, [title]);
    segment.style.flexGrow = String(delay);
    segment.addEventListener('click', () =>
      document.getElementById(`stage-${index}`)?.scrollIntoView(),
    );
    return segment;
  });
  return html('nav', { class: 'timeline', 'aria-label': l10n.t('Delay by block') }, segments);
}
