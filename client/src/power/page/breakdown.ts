import * as l10n from '@vscode/l10n';
import type { InstanceEnergy, PowerReport } from '../../../../server/src/protocol';
import { formatNumber, html } from '../../panel/page/dom';
import { note, section } from '../../panel/page/parts';
import { figure } from './figures';
import { energyTable, type Row } from './table';

function instanceTree(instances: readonly InstanceEnergy[]): Row[] {
  const roots: Row[] = [];
  const children = instances.map((): Row[] => []);
  instances.forEach((instance, at) => {
    const { path, parent, module } = instance;
    const name = parent === undefined ? path : path.slice(instances[parent].path.length + 1);
    const row = { ...instance, key: path, name, details: [module], children: children[at] };
    (parent === undefined ? roots : children[parent]).push(row);
  });
  return roots;
}

function intro(text: string): HTMLElement {
  const key = html('div', { class: 'legend' }, [
    html('span', { class: 'swatch functional' }),
    l10n.t('Functional'),
    html('span', { class: 'swatch glitches' }),
    l10n.t('Glitches'),
  ]);
  return html('div', { class: 'spread' }, [note(text), key]);
}

function moduleSection(report: PowerReport): HTMLElement {
  const rows = report.modules.map((module) => ({
    ...module,
    key: module.name,
    details: [module.instances],
    children: [],
  }));
  const headings = { name: l10n.t('Module'), details: [l10n.t('Instances')] };
  return section('modules', l10n.t('By module'), [
    intro(l10n.t('All its instances together, with what is inside them.')),
    energyTable('modules', report, headings, rows),
  ]);
}

function instanceSection(report: PowerReport): HTMLElement {
  const { instances, modules } = report;
  const all = modules.slice(1).reduce((sum, module) => sum + module.instances, 0);
  const cut = l10n.t(
    'Of {0} instances, the {1} with the most energy are listed.',
    ...[all, instances.length].map(formatNumber),
  );
  const own = figure(modules[0].ownEnergy);
  const headings = { name: l10n.t('Instance'), details: [l10n.t('Module')] };
  return section('instances', l10n.t('By instance'), [
    intro(
      l10n.t(
        "The inputs and the top module's own gates take another ≈{0}.",
        `${own} ${report.unit ?? ''}`.trim(),
      ),
    ),
    energyTable('instances', report, headings, instanceTree(instances)),
    ...(all > instances.length ? [note(cut)] : []),
  ]);
}

/** A flat design has nothing to break down. */
export function breakdownSections(report: PowerReport): HTMLElement[] {
  return report.instances.length > 0 ? [moduleSection(report), instanceSection(report)] : [];
}
