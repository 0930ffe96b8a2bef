import * as l10n from '@vscode/l10n';
import { UsageError } from '../common/usage-error';
import type { ElaboratedModule } from '../elaborate/module';
import { totalWidth } from '../netlist/ports';
import { idOf, type Designs } from '../project/designs';
import { childrenOf, identity, outermost } from '../project/hierarchy';
import type { ParsedModule } from '../syntax/parsed';
import { directivesOf, isIgnored, parseSpec } from './directives/read';
import { DirectiveFault } from './directives/tokens';
import { recognised } from './recognised';
import type { Expression, Spec } from './spec';

const CANDIDATES_SHOWN = 20;

function listed(modules: readonly ParsedModule[]): string {
  const names = modules.map(({ ast }) => ast.name.name);
  const shown = modules
    .slice(0, CANDIDATES_SHOWN)
    .map(({ file }, index) =>
      names.indexOf(names[index]) === names.lastIndexOf(names[index])
        ? names[index]
        : `${names[index]} (${file})`,
    );
  return [...shown, ...(modules.length > CANDIDATES_SHOWN ? ['…'] : [])].join(', ');
}

/** A module that several inputs include is one module. */
function distinct(modules: readonly ParsedModule[]): ParsedModule[] {
  return [
    ...new Map(modules.toReversed().map((module) => [identity(module), module])).values(),
  ].reverse();
}

/** A wrapper shows the product of a whole multiplier inside it, and more: a model's result, a flag. */
export function isWrapper(
  module: ElaboratedModule,
  spec: Spec | undefined,
  specOf: (child: ElaboratedModule) => Spec | undefined,
): boolean {
  const outputs = module.ports.filter(({ direction }) => direction === 'output');
  return (
    totalWidth(outputs.map(({ shape }) => shape)) > totalWidth(spec?.outputs) &&
    module.children.some((child) => totalWidth(specOf(child)?.inputs) === totalWidth(spec?.inputs))
  );
}

function isDesign(module: ElaboratedModule, source: ParsedModule): boolean {
  const { hasExpect, hints } = directivesOf(module, source);
  return (
    hasExpect ||
    Object.keys(hints).length > 0 ||
    (!!recognised(module) && !isWrapper(module, recognised(module), recognised))
  );
}

function fits(module: ElaboratedModule, expectation: string): boolean {
  try {
    parseSpec(module, expectation);
    return true;
  } catch (error) {
    if (error instanceof DirectiveFault) return false;
    throw error;
  }
}

/** Looks through wrappers, but not through a broken module: its parts must not pass for the design. */
function outermostThat(
  designs: Designs,
  roots: readonly ParsedModule[],
  qualifies: typeof isDesign,
): ParsedModule[] {
  const found: ParsedModule[] = [];
  const reached = new Set(roots);
  for (const module of reached) {
    const elaborated = designs.elaborate(idOf(module));
    if (!isIgnored(module) && qualifies(elaborated, module)) found.push(module);
    else if (!elaborated.gap || elaborated.gap.cause === 'unsupported') {
      for (const child of childrenOf(designs, module)) reached.add(child);
    }
  }
  return outermost(designs, distinct(found));
}

/** A spare adder cell with an `expect` does not rival the multiplier beside it. */
function preferred(designs: Designs, candidates: readonly ParsedModule[]): readonly ParsedModule[] {
  if (candidates.length === 1) return candidates;
  const multipliers = candidates.filter((source) => {
    const module = designs.elaborate(idOf(source));
    const { specs } = directivesOf(module, source);
    return specs.some(({ right }) => multiplies(right)) || recognised(module) !== undefined;
  });
  return multipliers.length > 0 ? multipliers : candidates;
}

function multiplies(expression: Expression): boolean {
  if ('operand' in expression) return multiplies(expression.operand);
  return (
    'left' in expression &&
    (expression.op === '*' || [expression.left, expression.right].some(multiplies))
  );
}

function namedTop(designs: Designs, files: readonly string[], name: string): ParsedModule {
  const all = distinct(files.flatMap((file) => designs.sources.parsed(file).modules));
  const named = all.filter(({ ast }) => ast.name.name === name);
  if (new Set(named.map(({ file }) => file)).size > 1) {
    throw new UsageError(
      l10n.t('Several files define {0}. Give only one of them: {1}.', name, listed(named)),
    );
  }
  const found =
    named.at(0) ?? (files.length > 0 ? designs.sources.resolve(name, files[0])?.module : undefined);
  if (!found)
    throw new UsageError(
      l10n.t('There is no module {0}. The modules are: {1}.', name, listed(all)),
    );
  return found;
}

function rootsIn(designs: Designs, files: readonly string[]): ParsedModule[] {
  const hardware = distinct(files.flatMap((file) => designs.hardwareIn(file)));
  const modules =
    hardware.length > 0
      ? hardware
      : distinct(files.flatMap((file) => designs.sources.parsed(file).modules));
  if (modules.length === 0) throw new UsageError(l10n.t('The input holds no Verilog module.'));
  const roots = outermost(
    designs,
    modules.filter((module) => !isIgnored(module)),
  );
  if (roots.length === 0)
    throw new UsageError(l10n.t("Every module in the input has an 'ignore' directive."));
  return roots;
}

function designsUnder(
  designs: Designs,
  roots: readonly ParsedModule[],
  expect: readonly string[],
): readonly ParsedModule[] {
  const isExpected = (module: ElaboratedModule): boolean =>
    expect.every((text) => fits(module, text));
  const expected = expect.length > 0 ? outermostThat(designs, roots, isExpected) : [];
  const found = expected.length > 0 ? expected : outermostThat(designs, roots, isDesign);
  return found.length > 0 ? preferred(designs, found) : roots;
}

export function chooseTop(
  designs: Designs,
  files: readonly string[],
  name?: string,
  expect: readonly string[] = [],
): ParsedModule {
  if (name !== undefined) return namedTop(designs, files, name);
  const candidates = designsUnder(designs, rootsIn(designs, files), expect);
  if (candidates.length === 1) return candidates[0];
  throw new UsageError(
    l10n.t('Several modules could be the design. Choose one with --top: {0}.', listed(candidates)),
  );
}

/** Every module that could be the design, and every root too broken to tell, in the order of the files. */
export function chooseTops(
  designs: Designs,
  files: readonly string[],
  name?: string,
  expect: readonly string[] = [],
): ParsedModule[] {
  if (name !== undefined) {
    const all = distinct(files.flatMap((file) => designs.hardwareIn(file)));
    const named = all.filter(({ ast }) => ast.name.name === name);
    return named.length > 0 ? named : [namedTop(designs, files, name)];
  }
  const roots = rootsIn(designs, files);
  const broken = roots.filter((root) => {
    const { gap } = designs.elaborate(idOf(root));
    return gap && gap.cause !== 'unsupported';
  });
  return distinct([...designsUnder(designs, roots, expect), ...broken]).sort(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file),
  );
}
