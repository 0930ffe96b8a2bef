import * as l10n from '@vscode/l10n';
import type { JobRunner } from '../common/job';
import { memoise } from '../common/memo';
import { UsageError } from '../common/usage-error';
import type { ElaboratedModule } from '../elaborate/module';
import { totalWidth } from '../netlist/ports';
import { designKey, type Designs } from '../project/designs';
import type { DesignId } from '../project/results';
import type { Protocol } from '../simulation/cycles/protocol';
import { noContract, type Contract } from './contract';
import { directivesOf, isIgnored, parseSpec, type Directives } from './directives/read';
import { DirectiveFault } from './directives/tokens';
import { coresOf, type Core } from './enclosure';
import { inferContract, noMultiplier } from './infer';
import { Inferences } from './inferences';
import { jobFor, withPorts, type Given } from './job';
import { clearOfRams, obstacle } from './obstacle';
import type { Declarations } from './results';
import { multiplies, textOf, type Spec } from './spec';

/** A design, and what it is held to. */
export interface Claim {
  readonly top: ElaboratedModule;
  readonly contract: Contract;
  /** The contract's specs, which must all hold; and its reason, where there are none. */
  readonly specs: readonly Spec[];
  readonly reason?: string;
  /** How a clocked design is driven. */
  readonly protocol?: Protocol;
  /** The specs come from recognition, not from the user. */
  readonly isInferred: boolean;
  readonly isApproximate: boolean;
  readonly errorBounds: Directives['errorBounds'];
}

type Terms = Pick<Claim, 'top' | 'isInferred' | 'isApproximate' | 'errorBounds'>;

/** Fewer bits than this are a cell, which is not worth a message to a worker. */
const LEAST_BITS = { input: 4, output: 2 };

export function claimOf(terms: Terms, contract: Contract): Claim {
  const { cases, reason, schedule } = contract;
  return {
    ...terms,
    contract,
    specs: cases.map(({ spec }) => spec),
    reason,
    protocol: schedule?.protocol,
  };
}

export function givenSpec(top: ElaboratedModule, text: string): Spec {
  try {
    return parseSpec(top, text);
  } catch (error) {
    if (!(error instanceof DirectiveFault)) throw error;
    const column = error.extent.start + 1;
    throw new UsageError(l10n.t('In "{0}", at column {1}: {2}.', text, column, error.message));
  }
}

/** It multiplies two inputs, where another design may multiply by a constant, or add. */
export const isMultiplier = ({ cases }: Contract): boolean =>
  cases.some(({ spec }) => multiplies(spec.right));

export function isTooSmall({ ports }: ElaboratedModule): boolean {
  return (['input', 'output'] as const).some(
    (side) =>
      totalWidth(ports.filter(({ direction }) => direction === side).map(({ shape }) => shape)) <
      LEAST_BITS[side],
  );
}

const keyOf = ({ specs = [], hints, spare = [], isApproximate = false }: Given): string =>
  JSON.stringify([textOf(specs), hints ?? {}, spare, isApproximate]);

/** Decides each design's claim: flags and directives fix what they can, and a worker infers the rest. */
export class Claims {
  /** Rises with each contract that is worked out. */
  revision = 0;
  private readonly declared = new Map<string, Declarations>();
  private readonly inferences = new Inferences();
  private readonly multipliers = new Map<string, boolean>();

  constructor(
    readonly designs: Designs,
    private readonly runner: JobRunner,
  ) {}

  declare(design: DesignId, declarations: Declarations): void {
    const top = this.designs.elaborate(design);
    if (!obstacle(top)) for (const text of declarations.expect ?? []) givenSpec(top, text);
    this.declared.set(designKey(design), declarations);
  }

  /** Never starts work: until it is settled, the design is held to nothing. */
  of(design: DesignId): Claim {
    const { terms, contract } = this.stated(design);
    return claimOf(terms, contract ?? noContract(l10n.t('it has not been looked at yet')));
  }

