import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { flatten } from '../../netlist/flatten';
import type { Netlist } from '../../netlist/netlist';
import { wordText, type PortValues } from '../../verify/reference';
import { readVectors } from '../../verify/simulate';
import { shownWords, type Word } from '../../verify/spec';
import type { Context } from '../context';
import type { DesignId } from '../results';
import type { Values } from '../vectors/vector';
import type { Claim } from '../verdicts/claims';
import { obstacle } from '../verdicts/recognised';

/** A design that can be simulated, as it is now. */
export interface Subject extends Claim, Pick<Netlist, 'circuit'> {
  /** The numbers in which its vectors are given and shown. */
  readonly inputs: readonly Word[];
  readonly outputs: readonly Word[];
}

/** Throws UsageError with the reason that the design cannot be simulated. */
export function subjectOf({ claims }: Context, design: DesignId): Subject {
  const claim = claims.of(design);
  const reason = obstacle(claim.top) ?? (claim.top.isClocked ? l10n.t('it is clocked') : undefined);
  if (reason) throw new UsageError(l10n.t('Cannot simulate {0}: {1}.', design.module, reason));
  const { circuit } = flatten(claim.top);
  const spec = claim.specs.at(0);
  return {
    ...claim,
    circuit,
    inputs: shownWords(circuit, spec, 'input'),
    outputs: shownWords(circuit, spec, 'output'),
  };
}

/** Values outlive edits to the ports: a new input starts at 0, and one that is gone is dropped. */
export function fitted({ inputs }: Subject, values: Values): Values {
  return Object.fromEntries(
    inputs.map(({ name }) => [name, Object.hasOwn(values, name) ? values[name] : '0']),
  );
}

/** Throws UsageError for a bad name or value. */
export function inputBits({ circuit, specs }: Subject, vectors: readonly Values[]): Uint8Array[] {
  return readVectors(circuit, specs.at(0), vectors);
}

/** A check's vector is given in the words of the spec that it breaks, which may not be the first. */
export function counterexampleBits(subject: Subject, vector: Values): Uint8Array | undefined {
  const spec = subject.specs.find((spec) => {
    const names = shownWords(subject.circuit, spec, 'input').map(({ name }) => name);
    return names.every((name) => Object.hasOwn(vector, name));
  });
  return spec && inputBits({ ...subject, specs: [spec] }, [vector])[0];
}

/** Decimal values, in the words that the design is shown in. */
export function inputValues({ inputs }: Subject, values: PortValues): Values {
  return Object.fromEntries(inputs.map((word) => [word.name, wordText(word, values)]));
}
