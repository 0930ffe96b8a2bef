// The report as tables, before any format. Like the command line, it is in English.
import { kept } from '../common/heap';
import type { Place } from '../common/place';
import { tidy } from '../common/round';
import { formatFor, measuresOf, measureTitle, titled } from '../common/units';
import type { Size } from '../cost/results';
import type { CheckResult } from '../proof/results';
import { edgeMark, hasEdges } from '../timing/paths';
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
  readonly delayUnit?: string;
}

export const isNumeric = ({ rows }: Table, column: number): boolean =>
  rows.some((row) => typeof row[column] === 'number');

/** The rows with their numbers written out, to the same places down each column of figures. */
export function writtenRows({ columns, rows }: Table, text: (value: string) => string): string[][] {
  const formats = columns.map((title, at) =>
    title.endsWith('%')
      ? String
      : formatFor(rows.map((row) => row[at]).filter((value) => typeof value === 'number')),
  );
  return kept(rows, (row) =>
    row.map((value, at) => (typeof value === 'number' ? formats[at](value) : text(value))),
  );
}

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
    ['Left out', check?.uncovered?.length ? check.uncovered.join(' ') : undefined],
  ];
  return columns.filter((column): column is [string, Value] => column[1] !== undefined);
}

function pathRows({ steps, arrival }: ShownPath, source: (place: Place) => string): Value[][] {
  const isMarked = hasEdges(steps);
  const edge = (mark: string): string[] => (isMarked ? [mark] : []);
  return [
    ...kept(steps, (step) => [
      step.delay,
      step.arrival,
      ...edge(edgeMark(step)),
      step.net,
      step.cell,
      step.pin ?? '',
      source(step.place),
    ]),
    ['', arrival, ...edge(''), 'data arrival time', '', '', ''],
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
  const { top, cost, units, estimated, outputs, path } = view;
  const measures = measuresOf(units);
  const sizeTitles = measures.map((measure) => measureTitle(measure, units));
  const sizes = (size: Size): number[] => measures.map((measure) => size[measure] ?? 0);
  const costName = units.cost === 'area' ? 'Area' : 'Transistors';
  const inCost = (title: string): string =>
    units.cost === 'area' ? titled(title, units.area) : title;
  const timed = (title: string): string => titled(title, units.delay);
  const source = ({ file, line }: Place): string => `${fileName(file)}:${line}`;
  // The mark goes on the column, so that a spreadsheet still reads numbers.
  const figures = (...titles: string[]): string[] =>
    titles.map((title) => (estimated ? `≈ ${title}` : title));
  const rom: [string, Value][] = view.romBits > 0 ? [['ROM bits', view.romBits]] : [];
  const ram: [string, Value][] = view.ramBits > 0 ? [['RAM bits', view.ramBits]] : [];
  const extras = [...rom, ...ram, ...checkColumns(check)];
  const pathColumns = [
    'Endpoint',
    'Startpoint',
    ...figures('Gates', timed('Arrival'), timed('Slack')),
  ];
  const tables: Table[] = [
    {
      title: 'Summary',
      columns: [
        ...['Design', 'Library', ...figures(...sizeTitles, timed('Delay'))],
        ...extras.map(([title]) => title),
      ],
      rows: [[top, view.library, ...sizes(view), view.delay, ...extras.map(([, value]) => value)]],
    },
    {
      title: `${costName} by module`,
      columns: [
        ...['Module', 'Instances'],
        ...figures(...sizeTitles, timed('Delay')),
        ...figures(inCost('Total'), 'Share %', inCost('Own total'), 'Own share %'),
        'Source',
      ],
      rows: view.modules
        .toSorted((a, b) => b.instances * b.cost - a.instances * a.cost)
        .map((module) => [
          ...[module.name, module.instances, ...sizes(module), module.delay],
          ...[module.cost, module.ownCost].flatMap((each) => [
            tidy(each * module.instances),
            percent(each * module.instances, cost),
          ]),
          source(module.place),
        ]),
    },
    {
      title: `${costName} by cell`,
      columns: ['Cell', ...figures('Count', ...sizeTitles, 'Share %')],
      rows: view.cells.map((each) => [
        each.cell,
        each.count,
        ...sizes(each),
        percent(each.cost, cost),
      ]),
    },
    {
      title: 'Worst path of each stage',
      columns: ['Stage', ...pathColumns],
      rows: view.stages.map((end, index) => [index + 1, ...briefRow(end)]),
    },
    {
      title: 'Critical path',
      columns: [
        ...figures(timed('Delay'), timed('Time')),
        ...(hasEdges(path?.steps ?? []) ? ['Edge'] : []),
        'Net',
        'Cell',
        'Pin',
        'Source',
      ],
      rows: path ? pathRows(path, source) : [],
    },
    {
      title: 'Worst path to each output bit',
      columns: pathColumns,
      rows: outputs.flatMap(({ bits }) => kept(bits, briefRow)),
    },
  ];
  const notes = estimated
    ? ['≈ marks an estimate: word-level code was expanded, or a part is missing.']
    : [];
  if (view.isUnloaded)
    notes.push('The design and each module are timed alone, with no load on their outputs.');
  return {
    top,
    notes,
    delayUnit: units.delay,
    outputs,
    tables: tables.filter(({ rows }) => rows.length > 0),
  };
}
