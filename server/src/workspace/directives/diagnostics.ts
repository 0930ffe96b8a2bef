import { diagnose, relocate, type Diagnostic } from '../../common/diagnostic';
import type { Place } from '../../common/place';
import type { ParsedModule } from '../../syntax/parsed';
import { idOf, type Designs } from '../designs';
import { figuresOf } from '../figures';
import { isWithin } from './bounds';
import { directivesOf, type Spot } from './read';

export function placeOf({ sources }: Designs, module: ParsedModule, spot: Spot): Place {
  const { file, start } = module.directives[spot.directive].range;
  return sources.place({ file, start: start + spot.start, end: start + spot.end });
}

/** Faults in the directives and broken budgets, of the module with its default parameters. */
export function directiveDiagnostics(designs: Designs, source: ParsedModule): Diagnostic[] {
  if (source.directives.length === 0) return [];
  const module = designs.elaborate(idOf(source));
  // A syntax error may have taken ports and gates with it, and has its own message.
  if (module.ast.damaged) return [];
  const { diagnostics, budgets } = directivesOf(module, source);
  const broken = budgets.flatMap((bound) => {
    const figures = figuresOf(module);
    const value = figures[bound.metric];
    if (isWithin(value, bound)) return [];
    const actual = `${figures.estimated ? '≈' : ''}${value.toLocaleString('en-US')}`;
    const values = { module: module.name, bound: bound.text, actual };
    return [diagnose<'budget-exceeded', Spot>('budget-exceeded', bound, values)];
  });
  return [...diagnostics, ...broken].map((diagnostic) =>
    relocate(diagnostic, (spot) => placeOf(designs, source, spot)),
  );
}
