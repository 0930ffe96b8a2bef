import { relocate, type Diagnostic } from '../common/diagnostic';
import { directiveDiagnostics } from '../contract/directives/diagnostics';
import { isIgnored } from '../contract/directives/read';
import { modulesWithin, type ElaboratedModule } from '../elaborate/module';
import { lint } from '../lint';
import { idOf, type Designs } from '../project/designs';
import { duplicateDiagnostic, duplicatesAround } from '../project/duplicates';
import { parameterDiagnostics, variantDiagnostics } from '../project/parameter-faults';
import type { DesignId } from '../project/results';
import { isWithin, takenAlone, withoutBuildFaults } from './leniency';
import { isShownUnder, type Strictness } from './strictness';
import { withSpellings } from './suggestions';

export function syntaxDiagnostics({ sources }: Designs, file: string): Diagnostic[] {
  const { modules, diagnostics } = sources.parsed(file);
  const ignored = modules.filter(isIgnored);
  return withoutBuildFaults(diagnostics, modules)
    .filter(({ where }) => !ignored.some((module) => isWithin(where, module)))
    .map((diagnostic) => relocate(diagnostic, (range) => sources.place(range)));
}

function moduleDiagnostics(
  designs: Designs,
  module: ElaboratedModule,
  top: ElaboratedModule,
): Diagnostic[] {
  const source = designs.sourceOf(module);
  if (isIgnored(source)) return [];
  return [...withSpellings(designs.sources, module), ...lint(module, top)]
    .map((diagnostic) => relocate(diagnostic, (span) => designs.place(module, span)))
    .concat(directiveDiagnostics(designs, source));
}

/** In reading order, and once for a fault that several parameter sets share or a module that a file lacks. */
function tidied(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const kept = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { code, severity, message, where } = diagnostic;
    const isOfName = code === 'unknown-module' || code === 'vendor-primitive';
    const key = `${code} ${severity} ${isOfName ? message : `${where.line} ${where.column}`} ${where.file}`;
    if (!kept.has(key)) kept.set(key, diagnostic);
  }
  return [...kept.values()].sort(({ where: a }, { where: b }) =>
    a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1,
  );
}

/** Undefined for a module that is not linted. */
export type LintChoice = (module: DesignId) => Strictness | undefined;

export function fileDiagnostics(
  designs: Designs,
  file: string,
  choice: LintChoice = () => 'advice',
): Diagnostic[] {
  function ofModule(design: DesignId): Diagnostic[] {
    const strictness = choice(design);
    if (!strictness) return [];
    const module = designs.elaborate(design);
    return takenAlone(designs, module, moduleDiagnostics(designs, module, module)).filter(
      (diagnostic) => isShownUnder(strictness, diagnostic),
    );
  }
  const modules = designs.hardwareIn(file).filter((module) => !isIgnored(module));
  return tidied([
    ...syntaxDiagnostics(designs, file),
    ...duplicatesAround(designs, [file])
      .filter(({ first, second }) => first.file === file || second.file === file)
      .map((duplicate) => duplicateDiagnostic(designs, duplicate)),
    ...parameterDiagnostics(designs, designs.sources.parsed(file).modules),
    ...modules.map(idOf).flatMap(ofModule),
  ]);
}

export function designDiagnostics(designs: Designs, top: ElaboratedModule): Diagnostic[] {
  if (isIgnored(designs.sourceOf(top))) return [];
  const modules = modulesWithin(top);
  const files = [...new Set(modules.map(({ file }) => file))];
  return tidied([
    ...files.flatMap((file) => syntaxDiagnostics(designs, file)),
    ...duplicatesAround(designs, files).map((duplicate) => duplicateDiagnostic(designs, duplicate)),
    ...parameterDiagnostics(designs, [designs.sourceOf(top)]),
    ...variantDiagnostics(designs, designs.sourceOf(top)),
    ...modules.flatMap((module) => moduleDiagnostics(designs, module, top)),
  ]);
}
