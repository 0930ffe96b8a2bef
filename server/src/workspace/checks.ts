import { behaviourEntries } from '../common/catalogue/behaviour';
import type { Diagnostic } from '../common/diagnostic';
import type { JobRunner } from '../common/job';
import { memoise } from '../common/memo';
import { stateOf, type Claim, type Claims } from '../contract/claims';
import { approximateFix } from '../contract/fixes';
import type { ElaboratedModule } from '../elaborate/module';
import { locateFaults, placeFaults } from '../faults/locate';
import type { FaultReport } from '../faults/report';
import { designDiagnostics } from '../ide/diagnostics';
import { designKey, type Designs } from '../project/designs';
import { checkAll, type Finding } from '../proof/check-claim';
import { boundDiagnostics, caveatDiagnostic, mismatchDiagnostic } from '../proof/diagnostics';
import type { CheckOptions, CheckReport, CheckResult, DesignId, JobControl } from './results';

const DOUBTFUL = new Set<string>([
  ...Object.keys(behaviourEntries),
  'duplicate-module',
  'miswritten-directive',
  'switched-off-driver',
  'unchecked-output',
  'unclosed-translate-off',
]);

const castsDoubt = ({ code, severity }: Diagnostic): boolean =>
  DOUBTFUL.has(code) || (code === 'undriven-net' && severity === 'error');

function strength({ verdict, errors, vectors = 0 }: CheckResult): number {
  if (verdict === 'unchecked') return -1;
  // Errors that were measured say more than any number of vectors that found none.
  if (errors) return errors.exhaustive ? Infinity : errors.vectors * Number.MAX_SAFE_INTEGER;
  return verdict === 'tested' ? vectors : Infinity;
}

/** Bounds and budgets are left out: editing one needs no new run. */
function keyOf(claim: Claim): string {
  const { reason, isInferred, contract } = claim;
  const roles = contract.pins.map(({ role, origin }) => role + origin);
  return JSON.stringify([stateOf(claim), reason, isInferred, roles, contract.schedule?.origin]);
}

/** Runs checks, and remembers the best verdict while a design and its claim last. */
export class Checks {
  private readonly best = memoise<ElaboratedModule, Map<string, Finding>>(() => new Map());
  private readonly faults = new WeakMap<Finding, FaultReport>();
  private readonly shown = new WeakMap<Finding, CheckResult>();
  private readonly doubts = new WeakMap<
    ElaboratedModule,
    { revision: number; found: readonly Diagnostic[] }
  >();
  private readonly lastProved = new Map<string, ElaboratedModule>();

  /** `beside` gives the roots that a design's verdict leaves out. */
  constructor(
    private readonly designs: Designs,
    private readonly claims: Claims,
    private readonly runner: JobRunner,
    private readonly beside: (design: DesignId) => readonly Diagnostic[],
  ) {}

  known(design: DesignId): CheckReport | undefined {
    const claim = this.claims.of(design);
    const finding = this.best(claim.top).get(keyOf(claim));
    return finding && this.reportOf(design, claim, finding);
  }

  async check(design: DesignId, options: CheckOptions, control?: JobControl): Promise<CheckReport> {
    const claim = await this.claims.settle(design, control?.signal);
    const [key, findings] = [keyOf(claim), this.best(claim.top)];
    const finding = await checkAll(this.runner, claim, options, control);
    const { result } = finding;
    const known = findings.get(key);
    if (!known || strength(result) > strength(known.result)) findings.set(key, finding);
    // After an edit, the spans of the module that was checked no longer lead into the text.
    const now = this.claims.of(design);
    if (keyOf(now) !== key) return { result, diagnostics: [], suspects: [], repairs: [] };
    if (result.verdict === 'proved') this.lastProved.set(designKey(design), claim.top);
    return this.reportOf(design, now, finding);
  }

  async locate(design: DesignId, seconds: number, control?: JobControl): Promise<void> {
    const claim = this.claims.of(design);
    const finding = this.best(claim.top).get(keyOf(claim));
    const counterexample = finding?.result.counterexample;
    if (finding?.spec && counterexample && !claim.protocol && !this.faults.has(finding)) {
      const { designs, runner } = this;
      const { top } = claim;
      const earlier = this.lastProved.get(designKey(design));
      const lastProved = earlier === top ? undefined : earlier;
      const request = { designs, runner, top, spec: finding.spec, counterexample, lastProved };
      this.faults.set(finding, await locateFaults({ ...request, seconds }, control));
    }
  }

  /** Faults in the text that make a simulator, or another tool, see another design than was checked. */
  private sourceDoubts(top: ElaboratedModule): readonly Diagnostic[] {
    const { revision } = this.designs.sources;
    const known = this.doubts.get(top);
    if (known?.revision === revision) return known.found;
    const found = designDiagnostics(this.designs, top).filter(castsDoubt);
    this.doubts.set(top, { revision, found });
    return found;
  }

  /** The same object while it says the same, as its identity tells the editor of news. */
  private resultOf(finding: Finding, leftOut: readonly Diagnostic[]): CheckResult {
    const uncovered = leftOut.map(({ message }) => message);
    const last = this.shown.get(finding);
    const result =
      last && last.uncovered?.join() === uncovered.join() ? last : { ...finding.result, uncovered };
    this.shown.set(finding, result);
    return result;
  }

  private reportOf(design: DesignId, claim: Claim, finding: Finding): CheckReport {
    const { designs } = this;
    const { spec, parts } = finding;
    const caveats = [
      ...finding.caveats.map((caveat) => caveatDiagnostic(designs, claim.top, caveat)),
      ...this.beside(design),
    ];
    const result = this.resultOf(finding, [...caveats, ...this.sourceDoubts(claim.top)]);
    if (!spec || !result.counterexample) {
      const bounds = parts.flatMap(({ errors }) =>
        errors ? boundDiagnostics(designs, claim, errors) : [],
      );
      return { result, diagnostics: [...bounds, ...caveats], suspects: [], repairs: [] };
    }
    const faults = this.faults.get(finding);
    const { suspects, fixes } = faults ? placeFaults(designs, faults) : { suspects: [], fixes: [] };
    const related = suspects.map(({ place: where, message }) => ({ where, message }));
    return {
      result,
      // The caveats may be due to the same fault, and would bury it.
      diagnostics: [mismatchDiagnostic(designs, claim, spec, result.counterexample, related)],
      suspects,
      // A repair is tried against one spec, and might break another.
      repairs: claim.specs.length === 1 ? fixes : [],
      concession: claim.isApproximate ? undefined : approximateFix(designs, claim),
    };
  }
}
