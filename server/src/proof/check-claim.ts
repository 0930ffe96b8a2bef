// Runs a design against each of its specs, and gives one answer for all.
import type { JobRunner } from '../common/job';
import { textOf, type Claim } from '../contract/claims';
import type { Spec } from '../contract/spec';
import { flatten } from '../netlist/flatten';
import type { DesignId } from '../project/results';
import { isClocked } from '../simulation/cycles/machine';
import { checkClocked } from './clocked/check';
import type { CheckOptions, CheckResult, JobControl } from './results';
import { Verifier } from './verifier';

export interface Finding {
  readonly result: CheckResult;
  /** The spec that decided the verdict. */
  readonly spec?: Spec;
  /** One for each spec that was checked. */
  readonly parts: readonly CheckResult[];
}

/** The best result so far for a design as it is now. It never starts work. */
export type KnownResult = (design: DesignId) => CheckResult | undefined;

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
