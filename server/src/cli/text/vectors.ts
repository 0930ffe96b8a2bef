import { figure } from '../../common/units';
import type { Tally, VectorOutcome } from '../../workspace';
import { lineOf, table, widthsOf, type Column } from './table';

function remark({ result: { comparison, timing }, misses, matches }: VectorOutcome): string {
  if (timing?.awaited !== undefined)
    return `mismatch: ${timing.awaited} signals no result in ${timing.end - timing.start} cycles`;
  if (matches !== false && comparison?.matches === false)
    return `inexact: the spec gives ${comparison.expected}`;
  const faults = misses.map(({ name, expected }) => `the file expects ${name} = ${expected}`);
  if (comparison?.matches === false) faults.unshift(`the spec gives ${comparison.expected}`);
  if (matches === undefined && !comparison) return '';
  return faults.length > 0 ? `mismatch: ${faults.join(', ')}` : 'ok';
}

function timingCells({ result: { timing } }: VectorOutcome, hasLatency: boolean): string[] {
  if (!timing) return [];
  const { start, end, awaited } = timing;
  return hasLatency ? [`${start}`, awaited === undefined ? `${end - start}` : '-'] : [`${start}`];
}

/** A table that is printed a batch of rows at a time. The first batch decides its columns. */
export class VectorTable {
  private readonly hasLatency: boolean;
  private readonly columns: readonly Column[];
  private widths: readonly number[] = [];

  constructor(first: readonly VectorOutcome[]) {
    const [{ vector, result }] = first;
    this.hasLatency = first.some(({ result: { timing } }) => timing?.start !== timing?.end);
    const numbers = [
      ...(vector.origin ? ['Line'] : []),
      ...(result.timing ? ['Cycle'] : []),
      ...(this.hasLatency ? ['Latency'] : []),
      ...Object.keys(result.inputs),
      ...Object.keys(result.outputs),
    ];
    const isChecked = first.some((outcome) => remark(outcome) !== '');
    this.columns = [
      ...numbers.map((title): Column => ({ title, align: 'right' })),
      { title: isChecked ? 'Check' : '' },
    ];
  }

  /** The first lines start with the titles. */
  lines(outcomes: readonly VectorOutcome[]): string[] {
    const rows = outcomes.map((outcome) => [
      ...(outcome.vector.origin ? [String(outcome.vector.origin.line)] : []),
      ...timingCells(outcome, this.hasLatency),
      ...Object.values(outcome.result.inputs),
      ...Object.values(outcome.result.outputs),
      remark(outcome),
    ]);
    const { columns, widths: earlier } = this;
    this.widths = widthsOf(columns, rows).map((width, at) => Math.max(width, earlier.at(at) ?? 0));
    if (earlier.length > 0) return rows.map((row) => lineOf(columns, this.widths, row));
    const titled = columns.filter(({ title }) => title !== '');
    return table(
      titled,
      rows.map((row) => row.slice(0, titled.length)),
    );
  }
}

export function vectorEntries({ vectors, checked, failed }: Tally): [string, string][] {
  const entries: [string, string][] = [['Vectors', figure(vectors)]];
  if (checked > 0) entries.push(['Mismatches', figure(failed)]);
  return entries;
}