  isSettled(design: DesignId): boolean {
    return this.stated(design).contract !== undefined;
  }

  /** The claim of the design as it is when this ends, whatever edits came meanwhile. */
  async settle(design: DesignId, signal?: AbortSignal): Promise<Claim> {
    let stated = this.stated(design);
    for (; !stated.contract; stated = this.stated(design))
      await this.infer(stated.terms.top, stated.given, signal);
    const doesMultiply = stated.contract.cases.some(({ spec }) => /\*|clmul/.test(spec.text));
    if (doesMultiply !== this.didMultiply(design)) this.revision++;
    this.multipliers.set(designKey(design), doesMultiply);
    return claimOf(stated.terms, stated.contract);
  }

  /** As of when it was last settled, so that the answer holds still during an edit. */
  didMultiply(design: DesignId): boolean {
    return this.multipliers.get(designKey(design)) ?? false;
  }

  /** The outermost multiplier that makes up much of the design. */
  async coreOf(top: ElaboratedModule, signal?: AbortSignal): Promise<Core | undefined> {
    for (const core of coresOf(top)) {
      const { module } = core;
      if (obstacle(module) !== undefined || isTooSmall(module)) continue;
      const contract = await this.infer(module, {}, signal);
      // An edit has outdated the module, and so the design around it.
      if (!contract) return undefined;
      if (isMultiplier(contract)) return core;
    }
    return undefined;
  }

  /** Stops the inferences that an edit has made useless. Those who wait for one start again. */
  dropOutdated(): void {
    this.inferences.drop((top) => !this.designs.isCurrent(top));
  }

  /** Undefined if it was dropped. */
  private infer(
    top: ElaboratedModule,
    given: Given,
    waiting?: AbortSignal,
  ): Promise<Contract | undefined> {
    const work = async (signal: AbortSignal): Promise<Contract> => {
      const job = jobFor(top, given);
      let contract = await this.runner.run(inferContract, job, { signal });
      if (contract.isShaped && !job.isExpected && (await this.coreOf(top, signal)))
        contract = await this.runner.run(inferContract, { ...job, isExpected: true }, { signal });
      signal.throwIfAborted();
      this.revision++;
      return clearOfRams(top, withPorts(top, job, contract));
    };
    return this.inferences.of(top, keyOf(given), work, waiting);
  }

  /** What the source and the flags say; and the contract, if it is known. */
  private stated(design: DesignId): { terms: Terms; given: Given; contract?: Contract } {
    const top = this.designs.elaborate(design);
    const source = this.designs.parsed(design);
    const directives = directivesOf(top, source);
    const { expect = [], approximate = false } = this.declared.get(designKey(design)) ?? {};
    const { hints, spare, errorBounds } = directives;
    const isInferred = expect.length === 0 && !directives.hasExpect;
    const isApproximate = approximate || directives.isApproximate;
    const terms = { top, isInferred, isApproximate, errorBounds };
    const hasError = directives.diagnostics.some(({ severity }) => severity === 'error');
    const reason = isIgnored(source)
      ? l10n.t("it has an 'ignore' directive")
      : (obstacle(top) ?? (hasError ? l10n.t('a directive has an error') : undefined));
    if (reason !== undefined) return { terms, given: {}, contract: noContract(reason) };
    const specs = expect.length > 0 ? expect.map((text) => givenSpec(top, text)) : directives.specs;
    const given = { specs, hints, spare, isApproximate };
    const contract =
      isInferred && isTooSmall(top) ? noMultiplier() : this.inferences.known(top, keyOf(given));
    return { terms, given, contract };
  }
}

let modulesSeen = 0;
const serialOf = memoise<ElaboratedModule, number>(() => ++modulesSeen);

export function stateOf({ top, specs, isApproximate, protocol }: Claim): string {
  return [serialOf(top), isApproximate, textOf(specs), JSON.stringify(protocol)].join(' ');
}
