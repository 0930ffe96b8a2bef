import { chained, mapped } from '../../common/iterables';
import type { Place } from '../../common/place';
import {
  delayText,
  figure,
  formatFor,
  measuresOf,
  measureTitle,
  titled,
  withUnit,
  type Units,
} from '../../common/units';
import {
  edgeMark,
  gateCount,
  startName,
  type LazyReport,
  type Figures,
  type ModuleFigures,
} from '../../workspace';
import { shownPath } from '../output';
import { figures, lazyTable, rowsOf, table, type Column } from './table';

const MOST_MODULES = 40;

const left = (title: string): Column => ({ title });
const right = (title: string): Column => ({ title, align: 'right' });

const source = ({ file, line }: Place): string => `${shownPath(file)}:${line}`;

function share(part: number, whole: number): string {
  return whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : '';
}

export const sizeColumns = (units: Units): Column[] =>
  measuresOf(units).map((measure) => right(measureTitle(measure, units)));

export const timeColumn = (title: string, units: Units): Column =>
  right(titled(title, units.delay));

export function figureEntries(design: Figures): [string, string][] {
  const { units, delay, estimated, isClocked } = design;
  return [
    ...measuresOf(units).map((measure): [string, string] =>
      measure === 'area'
        ? ['Area', withUnit(figure(design.area ?? 0, estimated), units.area)]
        : ['Transistors', figure(design.transistors, estimated)],
    ),
    ['Delay', delayText(delay, units, estimated) + (isClocked ? ' (slowest stage)' : '')],
  ];
}

export function summaryEntries(report: LazyReport): [string, string][] {
  const { top, place, library, estimated } = report;
  const entries: [string, string][] = [
    ['Design', `${top} (${source(place)})`],
    ['Library', library],
    ...figureEntries(report),
  ];
  if (report.romBits > 0) entries.push(['ROM bits', figure(report.romBits)]);
  if (report.ramBits > 0) entries.push(['RAM bits', figure(report.ramBits)]);
  if (estimated) entries.push(['≈', 'word-level code was expanded, or a part is missing']);
  return entries;
}

export function cellTable(report: LazyReport): string[] {
  const { cells, cost, units, estimated } = report;
  if (cells.length === 0) return [];
  const total = cells.reduce((sum, { count }) => sum + count, 0);
  const all = [...cells, { ...report, cell: 'Total', count: total }];
  const rows = rowsOf([
    all.map(({ cell }) => cell),
    ...(['count', ...measuresOf(units)] as const).map((key) =>
      figures(
        all.map((each) => each[key] ?? 0),
        estimated,
      ),
    ),
    all.map((each) => share(each.cost, cost)),
  ]);
  return table(
    [left('Cell'), right('Count'), ...sizeColumns(units), right('Share')],
    rows.slice(0, -1),
    rows.at(-1),
  );
}

/** The top, then the modules that cost most over all their instances. */
export function moduleTable({ modules, cost, units, isUnloaded }: LazyReport): string[] {
  if (modules.length < 2) return [];
  const totalOf = (module: ModuleFigures): number => module.instances * module.cost;
  const [top, ...inner] = modules;
  const shown = [top, ...inner.sort((a, b) => totalOf(b) - totalOf(a))].slice(0, MOST_MODULES);
  const column = (valueOf: (module: ModuleFigures) => number): string[] => {
    const format = formatFor(shown.map(valueOf));
    return shown.map((module) => format(valueOf(module), module.estimated));
  };
  const lines = table(
    [
      left('Module'),
      right('Instances'),
      ...sizeColumns(units),
      timeColumn('Delay', units),
      right('Total'),
      right('Share'),
    ],
    rowsOf([
      shown.map(({ name }) => name),
      shown.map(({ instances }) => figure(instances)),
      ...[...measuresOf(units), 'delay' as const].map((key) => column((each) => each[key] ?? 0)),
      column(totalOf),
      shown.map((module) => share(totalOf(module), cost)),
    ]),
  );
  const rest = modules.length - MOST_MODULES;
  if (rest > 0) lines.push(`… and ${figure(rest)} more. --json lists them all.`);
  if (isUnloaded) lines.push('Each module is timed alone, with no load on its outputs.');
  return lines;
}

export function stageTable({ stages, units, estimated }: LazyReport): string[] {
  if (stages.length === 0) return [];
  const time = formatFor(stages.flatMap(({ arrival, slack }) => [arrival, slack]));
  return table(
    [
      right('Stage'),
      left('From'),
      left('To'),
      right('Gates'),
      timeColumn('Delay', units),
      timeColumn('Slack', units),
    ],
    stages.map(({ steps, endpoint, arrival, slack }, index) => [
      String(index + 1),
      startName(steps[0]),
      endpoint,
      figure(gateCount(steps), estimated),
      time(arrival, estimated),
      time(slack, estimated),
    ]),
  );
}

export function pathTable({ criticalPath, delay, units, estimated }: LazyReport): Iterable<string> {
  if (!criticalPath || criticalPath.arrival === 0) return [];
  const { steps, endpoint } = criticalPath;
  const [first] = steps;
  const times: number[] = [];
  let hasEdges = false;
  for (const step of steps) {
    times.push(step.delay, step.arrival);
    hasEdges ||= step.edge !== undefined;
  }
  const time = formatFor(times);
  const marked = (mark: string, text: string): string =>
    hasEdges ? `${mark.padEnd(1)} ${text}` : text;
  return chained(
    [`Critical path from ${startName(first)} to ${endpoint}`, ''],
    lazyTable(
      [
        timeColumn('Delay', units),
        timeColumn('Time', units),
        left(marked('', 'Description')),
        left('Source'),
      ],
      mapped(steps, (step) => [
        time(step.delay),
        time(step.arrival),
        marked(edgeMark(step), `${startName(step)} (${step.cell})`),
        source(step.place),
      ]),
      ['', time(delay, estimated), marked('', `data arrival time at ${endpoint}`)],
    ),
  );
}
