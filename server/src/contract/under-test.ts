// Which of a testbench's instances is its design under test.
import { orUsageError, UsageError } from '../common/usage-error';
import { overridesOf } from '../elaborate/elaborator';
import { settableParameters } from '../elaborate/items/overrides';
import type { ElaboratedModule } from '../elaborate/module';
import { idOf, type Designs } from '../project/designs';
import { childrenOf } from '../project/hierarchy';
import type { BenchInstance, DesignId } from '../project/results';
import { isTestbench, lacks, type Instantiated } from '../project/testbenches';
import { preferred } from './choose-top';
import { isTooSmall, type Claims } from './claims';
import { isChecker } from './enclosure';
import { isMultiplierName, says } from './names';
import type { UnderTest } from './results';

interface Candidate {
  readonly instance: Instantiated;
  readonly bench: BenchInstance;
  readonly top: ElaboratedModule | UsageError;
}

/** A module may instantiate itself, with parameters that never end the recursion. */
const DEEPEST_HARNESS = 8;

/** It drives or watches other modules, as a clock generator, a monitor or a harness does. */
function isHarness(top: ElaboratedModule): boolean {
  return isChecker(top) || (top.gap?.cause === 'unsupported' && isTooSmall(top));
}

/** The instance if it could be a design, or the designs inside it if it is a harness. */
function candidatesAt(designs: Designs, outer: BenchInstance, instance: Instantiated): Candidate[] {
  const { module, overrides } = instance;
  const bench = { ...outer, path: [...outer.path, instance.name] };
  const inside = (): Candidate[] =>
    bench.path.length < DEEPEST_HARNESS
      ? designs.testbenches.instancesIn(bench).flatMap((each) => candidatesAt(designs, bench, each))
      : [];
  if (module && (isTestbench(module) || lacks(module, 'input'))) {
    if (!(overrides instanceof UsageError)) return inside();
    // A clock generator's period is often a real number, and of no account here.
    if (childrenOf(designs, module).length === 0) return [];
  }
  const top = orUsageError(() => designs.elaborate(designOf(instance, bench)));
  const inner = top instanceof UsageError || !isHarness(top) ? [] : inside();
  return inner.length > 0 ? inner : [{ instance, bench, top }];
}

const isNamedAsTested = (instance: Instantiated): boolean =>
  says(instance, 'underTest') && !says(instance, 'reference');

/** Where the cursor or a name singles some instances out, the others are not elaborated. */
function candidatesIn(designs: Designs, bench: BenchInstance, line = 0): Candidate[] {
  const instances = designs.testbenches.instancesIn(bench);
  const isHere = ({ place }: Instantiated): boolean =>
    place.file === bench.file && place.line <= line && line <= place.endLine;
  for (const some of [instances.filter(isHere), instances.filter(isNamedAsTested), instances]) {
    const found = some.flatMap((instance) => candidatesAt(designs, bench, instance));
    if (found.length > 0) return found;
  }
  return [];
}

function designOf({ module, moduleName }: Instantiated, bench: BenchInstance): DesignId {
  return { ...(module ? idOf(module) : { file: bench.file, module: moduleName }), bench };
}

function operandWidths({ ports }: ElaboratedModule): string {
  const words = ports.filter(({ direction, shape }) => direction === 'input' && shape.width > 1);
  return words.map(({ shape }) => shape.width).join();
}

/** The multipliers, and whatever may be meant as one: a right model must not stand in for a wrong design. */
async function multipliersAmong(
  claims: Claims,
  candidates: readonly Candidate[],
  signal?: AbortSignal,
): Promise<Candidate[]> {
  const widths = new Set<string>();
  for (const { instance, bench, top } of candidates) {
    if (top instanceof UsageError) continue;
    const { specs } = await claims.settle(designOf(instance, bench), signal);
    if (specs.length > 0) widths.add(operandWidths(top));
  }
  if (widths.size === 0) return [...candidates];
  return candidates.filter(
    ({ instance, top }) =>
      top instanceof UsageError ||
      top.gap !== undefined ||
      widths.has(operandWidths(top)) ||
      isMultiplierName(instance.moduleName),
  );
}

function distinct(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<ElaboratedModule | string>();
  return candidates.filter(({ top, instance }) => {
    const key = top instanceof UsageError ? instance.moduleName : top;
    return !seen.has(key) && seen.add(key);
  });
}

function underTest({ instance, bench, top }: Candidate): UnderTest {
  const design = designOf(instance, bench);
  if (top instanceof UsageError) return { design, parameters: [], problem: top.message };
  const given = overridesOf(top);
  const isFixed = settableParameters(top.ast).length + given.size === 0;
  const parameters = top.parameters.filter(({ name }) => given.has(name));
  return { design: isFixed ? idOf(top) : design, parameters };
}

/** Those of the instantiation on `line`; else the likeliest, which are several where the user must choose. */
export async function designsUnderTest(
  claims: Claims,
  { file, module }: DesignId,
  line?: number,
  signal?: AbortSignal,
): Promise<UnderTest[]> {
  const isSubstantial = ({ top }: Candidate): boolean =>
    top instanceof UsageError || !isTooSmall(top) || top.ast.damaged;
  const isModel = ({ instance }: Candidate): boolean =>
    says(instance, 'reference') || says({ name: instance.moduleName }, 'reference');
  const meant = preferred(
    candidatesIn(claims.designs, { file, module, path: [] }, line),
    ({ instance }) => isNamedAsTested(instance),
    (each) => isSubstantial(each) && !isModel(each),
    (each) => !isModel(each),
  );
  const rivals = distinct(meant);
  const isNamed = rivals.every(({ instance }) => isNamedAsTested(instance));
  const isOpen = rivals.length > 1 && !isNamed;
  return (isOpen ? await multipliersAmong(claims, rivals, signal) : rivals).map(underTest);
}
