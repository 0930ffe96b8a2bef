// Which module a verdict is about: the root, unless that is a checker or no multiplier at all.
import * as l10n from '@vscode/l10n';
import type { Diagnostic } from '../common/diagnostic';
import { didYouMean } from '../common/suggestion';
import { UsageError } from '../common/usage-error';
import type { ElaboratedModule } from '../elaborate/module';
import { idOf, type Designs } from '../project/designs';
import { childrenOf, identity, isHardware, outermost } from '../project/hierarchy';
import type { ParsedModule } from '../syntax/parsed';
import { isMultiplier, type Claim, type Claims } from './claims';
import { directivesOf, isIgnored, parseSpec } from './directives/read';
import { DirectiveFault } from './directives/tokens';
import { isChecker } from './enclosure';
import { isMultiplierName } from './names';
import { isBroken } from './obstacle';
import type { Declarations } from './results';
import { isComposite, placeUnder } from './roots';

export interface Choice {
  readonly module: ParsedModule;
  /** Of the roots that its verdict leaves out. */
  readonly uncovered: readonly Diagnostic[];
}

type Qualifies = (module: ElaboratedModule, source: ParsedModule) => boolean | Promise<boolean>;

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

function fits(module: ElaboratedModule, expectation: string): boolean {
  try {
    parseSpec(module, expectation);
    return true;
  } catch (error) {
    if (error instanceof DirectiveFault) return false;
    throw error;
  }
}

/** It has a contract, or a directive that asks for one, or fails to be the multiplier that it seems. */
async function isDesign(claims: Claims, source: ParsedModule): Promise<boolean> {
  const module = claims.designs.elaborate(idOf(source));
  const { hasExpect, hints } = directivesOf(module, source);
  if (hasExpect || Object.keys(hints).length > 0) return true;
  if (isChecker(module)) return false;
  const { cases, uncovered } = (await claims.settle(idOf(source))).contract;
  return cases.length + uncovered.length > 0;
}

/** Never looks through a broken module: its parts must not pass for the design. */
async function outermostThat(
  designs: Designs,
  roots: readonly ParsedModule[],
  qualifies: Qualifies,
): Promise<ParsedModule[]> {
  const found: ParsedModule[] = [];
  const reached = new Set(roots);
  for (const module of reached) {
    const elaborated = designs.elaborate(idOf(module));
    if (!isIgnored(module) && (await qualifies(elaborated, module))) found.push(module);
    else if (!isBroken(elaborated))
      for (const child of childrenOf(designs, module)) reached.add(child);
  }
  return outermost(designs, distinct(found));
}

/** Those that pass the first test that any of them passes; else all. */
export function preferred<Item>(
  items: readonly Item[],
  ...tests: ((item: Item) => boolean)[]
): readonly Item[] {
  return tests.map((test) => items.filter(test)).find(({ length }) => length > 0) ?? items;
}

/** Tiny Tapeout builds the module that has this prefix, whatever lies beside it. */
const isShuttle = ({ ast }: ParsedModule): boolean => ast.name.name.startsWith('tt_um_');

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
  if (found) return found;
  const message = l10n.t('There is no module {0}. The modules are: {1}.', name, listed(all));
  throw new UsageError(
    didYouMean(
      message,
      name,
      all.map(({ ast }) => ast.name.name),
    ),
  );
}

/** The tops that file lists name; for a testbench, the designs in it. */
function listedTops(designs: Designs, files: readonly string[]): ParsedModule[] {
  const { sources } = designs;
  return sources
    .listedTops(files)
    .flatMap((name) => sources.resolve(name, files[0])?.module ?? [])
    .flatMap((top) => (isHardware(top) ? top : childrenOf(designs, top).filter(isHardware)));
}

