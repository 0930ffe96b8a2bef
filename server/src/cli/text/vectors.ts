import type { Outcome } from '../../workspace/vectors/run';
import { figure, table, type Column } from './table';

function remark({ result: { comparison }, misses, matches }: Outcome): string {
  if (matches !== false && comparison?.matches === false)
    return `inexact: the spec gives ${comparison.expected}`;
  const faults = misses.map(({ name, expected }) => `the file expects ${name} = ${expected}`);
  if (comparison?.matches === false) faults.unshift(`the spec gives ${comparison.expected}`);
  if (matches === undefined && !comparison) return '';
  return faults.length > 0 ? `mismatch: ${faults.join(', ')}` : 'ok';
}

export function vectorTable(outcomes: readonly Outcome[]): string[] {
  const [{ vector, result: first }] = outcomes;
  const isChecked = outcomes.some((outcome) => remark(outcome) !== '');
  const numbers = [
    ...(vector.origin ? ['Line'] : []),
    ...Object.keys(first.inputs),
    ...Object.keys(first.outputs),
  ];
  const columns = numbers.map((title): Column => ({ title, align: 'right' }));
  return table(
    isChecked ? [...columns, { title: 'Check' }] : columns,
    outcomes.map((outcome) => [
      ...(outcome.vector.origin ? [String(outcome.vector.origin.line)] : []),
      ...Object.values(outcome.result.inputs),
      ...Object.values(outcome.result.outputs),
      ...(isChecked ? [remark(outcome)] : []),
    ]),
  );
}

export function vectorEntries(outcomes: readonly Outcome[]): [string, string][] {
  const checked = outcomes.filter(({ matches }) => matches !== undefined);
  const entries: [string, string][] = [['Vectors', figure(outcomes.length)]];
  if (checked.length > 0)
    entries.push(['Mismatches', figure(checked.filter(({ matches }) => !matches).length)]);
  return entries;
}
