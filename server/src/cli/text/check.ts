import type { CheckResult, Method } from '../../workspace/results';
import { figure } from './table';

const proofs: Record<Method, string> = {
  exhaustive: 'by enumeration',
  algebraic: 'by algebra',
  random: 'by simulation',
};

export function assignments(values: Readonly<Record<string, string>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

function verdictText({ verdict, method, vectors, seconds, reason }: CheckResult): string {
  const time = `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`;
  const effort = vectors ? `${figure(vectors)} vectors, ${time}` : time;
  switch (verdict) {
    case 'proved':
      return `proved for every input${method ? `, ${proofs[method]}` : ''} (${effort})`;
    case 'tested':
      return `tested: no mismatch (${effort})`;
    case 'unchecked':
      return reason ? `unchecked: ${reason}` : verdict;
    default:
      return verdict;
  }
}

export function checkEntries(result: CheckResult): [string, string][] {
  const { verdict, spec, reason, counterexample } = result;
  const entries: [string, string][] = spec === undefined ? [] : [['Spec', spec]];
  entries.push(['Verdict', verdictText(result)]);
  if (verdict === 'tested' && reason) entries.push(['Not proved', reason]);
  if (counterexample) {
    const { inputs, expected, actual } = counterexample;
    entries.push(['Inputs', assignments(inputs)], ['Expected', expected], ['Actual', actual]);
  }
  return entries;
}