function rootsIn(designs: Designs, files: readonly string[]): ParsedModule[] {
  const named = files.length > 0 ? listedTops(designs, files) : [];
  const hardware = distinct(
    named.length > 0 ? named : files.flatMap((file) => designs.hardwareIn(file)),
  );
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

/** The root, if it is a design or is put together from multipliers; else the designs inside it. */
async function designsIn(claims: Claims, root: ParsedModule): Promise<ParsedModule[]> {
  const inner = await outermostThat(claims.designs, [root], (_, source) =>
    isDesign(claims, source),
  );
  return isComposite(claims, root, inner) ? [root] : inner;
}

async function designsUnder(
  claims: Claims,
  roots: readonly ParsedModule[],
  expect: readonly string[],
): Promise<readonly ParsedModule[]> {
  const { designs } = claims;
  const isExpected: Qualifies = (module) => expect.every((text) => fits(module, text));
  const all = expect.length > 0 ? await outermostThat(designs, roots, isExpected) : [];
  for (const root of all.length > 0 ? [] : roots) all.push(...(await designsIn(claims, root)));
  const found = all.length > 0 ? preferred(outermost(designs, distinct(all)), isShuttle) : [];
  if (found.length === 0)
    return preferred(roots, isShuttle, ({ ast }) => isMultiplierName(ast.name.name));
  if (found.length === 1) return found;
  for (const module of found) await claims.settle(idOf(module));
  // A spare adder cell with an `expect` does not rival the multiplier beside it.
  const claimOf = (module: ParsedModule): Claim => claims.of(idOf(module));
  return preferred(
    found,
    (module) =>
      isMultiplier(claimOf(module).contract) ||
      (claimOf(module).specs.length === 0 && claimOf(module).isInferred),
    (module) =>
      !claimOf(module).isInferred && claimOf(module).specs.some(({ text }) => text.includes('*')),
    (module) => !claimOf(module).isInferred,
  );
}

export async function chooseTop(
  claims: Claims,
  files: readonly string[],
  name?: string,
  { expect = [] }: Declarations = {},
): Promise<Choice> {
  if (name !== undefined) return { module: namedTop(claims.designs, files, name), uncovered: [] };
  const roots = rootsIn(claims.designs, files);
  const candidates = await designsUnder(claims, roots, expect);
  if (candidates.length > 1) {
    throw new UsageError(
      l10n.t(
        'Several modules could be the design. Choose one with --top: {0}.',
        listed(candidates),
      ),
    );
  }
  const [module] = candidates;
  return { module, uncovered: placeUnder(claims, module, roots) };
}

/** Every module that could be the design, and every root too broken to tell, in the order of the files. */
export async function chooseTops(
  claims: Claims,
  files: readonly string[],
  name?: string,
  expect: readonly string[] = [],
): Promise<ParsedModule[]> {
  const { designs } = claims;
  if (name !== undefined) {
    const all = distinct(files.flatMap((file) => designs.hardwareIn(file)));
    const named = all.filter(({ ast }) => ast.name.name === name);
    return named.length > 0 ? named : [namedTop(designs, files, name)];
  }
  const roots = rootsIn(designs, files);
  const broken = roots.filter((root) => isBroken(designs.elaborate(idOf(root))));
  return distinct([...(await designsUnder(claims, roots, expect)), ...broken]).sort(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file),
  );
}

/** Every design in the files, inner ones too, after those that could be the top. Those get the declarations. */
export async function allDesigns(
  claims: Claims,
  files: readonly string[],
  name: string | undefined,
  declarations: Declarations,
): Promise<ParsedModule[]> {
  const { designs } = claims;
  const tops = await chooseTops(claims, files, name, declarations.expect);
  for (const top of tops) claims.declare(idOf(top), declarations);
  const reached = new Set(name === undefined ? [...tops, ...rootsIn(designs, files)] : tops);
  const found: ParsedModule[] = [];
  for (const module of reached) {
    if (tops.includes(module) || (!isIgnored(module) && (await isDesign(claims, module))))
      found.push(module);
    for (const child of childrenOf(designs, module)) reached.add(child);
  }
  return distinct(found);
}
