import * as l10n from '@vscode/l10n';
import type { DesignReport, TimingPath } from '../../../server/src/lsp/protocol';
import { formatNumber, html } from './dom';
import { stagesOf } from './grouping';
import { stageSection, timeline } from './schematic';

function figure(value: string, label: string): HTMLElement {
  return html('div', {}, [html('dt', {}, [label]), html('dd', {}, [value])]);
}

function header(report: DesignReport, { steps, endpoint }: TimingPath): HTMLElement {
  const about = report.estimated ? '≈' : '';
  return html('header', {}, [
    html('h1', {}, [
      report.top,
      ' ',
      html('span', { class: 'muted' }, [`${steps[0].net} → ${endpoint}`]),
    ]),
    html('dl', { class: 'figures' }, [
      figure(about + formatNumber(report.delay), l10n.t('delay')),
      figure(about + formatNumber(steps.length - 1), l10n.t('gates on the path')),
      figure(about + formatNumber(report.transistors), l10n.t('transistors in all')),
      figure(report.library, l10n.t('library')),
    ]),
  ]);
}

function note(text: string): HTMLElement {
  return html('p', { class: 'muted' }, [text]);
}

export function reportView(report: DesignReport): HTMLElement[] {
  const { top, criticalPath } = report;
  if (!criticalPath)
    return [
      html('h1', {}, [top]),
      note(
        l10n.t(
          'This module has no output, so it has no critical path. Add one, or click the lens above another module.',
        ),
      ),
    ];
  const stages = stagesOf(criticalPath.steps);
  const hint =
    criticalPath.steps.length > 1
      ? l10n.t(
          'Under each gate are its arrival and its net. Click a gate, or use the arrow keys and Enter, to go to its source.',
        )
      : l10n.t('No gate lies on the way to any output.');
  return [
    header(report, criticalPath),
    ...(report.estimated
      ? [
          note(
            l10n.t(
              '≈ marks an estimate: word-level code was expanded into gates, or part of the design is missing.',
            ),
          ),
        ]
      : []),
    ...(stages.length > 1 ? [timeline(stages, top)] : []),
    html(
      'main',
      {},
      stages.map((stage, index) => stageSection(stage, index, top)),
    ),
    note(hint),
  ];
}

export function errorView(module: string, message: string): HTMLElement[] {
  return [
    html('h1', {}, [module]),
    html('p', { class: 'error', role: 'alert' }, [message]),
    note(
      l10n.t(
        'The path comes back as soon as the module can be analysed. The Problems panel lists what is wrong.',
      ),
    ),
  ];
}
