// A file is often opened without the build that supplies its macros and parameters. What only that lacks is a note.
import type { Diagnostic } from '../common/diagnostic';
import type { DiagnosticCode } from '../common/catalogue';
import type { SourceRange } from '../common/place';
import type { ElaboratedModule } from '../elaborate/module';
import { isHardware, type Designs } from '../project/designs';
import { parentsOf } from '../project/hierarchy';
import type { ParsedModule } from '../syntax/parsed';
import { itemsWithin } from '../syntax/walk';

const asNote = <Where>(diagnostic: Diagnostic<Where>): Diagnostic<Where> => ({
  ...diagnostic,
  severity: 'information',
});

export function isWithin(where: SourceRange, module: ParsedModule): boolean {
  const { file, start, end } = module.locate(module.ast);
  return file === where.file && start <= where.start && where.start < end;
}

/** A testbench gets its macros and includes from a script. Elsewhere, one missing include explains the macros after it. */
export function withoutBuildFaults(
  diagnostics: readonly Diagnostic<SourceRange>[],
  modules: readonly ParsedModule[],
): Diagnostic<SourceRange>[] {
  const testbenches = modules.filter((module) => !isHardware(module));
  const include = diagnostics.findIndex(({ code }) => code === 'include-not-found');
  return diagnostics.flatMap((diagnostic, index) => {
    const { code, where } = diagnostic;
    if (code !== 'undefined-macro' && code !== 'include-not-found') return diagnostic;
    if (code === 'undefined-macro' && include >= 0 && include < index) return [];
    return testbenches.some((module) => isWithin(where, module)) ? asNote(diagnostic) : diagnostic;
  });
}

/** A default such as `WIDTH = 0` only holds the place, if every instance sets parameters. */
function hasPlaceholders(designs: Designs, module: ElaboratedModule): boolean {
  if (!module.parameters.some(({ value }) => value === '0')) return false;
  const instances = parentsOf(designs, designs.sourceOf(module))
    .flatMap(({ ast }) => itemsWithin(ast.items))
    .filter((item) => item.kind === 'instance')
    .filter((instance) => instance.module.name === module.name);
  return instances.length > 0 && instances.every(({ parameters }) => parameters.length > 0);
}

/** It declares its ports and no more, and stands for a part that another tool supplies. */
function isBlackBox({ ast }: ElaboratedModule): boolean {
  return ast.items.every(
    (item) => item.kind === 'parameter' || (item.kind === 'declaration' && !item.value),
  );
}

/** For a module that is taken alone. In a design, these stay errors. */
export function takenAlone(
  designs: Designs,
  module: ElaboratedModule,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const isExcused: Partial<Record<DiagnosticCode, () => boolean>> = {
    'missing-parameter': () => true,
    'not-constant': () => hasPlaceholders(designs, module),
    'negative-size': () => hasPlaceholders(designs, module),
    'undriven-net': () => isBlackBox(module),
  };
  return diagnostics.map((each) => (isExcused[each.code]?.() ? asNote(each) : each));
}
