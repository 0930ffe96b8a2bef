// The report as tables, before any format. Like the command line, it is in English.
import type { Place } from '../../common/place';
import type { CheckResult } from '../results';
import type { DesignView, OutputBit, OutputPort, ShownPath } from './results';

export type Value = string | number;

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

export interface ReportDocument {
  readonly top: string;
  readonly notes: readonly string[];
  readonly tables: readonly Table[];
  /** For the formats that can draw. */
  readonly outputs: readonly OutputPort[];
}

export const isNumeric = ({ rows }: Table, column: number): boolean =>
  rows.some((row) => typeof row[column] === 'number');

const percent = (part: number, whole: number): number =>
  whole > 0 ? Math.round((1000 * part) / whole) / 10 : 0;

function checkColumns(check: CheckResult | undefined): [string, Value][] {
  const columns: [string, Value | undefined][] = [
    ['Verdict', check?.verdict ?? 'unchecked'],
    ['Method', check?.method],
    ['Vectors', check?.vectors || undefined],
    ['Spec', check?.spec],
    ['Latency', check?.latency],
    ['Conditions', check?.conditions],
  ];
  return columns.filter((column): column is [string, Value] => column[1] !== undefined);
}

function pathRows({ steps, arrival }: ShownPath, source: (place: Place) => string): Value[][] {
  return [
    ...steps.map((step) => [
      step.delay,
      step.arrival,
      step.net,
      step.cell,
      step.pin ?? '',
      source(step.place),
    ]),
    ['', arrival, 'data arrival time', '', '', ''],
  ];
}

function briefRow({ net, start, gates, arrival, slack }: OutputBit): Value[] {
  return [net, start, gates, arrival, slack];
}

export function documentOf(
  view: DesignView,
  check: CheckResult | undefined,
  fileName: (path: string) => string,
): ReportDocument {
  const { top, transistors, estimated, outputs, path } = view;
  const source = ({ file, line }: Place): string => `${fileName(file)}:${line}`;
  // The mark goes on the column, so that a spreadsheet still reads numbers.
  const figures = (...titles: string[]): string[] =>
    titles.map((title) => (estimated ? `≈ ${title}` : title));
  const rom: [string, Value][] = view.romBits > 0 ? [['ROM bits', view.romBits]] : [];
  const extras = [...rom, ...checkColumns(check)];
  const pathColumns = ['Endpoint', 'Startpoint', ...figures('Gates', 'Arrival', 'Slack')];
  const tables: Table[] = [
    {
      title: 'Summary',
      columns: [
        ...['Design', 'Library', ...figures('Transistors', 'Delay')],
        ...extras.map(([title]) => title),
      ],
      rows: [[top, view.library, transistors, view.delay, ...extras.map(([, value]) => value)]],
    },
    {
      title: 'Transistors by module',
      columns: [
        ...['Module', 'Instances'],
        ...figures('Transistors', 'Delay', 'Total', 'Share %', 'Own total', 'Own share %'),
        'Source',
      ],
      rows: view.modules
        .toSorted((a, b) => b.instances * b.transistors - a.instances * a.transistors)
        .map((module) => [
          ...[module.name, module.instances, module.transistors, module.delay],
          ...[module.transistors, module.ownTransistors].flatMap((each) => [
            each * module.instances,
            percent(each * module.instances, transistors),
          ]),
          source(module.place),
        ]),
    },
    {
      title: 'Transistors by cell',
      columns: ['Cell', ...figures('Count', 'Transistors', 'Share %')],
      rows: view.cells.map((each) => [
        each.cell,
        each.count,
        each.transistors,
        percent(each.transistors, transistors),
      ]),
    },
    {
      title: 'Worst path of each stage',
      columns: ['Stage', ...pathColumns],
      rows: view.stages.map((end, index) => [index + 1, ...briefRow(end)]),
    },
    {
      title: 'Critical path',
      columns: [...figures('Delay', 'Time'), 'Net', 'Cell', 'Pin', 'Source'],
      rows: path ? pathRows(path, source) : [],
    },
    {
      title: 'Worst path to each output bit',
      columns: pathColumns,
      rows: outputs.flatMap(({ bits }) => bits.map(briefRow)),
    },
  ];
  const notes = estimated
    ? ['≈ marks an estimate: word-level code was expanded, or a part is missing.']
    : [];
  return { top, notes, outputs, tables: tables.filter(({ rows }) => rows.length > 0) };
}
