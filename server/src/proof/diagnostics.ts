import * as l10n from '@vscode/l10n';
import { diagnose, type Diagnostic, type Related } from '../common/diagnostic';
import type { Place } from '../common/place';
import type { Claim } from '../contract/claims';
import { isWithin, type MetricBound, type ErrorMetric } from '../contract/directives/bounds';
import { placeOf } from '../contract/directives/diagnostics';
import { namesOf } from '../contract/directives/names';
import { wordsIn, type Spec } from '../contract/spec';
import type { ElaboratedModule } from '../elaborate/module';
import type { Designs } from '../project/designs';
import type { Counterexample, ErrorFigures } from './results';
import { assignments, errorText } from './wording';

/** At the port that holds the lowest wrong bit, where the left side is one word. */
export function mismatchDiagnostic(
  designs: Designs,
  top: ElaboratedModule,
  spec: Spec,
  { inputs, expected, actual, wrongBits, pattern }: Counterexample,
  suspects: readonly Related<Place>[],
): Diagnostic {
  const { owners } = namesOf(top);
  const bits = wordsIn(spec.left).flatMap((word) => word.bits);
  const wrong = spec.left.op === 'word' ? wrongBits.map((column) => bits[column]) : [];
  const bit = [...wrong, ...bits].find((each) => owners[each].direction === 'output') ?? bits[0];
  const place = designs.place(top, top.ports.find(({ name }) => name === owners[bit].name)?.span);
  const diagnostic = diagnose(
    'mismatch',
    place,
    { module: top.name, inputs: assignments(inputs), expected, actual, spec: spec.text },
    suspects.length > 0 ? suspects : undefined,
  );
  if (!pattern) return diagnostic;
  return { ...diagnostic, message: `${diagnostic.message} ${l10n.t('Pattern: {0}.', pattern)}` };
}

export function stallDiagnostic(
  designs: Designs,
  top: ElaboratedModule,
  { start, done, cycles }: NonNullable<Claim['stall']>,
): Diagnostic {
  const values = {
    module: top.name,
    start: top.ports[start].name,
    done: top.ports[done].name,
    cycles,
  };
  return diagnose('never-done', designs.place(top, top.ports[done].span), values);
}

const LEAST_MARGIN = 0.05;
const STANDARD_ERRORS = 4;

/** A sampled worst case has really occurred, but a sampled mean must clear the bound beyond chance. */
function isBroken(errors: ErrorFigures, bound: MetricBound<ErrorMetric>): boolean {
  const value = errors[bound.metric];
  if (errors.exhaustive || bound.metric === 'wce') return !isWithin(value, bound);
  if (bound.limit === 0) return value > 0;
  const wrongVectors = errors.errorRate * errors.vectors;
  const margin = Math.max(LEAST_MARGIN, STANDARD_ERRORS / Math.sqrt(wrongVectors));
  return value * (1 - margin) > bound.limit;
}

export function boundDiagnostics(
  designs: Designs,
  { top, errorBounds }: Claim,
  errors: ErrorFigures,
): Diagnostic[] {
  return errorBounds.flatMap((bound) => {
    const place = placeOf(designs, designs.sourceOf(top), bound);
    const figure = errorText(errors, bound.metric, 7);
    if (isBroken(errors, bound)) {
      const inputs = assignments(errors.worstInputs);
      const actual = bound.metric === 'wce' ? l10n.t('{0}, for {1}', figure, inputs) : figure;
      return diagnose('error-bound-exceeded', place, {
        module: top.name,
        bound: bound.text,
        actual,
      });
    }
    if (errors.exhaustive) return [];
    const vectors = errors.vectors.toLocaleString('en-US');
    return diagnose('error-bound-unconfirmed', place, { bound: bound.text, vectors, figure });
  });
}
