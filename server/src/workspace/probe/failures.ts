import { evaluate } from '../../verify/evaluate';
import type { JobRunner } from '../../jobs/jobs';
import type { JobControl } from '../results';
import type { Values } from '../vectors/vector';
import { comparisonOf } from './reading';
import type { Failure } from './results';
import { counterexampleBits, inputValues, type Subject } from './subject';

const MOST_FAILURES = 20;
const SEARCH = { randomVectors: 1 << 20, seed: 1, wantsPlan: false, mostMismatches: MOST_FAILURES };
const SEARCH_MILLISECONDS = 1000;

/** The plain evaluator confirms whatever is listed. */
function failureAt(subject: Subject, bits: Uint8Array): Failure | undefined {
  const values = evaluate(subject.circuit, bits);
  const failed = subject.specs
    .map((spec) => comparisonOf(spec, values, subject.isApproximate))
    .find(({ agreement }) => agreement === 'mismatch');
  return (
    failed && {
      inputs: inputValues(subject, values),
      actual: failed.actual.decimal,
      expected: failed.expected.decimal,
    }
  );
}

export async function failuresOf(
  runner: JobRunner,
  subject: Subject,
  first: Values,
  { signal }: JobControl = {},
): Promise<Failure[]> {
  const { circuit, specs } = subject;
  const found = [counterexampleBits(subject, first) ?? []].flat();
  for (const spec of specs) {
    const deadline = Date.now() + SEARCH_MILLISECONDS / specs.length;
    const job = { ...SEARCH, circuit, spec, deadline };
    const { collected = [] } = await runner.run('sample', job, { signal });
    found.push(...collected);
  }
  const distinct = new Map(found.map((bits) => [bits.join(''), bits]));
  return [...distinct.values()]
    .flatMap((bits) => failureAt(subject, bits) ?? [])
    .slice(0, MOST_FAILURES);
}
