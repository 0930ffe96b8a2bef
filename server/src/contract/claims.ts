import * as l10n from '@vscode/l10n';
import { memoise } from '../common/memo';
import { UsageError } from '../common/usage-error';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { designKey, type Designs } from '../project/designs';
import type { DesignId } from '../project/results';
import type { Protocol } from '../simulation/cycles/protocol';
import type { Inference } from './clocked/infer';
import { failureText, inferenceOf } from './clocked/protocols';
import { directivesOf, isIgnored, parseSpec, type Directives } from './directives/read';
import { DirectiveFault } from './directives/tokens';
import { isRecognisedExactly, obstacle, recognised } from './recognised';
import type { Declarations } from './results';
import type { Spec } from './spec';

/** What a design is held to. */
export interface Claim {
  readonly top: ElaboratedModule;
  /** All must hold. Empty where there is a `reason`. */
  readonly specs: readonly Spec[];
  /** Why it cannot be checked. */
  readonly reason?: string;
  /** The spec comes from recognition, not from the user. */
  readonly isInferred: boolean;
  /** How a clocked design is driven. */
  readonly protocol?: Protocol;
  /** Why it has no protocol, where that is the design's fault. */
  readonly stall?: Extract<Inference, { failure: 'never-done' }>;
  readonly isApproximate: boolean;
  readonly errorBounds: Directives['errorBounds'];
}

interface Proof {
  readonly top: ElaboratedModule;
  readonly inferred?: Spec;
}

export const textOf = (specs: readonly Spec[]): string => specs.map(({ text }) => text).join('; ');

const portsKey = memoise((top: ElaboratedModule): string =>
  flatten(top)
    .circuit.ports.map(
      (port) => `${port.direction} ${port.signed} ${port.msb} ${port.lsb} ${port.name}`,
    )
    .join('\n'),
);

export function givenSpec(top: ElaboratedModule, text: string): Spec {
  try {
    return parseSpec(top, text);
  } catch (error) {
    if (!(error instanceof DirectiveFault)) throw error;
    const column = error.extent.start + 1;
    throw new UsageError(l10n.t('In "{0}", at column {1}: {2}.', text, column, error.message));
  }
}

/** Decides each design's claim: from flags, else directives, else recognition. */
export class Claims {
  private readonly declared = new Map<string, Declarations>();
  private readonly proofs = new Map<string, Proof>();

  constructor(readonly designs: Designs) {}

  declare(design: DesignId, declarations: Declarations): void {
    const top = this.designs.elaborate(design);
    if (!obstacle(top)) for (const text of declarations.expect ?? []) givenSpec(top, text);
    this.declared.set(designKey(design), declarations);
  }

  of(design: DesignId): Claim {
    const top = this.designs.elaborate(design);
    const source = this.designs.parsed(design);
    const directives = directivesOf(top, source);
    const { expect = [], approximate = false } = this.declared.get(designKey(design)) ?? {};
    const claim = {
      top,
      isInferred: expect.length === 0 && !directives.hasExpect,
      isApproximate: approximate || directives.isApproximate,
      errorBounds: directives.errorBounds,
    };
    const unchecked = (reason: string): Claim => ({ ...claim, specs: [], reason });

    if (isIgnored(source)) return unchecked(l10n.t("it has an 'ignore' directive"));
    const reason = obstacle(top);
    if (reason) return unchecked(reason);
    if (directives.diagnostics.some(({ severity }) => severity === 'error'))
      return unchecked(l10n.t('a directive has an error'));
    const given = expect.length > 0 ? expect.map((text) => givenSpec(top, text)) : directives.specs;
    const inference = inferenceOf(top, directives.hints, given);
    if (inference && 'failure' in inference) {
      return {
        ...unchecked(failureText(top, inference)),
        stall: inference.failure === 'never-done' ? inference : undefined,
      };
    }
    if (inference)
      return {
        ...claim,
        specs: claim.isInferred ? [inference.spec] : given,
        protocol: inference.protocol,
      };
    if (!claim.isInferred) return { ...claim, specs: given };
    const spec = this.inferred(design, top);
    return spec
      ? { ...claim, specs: [spec] }
      : unchecked(l10n.t("it is not a multiplier, and has no 'expect' directive"));
  }

  noteProof(design: DesignId, { top, isInferred, specs, protocol }: Claim): void {
    this.proofs.set(designKey(design), {
      top,
      inferred: isInferred && !protocol ? specs[0] : undefined,
    });
  }

  lastProved(design: DesignId): ElaboratedModule | undefined {
    return this.proofs.get(designKey(design))?.top;
  }

  /** Keeps the spec of the last proof, as a fault can make a design resemble another product. */
  private inferred(design: DesignId, top: ElaboratedModule): Spec | undefined {
    const spec = recognised(top);
    const proof = this.proofs.get(designKey(design));
    if (!proof?.inferred || portsKey(proof.top) !== portsKey(top)) return spec;
    return proof.top !== top && isRecognisedExactly(top) ? spec : proof.inferred;
  }
}

let modulesSeen = 0;
const serialOf = memoise<ElaboratedModule, number>(() => ++modulesSeen);

export function stateOf({ top, specs, isApproximate, protocol }: Claim): string {
  return [serialOf(top), isApproximate, textOf(specs), JSON.stringify(protocol)].join(' ');
}
