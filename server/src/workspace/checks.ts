import * as l10n from '@vscode/l10n';
import { diagnose, type Diagnostic } from '../common/diagnostic';
import { memoise } from '../common/memo';
import { UsageError } from '../common/usage-error';
import type { ElaboratedModule, Gap } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { recognise } from '../verify/recognise';
import type { Spec } from '../verify/spec';
import type { Verifier } from '../verify/verifier';
import type { CheckReport, Workspace } from './api';
import type { Designs } from './designs';
import type { CheckOptions, CheckResult, DesignId, JobControl, VectorResult } from './results';

function gapReason({ cause, module, what = '' }: Gap): string {
  switch (cause) {
    case 'syntax':
      return l10n.t('{0} has a syntax error', module);
    case 'missing':
      return l10n.t('module {0} is missing', what);
    case 'unsupported':
      return l10n.t('{0} uses {1}, which MulScope does not support', module, what);
    case 'limit':
      return l10n.t('{0} goes past a limit', module);
    case 'error':
      return l10n.t('{0} has an error', module);
  }
}

/** Why the design's circuit does not stand for its source, if it does not. */
function obstacle(top: ElaboratedModule): string | undefined {
  if (top.gap) return gapReason(top.gap);
  return flatten(top).loops.length > 0 ? l10n.t('it has a combinational loop') : undefined;
}

export const specOf = memoise((top: ElaboratedModule): Spec | undefined =>
  obstacle(top) ? undefined : recognise(flatten(top).circuit),
);

function strength({ verdict, vectors = 0 }: CheckResult): number {
  if (verdict === 'unchecked') return -1;
  return verdict === 'tested' ? vectors : Infinity;
}

/** Runs checks and simulations, and remembers the best verdict for as long as the design is unchanged. */
export class Checks {
  private readonly best = new WeakMap<ElaboratedModule, CheckResult>();

  constructor(
    private readonly designs: Designs,
    private readonly verifier: Verifier,
  ) {}

  known(design: DesignId): CheckReport | undefined {
    const top = this.designs.elaborate(design);
    const result = this.best.get(top);
    return result && this.reportOf(top, result);
  }

  async check(design: DesignId, options: CheckOptions, control?: JobControl): Promise<CheckReport> {
    const top = this.designs.elaborate(design);
    const spec = specOf(top);
    const result: CheckResult = spec
      ? await this.verifier.check(flatten(top).circuit, spec, options, control)
      : {
          verdict: 'unchecked',
          seconds: 0,
          reason: obstacle(top) ?? l10n.t('it is not a multiplier'),
        };
    const known = this.best.get(top);
    if (!known || strength(result) > strength(known)) this.best.set(top, result);
    // After an edit, the spans of the module that was checked no longer lead into the text.
    return this.designs.elaborate(design) === top
      ? this.reportOf(top, result)
      : { result, diagnostics: [] };
  }

  async simulate(
    ...[design, vectors, control]: Parameters<Workspace['simulate']>
  ): Promise<readonly VectorResult[]> {
    const top = this.designs.elaborate(design);
    const reason = obstacle(top);
    if (reason) throw new UsageError(l10n.t('Cannot simulate {0}: {1}.', top.name, reason));
    return this.verifier.simulate(flatten(top).circuit, specOf(top), vectors, control);
  }

  private reportOf(top: ElaboratedModule, result: CheckResult): CheckReport {
    return { result, diagnostics: this.mismatchOf(top, result) };
  }

  private mismatchOf(
    top: ElaboratedModule,
    { verdict, counterexample, spec = '' }: CheckResult,
  ): Diagnostic[] {
    if (verdict !== 'mismatch' || !counterexample) return [];
    const { expected, actual } = counterexample;
    const inputs = Object.entries(counterexample.inputs)
      .map(([name, value]) => `${name} = ${value}`)
      .join(', ');
    const product = specOf(top)?.outputs.at(0)?.name;
    const place = this.designs.place(top, top.ports.find(({ name }) => name === product)?.span);
    return [diagnose('mismatch', place, { module: top.name, inputs, expected, actual, spec })];
  }
}
