// Which of a testbench's instances is its design under test.
import type { Place } from '../common/place';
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
  /** Of the instantiation in the testbench itself that leads to it. */
  readonly place: Place;
  readonly top: ElaboratedModule | UsageError;
}

/** A module may instantiate itself, with parameters that never end the recursion. */
const DEEPEST_HARNESS = 8;

/** It drives or watches other modules, as a clock generator, a monitor or a harness does. */
function isHarness(top: ElaboratedModule): boolean {
  return isChecker(top) || (top.gap?.cause === 'unsupported' && isTooSmall(top));
}

/** Every instance that could be a design, those inside harnesses too. */
function candidatesIn(designs: Designs, outer: BenchInstance, within?: Place): Candidate[] {
  return designs.testbenches.instancesIn(outer).flatMap((instance): Candidate | Candidate[] => {
    const { module, overrides } = instance;
    const bench = { ...outer, path: [...outer.path, instance.name] };
    const place = within ?? instance.place;
    const inside = (): Candidate[] =>
      bench.path.length < DEEPEST_HARNESS ? candidatesIn(designs, bench, place) : [];
    if (module && (isTestbench(module) || lacks(module, 'input'))) {
      if (!(overrides instanceof UsageError)) return inside();
      // A clock generator's period is often a real number, and of no account here.
      if (childrenOf(designs, module).length === 0) return [];
    }
    const top = orUsageError(() => designs.elaborate(designOf(instance, bench)));
    const inner = top instanceof UsageError || !isHarness(top) ? [] : inside();
    return inner.length > 0 ? inner : { instance, bench, place, top };
  });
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
  const isFixed = settableParameters(top.ast).length + overridesOf(top).size === 0;
  return { design: isFixed ? idOf(top) : design, parameters: top.parameters };
}

/** Those of the instantiation on `line`; else the likeliest, which are several where the user must choose. */
export async function designsUnderTest(
  claims: Claims,
  { file, module }: DesignId,
  line?: number,
  signal?: AbortSignal,
): Promise<UnderTest[]> {
  const all = candidatesIn(claims.designs, { file, module, path: [] });
  const isHere = ({ place }: Candidate): boolean =>
    line !== undefined && place.file === file && place.line <= line && line <= place.endLine;
  const isSubstantial = ({ top }: Candidate): boolean =>
    top instanceof UsageError || !isTooSmall(top) || top.ast.damaged;
  const isModel = ({ instance }: Candidate): boolean =>
    says(instance, 'reference') || says({ name: instance.moduleName }, 'reference');
  const meant = preferred(
    preferred(all, isHere),
    (each) => says(each.instance, 'underTest') && !says(each.instance, 'reference'),
    (each) => isSubstantial(each) && !isModel(each),
    (each) => !isModel(each),
  );
  const rivals = distinct(meant);
  const isNamed = rivals.every(({ instance }) => says(instance, 'underTest'));
  const isOpen = rivals.length > 1 && !isNamed;
  return (isOpen ? await multipliersAmong(claims, rivals, signal) : rivals).map(underTest);
}
