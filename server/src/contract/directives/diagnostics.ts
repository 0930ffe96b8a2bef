import { diagnose, relocate, type Diagnostic } from '../../common/diagnostic';
import type { Place } from '../../common/place';
import { figure, measuresOf, withUnit } from '../../common/units';
import { figuresOf } from '../../cost/figures';
import type { ElaboratedModule } from '../../elaborate/module';
import { idOf, type Designs } from '../../project/designs';
import type { ParsedModule } from '../../syntax/parsed';
import { isWithin, type MetricBound, type BudgetMetric } from './bounds';
import { directivesOf, type Spot } from './read';

export function placeOf({ sources }: Designs, module: ParsedModule, spot: Spot): Place {
  const { file, start } = module.directives[spot.directive].range;
  return sources.place({ file, start: start + spot.start, end: start + spot.end });
}

function budgetDiagnostic(
  module: ElaboratedModule,
  bound: MetricBound<BudgetMetric> & Spot,
): Diagnostic<Spot> | undefined {
  const { metric, text } = bound;
  const figures = figuresOf(module);
  const { units, estimated } = figures;
  if (metric !== 'delay' && !measuresOf(units).includes(metric)) {
    const values = { bound: text, library: module.library.name, metric, other: units.cost };
    return diagnose('budget-unchecked', bound, values);
  }
  const value = figures[metric] ?? 0;
  if (isWithin(value, bound)) return undefined;
  // Rounded, a figure just over its bound would seem to keep it.
  const isClose = figure(value) === figure(bound.limit) && value !== bound.limit;
  const amount = isClose ? `${estimated ? '≈' : ''}${value}` : figure(value, estimated);
  const actual = withUnit(amount, metric === 'transistors' ? undefined : units[metric]);
  return diagnose('budget-exceeded', bound, { module: module.name, bound: text, actual });
}

/** Faults in the directives and broken budgets, of the module with its default parameters. */
export function directiveDiagnostics(designs: Designs, source: ParsedModule): Diagnostic[] {
  if (source.directives.length === 0) return [];
  const module = designs.elaborate(idOf(source));
  // A syntax error may have taken ports and gates with it, and has its own message.
  if (module.ast.damaged) return [];
  const { diagnostics, budgets } = directivesOf(module, source);
  const broken = budgets.flatMap((bound) => budgetDiagnostic(module, bound) ?? []);
  return [...diagnostics, ...broken].map((diagnostic) =>
    relocate(diagnostic, (spot) => placeOf(designs, source, spot)),
  );
}
