import * as l10n from '@vscode/l10n';
import { memoise, remembered } from '../../common/memo';
import type { ElaboratedModule } from '../../elaborate/module';
import { flatten } from '../../netlist/flatten';
import { isClocked } from '../../simulation/cycles/machine';
import type { ProtocolHints } from '../../simulation/cycles/protocol';
import { portsIn, type Spec } from '../spec';
import { inferProtocol, type Inference } from './infer';

const inferences = memoise<ElaboratedModule, Map<string, Inference>>(() => new Map());

/** How a clocked design is driven, and what it computes if `specs` do not say. Undefined for a combinational one. */
export function inferenceOf(
  top: ElaboratedModule,
  hints: ProtocolHints = {},
  specs: readonly Spec[] = [],
): Inference | undefined {
  const { circuit } = flatten(top);
  if (!isClocked(circuit)) return undefined;
  const key = JSON.stringify([hints.latency, hints.handshake, specs.map(({ text }) => text)]);
  const data = specs.flatMap((spec) => portsIn(circuit, spec));
  return remembered(inferences(top), key, () =>
    inferProtocol(circuit, { ...hints, data }, specs.at(0)),
  );
}

export function failureText(
  { ports }: ElaboratedModule,
  inference: Extract<Inference, { failure: string }>,
): string {
  switch (inference.failure) {
    case 'accumulator':
      return l10n.t('it adds up its products, and sums over several operations are not checked');
    case 'no-clock':
      return l10n.t('no one-bit input clocks its flip-flops');
    case 'too-large':
      return l10n.t('it is too large to unroll');
    case 'never-done':
      return l10n.t('it never signals {0}', ports[inference.done].name);
    case 'no-protocol':
      return l10n.t(
        "no way was found to drive it as a multiplier; an 'expect', 'latency' or 'handshake' directive may help",
      );
  }
}
