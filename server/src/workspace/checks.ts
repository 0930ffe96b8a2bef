import type { JobRunner } from '../common/job';
import { remembered } from '../common/memo';
import type { Claim, Claims } from '../contract/claims';
import { approximateFix } from '../contract/fixes';
import type { ElaboratedModule } from '../elaborate/module';
import { locateFaults, placeFaults } from '../faults/locate';
import type { FaultReport } from '../faults/report';
import type { Designs } from '../project/designs';
import { checkAll, type Finding } from '../proof/check-claim';
import { boundDiagnostics, mismatchDiagnostic, stallDiagnostic } from '../proof/diagnostics';
import type { CheckOptions, CheckReport, CheckResult, DesignId, JobControl } from './results';

function strength({ verdict, errors, vectors = 0 }: CheckResult): number {
  if (verdict === 'unchecked') return -1;
  // Errors that were measured say more than any number of vectors that found none.
  if (errors) return errors.exhaustive ? Infinity : errors.vectors * Number.MAX_SAFE_INTEGER;
  return verdict === 'tested' ? vectors : Infinity;
}

/** Bounds and budgets are left out: editing one needs no new run. */
function keyOf({ specs, reason, protocol, isApproximate, isInferred }: Claim): string {
  return JSON.stringify([
    reason,
    protocol,
    isApproximate,
    isInferred,
    specs.map(({ text }) => text),
  ]);
}

/** Runs checks and simulations, and remembers the best verdict while a design and its claim last. */
export class Checks {
  private readonly best = new WeakMap<ElaboratedModule, Map<string, Finding>>();
  private readonly faults = new WeakMap<Finding, FaultReport>();

  constructor(
    private readonly designs: Designs,
    private readonly claims: Claims,
    private readonly runner: JobRunner,
  ) {}

  known(design: DesignId): CheckReport | undefined {
    const claim = this.claims.of(design);
    const finding = this.findings(claim).get(keyOf(claim));
    return finding && this.reportOf(claim, finding);
  }

  async check(design: DesignId, options: CheckOptions, control?: JobControl): Promise<CheckReport> {
    const claim = this.claims.of(design);
    const key = keyOf(claim);
    const finding = await checkAll(this.runner, claim, options, control);
    const { result } = finding;
    const known = this.findings(claim).get(key);
    if (!known || strength(result) > strength(known.result)) this.findings(claim).set(key, finding);
    // After an edit, the spans of the module that was checked no longer lead into the text.
    const now = this.claims.of(design);
    if (now.top !== claim.top || keyOf(now) !== key)
      return { result, diagnostics: [], suspects: [], repairs: [] };
    if (result.verdict === 'proved') this.claims.noteProof(design, claim);
    return this.reportOf(now, finding);
  }

  async locate(design: DesignId, seconds: number, control?: JobControl): Promise<void> {
    const claim = this.claims.of(design);
    const finding = this.findings(claim).get(keyOf(claim));
    const counterexample = finding?.result.counterexample;
    if (finding?.spec && counterexample && !claim.protocol && !this.faults.has(finding)) {
      const { designs, runner } = this;
      const { top } = claim;
      const earlier = this.claims.lastProved(design);
      const lastProved = earlier === top ? undefined : earlier;
      const request = { designs, runner, top, spec: finding.spec, counterexample, lastProved };
      this.faults.set(finding, await locateFaults({ ...request, seconds }, control));
    }
  }

  private findings({ top }: Claim): Map<string, Finding> {
    return remembered(this.best, top, () => new Map<string, Finding>());
  }

  private reportOf(claim: Claim, finding: Finding): CheckReport {
    const { designs } = this;
    const { result, spec, parts } = finding;
    if (!spec || !result.counterexample) {
      const diagnostics = parts.flatMap(({ errors }) =>
        errors ? boundDiagnostics(designs, claim, errors) : [],
      );
      if (claim.stall) diagnostics.push(stallDiagnostic(designs, claim.top, claim.stall));
      return { result, diagnostics, suspects: [], repairs: [] };
    }
    const faults = this.faults.get(finding);
    const { suspects, fixes } = faults ? placeFaults(designs, faults) : { suspects: [], fixes: [] };
    const related = suspects.map(({ place: where, message }) => ({ where, message }));
    return {
      result,
      diagnostics: [mismatchDiagnostic(designs, claim.top, spec, result.counterexample, related)],
      suspects,
      // A repair is tried against one spec, and might break another.
      repairs: claim.specs.length === 1 ? fixes : [],
      concession: claim.isApproximate ? undefined : approximateFix(designs, claim),
    };
  }
}
