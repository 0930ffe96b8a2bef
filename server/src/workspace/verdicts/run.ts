// Runs a design against each of its specs, and gives one answer for all.
import type { JobRunner } from '../../common/job';
import { textOf, type Claim } from '../../contract/claims';
import type { Spec } from '../../contract/spec';
import { flatten } from '../../netlist/flatten';
import { isClocked } from '../../simulation/cycles/machine';
import { checkClocked } from '../../verify/clocked/check';
import { Verifier } from '../../verify/verifier';
import type { CheckOptions, CheckResult, JobControl, VectorResult } from '../results';

export interface Finding {
  readonly result: CheckResult;
  /** The spec that decided the verdict. */
  readonly spec?: Spec;
  /** One for each spec that was checked. */
  readonly parts: readonly CheckResult[];
}

const WORST_FIRST = ['mismatch', 'unchecked', 'approximate', 'tested', 'proved'];

export async function checkAll(
  runner: JobRunner,
  { top, specs, reason, protocol, isApproximate: approximate }: Claim,
  options: CheckOptions,
  control?: JobControl,
): Promise<Finding> {
  if (specs.length === 0)
    return { result: { verdict: 'unchecked', seconds: 0, reason }, parts: [] };
  const { circuit } = flatten(top);
  const parts: CheckResult[] = [];
  let seconds = 0;
  for (const [index, spec] of specs.entries()) {
    // Each gets an equal share, and what those before it have left over.
    const left = Math.max(options.seconds - seconds, 0) / (specs.length - index);
    const share = Number(Math.max(left, options.seconds / specs.length).toPrecision(3));
    const given = { ...options, seconds: share, approximate };
    const part =
      protocol && isClocked(circuit)
        ? await checkClocked(runner, { circuit, protocol, spec }, given, control)
        : await new Verifier(runner).check(circuit, spec, given, control);
    parts.push(part);
    seconds += part.seconds;
    if (part.verdict === 'mismatch') return { result: { ...part, seconds }, spec, parts };
  }
  const [worst] = parts.toSorted(
    (a, b) =>
      WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict) ||
      (b.errors?.wce ?? 0) - (a.errors?.wce ?? 0),
  );
  const result = { ...worst, seconds, spec: worst.errors ? worst.spec : textOf(specs) };
  return { result, spec: specs[parts.indexOf(worst)], parts };
}

/** Vectors are given in the first spec's words. A comparison that fails wins over the others. */
export async function simulateAll(
  verifier: Verifier,
  { top, specs }: Claim,
  vectors: readonly Readonly<Record<string, string>>[],
  control?: JobControl,
): Promise<readonly VectorResult[]> {
  const { circuit } = flatten(top);
  let results = await verifier.simulate(circuit, specs.at(0), vectors, control);
  const inputs = circuit.ports.filter(({ direction }) => direction === 'input');
  for (const spec of specs.slice(1)) {
    const byPort = results.map(({ ports }) =>
      Object.fromEntries(inputs.map(({ name }) => [name, `0b${ports[name]}`])),
    );
    const others = await verifier.simulate(circuit, { ...spec, inputs: [] }, byPort, control);
    results = results.map((result, index) => {
      const { comparison } = others[index];
      const isNews = !result.comparison || (result.comparison.matches && !comparison?.matches);
      return comparison && isNews ? { ...result, comparison } : result;
    });
  }
  return results;
}
