import * as l10n from '@vscode/l10n';
import type { ElaboratedModule, Gap } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { portWords } from '../netlist/ports';
import { firstRam, followsRam } from '../netlist/unmodelled';
import { noContract, type Contract } from './contract';
import { wordsIn } from './spec';

function gapReason({ cause, module, what = '' }: Gap): string {
  switch (cause) {
    case 'syntax':
      return l10n.t('{0} has a syntax error', module);
    case 'missing':
      return l10n.t('module {0} is missing', what);
    case 'data':
      return l10n.t('{0} cannot load the data file "{1}"', module, what);
    case 'unsupported':
      return l10n.t('{0} uses {1}, which MulScope does not support', module, what);
    case 'limit':
      return l10n.t('{0} goes past a limit', module);
    case 'error':
      return l10n.t('{0} has an error', module);
  }
}

function ramReason(top: ElaboratedModule): string {
  const { module = '', name = '' } = firstRam(top);
  return l10n.t('{0} has the memory {1}, whose contents are not modelled', module, name);
}

/** A pin such as `ready` beside the data leaves nothing to check. */
function isAllFromRam(top: ElaboratedModule): boolean {
  const outputs = portWords(flatten(top).circuit, 'output');
  const isUnknown = followsRam(top);
  return (
    outputs.every(({ bits }) => bits.length === 1 || bits.every((bit) => isUnknown[bit])) &&
    outputs.some(({ bits }) => bits.some((bit) => isUnknown[bit]))
  );
}

/** Why the design's circuit does not stand for its source, if it does not. */
export function obstacle(top: ElaboratedModule): string | undefined {
  if (top.gap) return gapReason(top.gap);
  if (flatten(top).loops.length > 0) return l10n.t('it has a combinational loop');
  return top.hasRam && isAllFromRam(top) ? ramReason(top) : undefined;
}

/** A simulation shows every output, so none may come from a RAM. */
export function simulationObstacle(top: ElaboratedModule): string | undefined {
  const isUnknown = (): boolean => top.hasRam && followsRam(top).includes(true);
  return obstacle(top) ?? (isUnknown() ? ramReason(top) : undefined);
}

/** The contract, unless it rests on something that is read from a RAM. */
export function clearOfRams(top: ElaboratedModule, contract: Contract): Contract {
  if (!top.hasRam || !followsRam(top).includes(true)) return contract;
  const { circuit } = flatten(top);
  const { cases, schedule, ports = circuit.ports } = contract;
  const protocol = schedule?.protocol;
  const flag = protocol?.kind === 'iterative' ? protocol.done : protocol?.valid?.output;
  const words = [
    ...cases.flatMap(({ spec }) => [spec.left, spec.right, spec.when].flatMap(wordsIn)),
    ...(flag ? [portWords({ ...circuit, ports })[flag.port]] : []),
  ];
  const isClear = words.every(({ bits }) => bits.every((bit) => !followsRam(top)[bit]));
  return isClear && cases.length > 0 ? contract : noContract(ramReason(top));
}

/** It has an error, so what it was meant to be cannot be told. */
export const isBroken = ({ gap }: ElaboratedModule): boolean =>
  !!gap && gap.cause !== 'unsupported';
