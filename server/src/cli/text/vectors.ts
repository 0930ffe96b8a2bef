import { figure } from '../../common/units';
import type { VectorOutcome } from '../../workspace';
import { table, type Column } from './table';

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

export function vectorTable(outcomes: readonly VectorOutcome[]): string[] {
  const [{ vector, result: first }] = outcomes;
  const isChecked = outcomes.some((outcome) => remark(outcome) !== '');
  const hasLatency = outcomes.some(({ result: { timing } }) => timing?.start !== timing?.end);
  const numbers = [
    ...(vector.origin ? ['Line'] : []),
    ...(first.timing ? ['Cycle'] : []),
    ...(hasLatency ? ['Latency'] : []),
    ...Object.keys(first.inputs),
    ...Object.keys(first.outputs),
  ];
  const columns = numbers.map((title): Column => ({ title, align: 'right' }));
  return table(
    isChecked ? [...columns, { title: 'Check' }] : columns,
    outcomes.map((outcome) => [
      ...(outcome.vector.origin ? [String(outcome.vector.origin.line)] : []),
      ...timingCells(outcome, hasLatency),
      ...Object.values(outcome.result.inputs),
      ...Object.values(outcome.result.outputs),
      ...(isChecked ? [remark(outcome)] : []),
    ]),
  );
}

export function vectorEntries(outcomes: readonly VectorOutcome[]): [string, string][] {
  const checked = outcomes.filter(({ matches }) => matches !== undefined);
  const entries: [string, string][] = [['Vectors', figure(outcomes.length)]];
  if (checked.length > 0)
    entries.push(['Mismatches', figure(checked.filter(({ matches }) => !matches).length)]);
  return entries;
}
