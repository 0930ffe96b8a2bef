import {
  energyFigure,
  energyText,
  modelText,
  shareText,
  stimulusText,
  type Energy,
  type PowerReport,
} from '../../workspace';
import { table, type Column } from './table';

const INSTANCES_SHOWN = 15;

const right = (title: string): Column => ({ title, align: 'right' });

function energyColumns({ unit }: PowerReport): Column[] {
  return [right(unit ? `Energy (${unit})` : 'Energy'), right('Share'), right('Glitches')];
}

function energyCells(report: PowerReport, { energyPerOperation, glitchShare }: Energy): string[] {
  const share = energyPerOperation / report.energyPerOperation || 0;
  return [energyFigure(energyPerOperation), shareText(share), shareText(glitchShare)];
}

export function moduleEnergyTable(report: PowerReport): string[] {
  if (report.modules.length < 2) return [];
  const rows = report.modules
    .toSorted((a, b) => b.energyPerOperation - a.energyPerOperation)
    .map((module) => [
      module.name,
      String(module.instances),
      ...energyCells(report, module),
      energyFigure(module.ownEnergy),
    ]);
  const columns = [{ title: 'Module' }, right('Instances'), ...energyColumns(report)];
  return table([...columns, right('Own gates')], rows);
}

export function instanceEnergyTable(report: PowerReport): string[] {
  const rows = report.instances
    .slice(0, INSTANCES_SHOWN)
    .map((instance) => [instance.path, instance.module, ...energyCells(report, instance)]);
  const columns = [{ title: 'Instance' }, { title: 'Module' }, ...energyColumns(report)];
  return rows.length === 0 ? [] : table(columns, rows);
}

export function powerEntries(report: PowerReport): [string, string][] {
  const { transitions, cyclesPerOperation, margin } = report;
  const confidence = margin === undefined ? '' : ' (95% confidence)';
  const [functional, glitches] = [transitions.functional, transitions.glitches].map(energyFigure);
  const entries: [string, string | false][] = [
    ['Design', report.top],
    ['Library', report.library],
    ['Stimulus', stimulusText(report)],
    ['Model', modelText(report)],
    ['Gates', report.estimated && "some are MulScope's own expansion of the source"],
    ['Cycles', !!cyclesPerOperation && `${energyFigure(cyclesPerOperation)} per operation`],
    ['Transitions', `${functional} functional and ${glitches} in glitches, per operation`],
    ['Energy', `${energyText(report)} per operation${confidence}`],
    ['Glitches', `${shareText(report.glitchShare)} of the energy`],
  ];
  return entries.flatMap(([label, text]) => (text === false ? [] : [[label, text]]));
}
