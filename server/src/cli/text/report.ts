import type { Place } from '../../common/place';
import { gateCount, startName } from '../../workspace/paths';
import type { DesignReport, PathStep } from '../../workspace/results';
import { shownPath } from '../output';
import { figure, table, type Column } from './table';

const MOST_MODULES = 40;

const left = (title: string): Column => ({ title });
const right = (title: string): Column => ({ title, align: 'right' });

const source = ({ file, line }: Place): string => `${shownPath(file)}:${line}`;

function share(part: number, whole: number): string {
  return whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : '';
}

export function summaryEntries(report: DesignReport): [string, string][] {
  const { top, place, library, transistors, delay, estimated } = report;
  const entries: [string, string][] = [
    ['Design', `${top} (${source(place)})`],
    ['Library', library],
    ['Transistors', figure(transistors, estimated)],
    ['Delay', figure(delay, estimated) + (report.isClocked ? ' (slowest stage)' : '')],
  ];
  if (report.romBits > 0) entries.push(['ROM bits', figure(report.romBits)]);
  if (estimated) entries.push(['≈', 'word-level code was expanded, or a part is missing']);
  return entries;
}

export function cellTable({ cells, transistors, estimated }: DesignReport): string[] {
  if (cells.length === 0) return [];
  const row = (name: string, count: number, cost: number): string[] => [
    name,
    figure(count, estimated),
    figure(cost, estimated),
    share(cost, transistors),
  ];
  const total = cells.reduce((sum, { count }) => sum + count, 0);
  return table(
    [left('Cell'), right('Count'), right('Transistors'), right('Share')],
    cells.map((each) => row(each.cell, each.count, each.transistors)),
    row('Total', total, transistors),
  );
}

/** The top, then the modules that cost most over all their instances. */
export function moduleTable({ modules, transistors }: DesignReport): string[] {
  if (modules.length < 2) return [];
  const [top, ...inner] = modules;
  inner.sort((a, b) => b.instances * b.transistors - a.instances * a.transistors);
  const lines = table(
    [left('Module'), ...['Instances', 'Transistors', 'Delay', 'Total', 'Share'].map(right)],
    [top, ...inner].slice(0, MOST_MODULES).map((module) => {
      const total = module.instances * module.transistors;
      return [
        module.name,
        figure(module.instances),
        ...[module.transistors, module.delay, total].map((value) =>
          figure(value, module.estimated),
        ),
        share(total, transistors),
      ];
    }),
  );
  const rest = modules.length - MOST_MODULES;
  return rest > 0 ? [...lines, `… and ${figure(rest)} more. --json lists them all.`] : lines;
}

function stepRow(step: PathStep): string[] {
  const { delay, arrival, cell, place } = step;
  return [figure(delay), figure(arrival), `${startName(step)} (${cell})`, source(place)];
}

export function stageTable({ stages, estimated }: DesignReport): string[] {
  if (stages.length === 0) return [];
  return table(
    [right('Stage'), left('From'), left('To'), ...['Gates', 'Delay', 'Slack'].map(right)],
    stages.map(({ steps, endpoint, arrival, slack }, index) => [
      String(index + 1),
      startName(steps[0]),
      endpoint,
      ...[gateCount(steps), arrival, slack].map((value) => figure(value, estimated)),
    ]),
  );
}

export function pathTable({ criticalPath, delay, estimated }: DesignReport): string[] {
  if (!criticalPath || criticalPath.arrival === 0) return [];
  const { steps, endpoint } = criticalPath;
  return [
    `Critical path from ${startName(steps[0])} to ${endpoint}`,
    '',
    ...table(
      [right('Delay'), right('Time'), left('Description'), left('Source')],
      steps.map(stepRow),
      ['', figure(delay, estimated), `data arrival time at ${endpoint}`],
    ),
  ];
}
