import * as l10n from '@vscode/l10n';
import type { Circuit } from '../../netlist/circuit';
import { patienceOf, type Level, type Protocol } from '../../simulation/cycles/protocol';
import type { Stall } from './pipeline';
import type { Unrolled } from './unroll';

export function stallText({ ports }: Circuit, { control, offset }: Stall): string {
  return l10n.t(
    'after a stall by {0} at cycle {1}',
    `${ports[control.port].name} = ${control.level}`,
    `+${offset}`,
  );
}

export function missingFlagText({ ports }: Circuit, protocol: Protocol): string | undefined {
  return protocol.kind === 'iterative' && protocol.done
    ? l10n.t(
        '{0} signals no result within {1} cycles',
        ports[protocol.done.port].name,
        patienceOf(protocol),
      )
    : undefined;
}

/** How the design is driven, and from which states the verdict holds: a phrase in lower case. */
export function conditionsText(
  { ports }: Circuit,
  protocol: Protocol,
  scope: Unrolled['scope'],
): string {
  const level = ({ port, level: value }: Level): string => `${ports[port].name} = ${value}`;
  const { reset, held } = protocol;
  const parts: string[] = [];
  if (protocol.kind === 'pipeline') {
    const { valid } = protocol;
    parts.push(
      valid
        ? l10n.t(
            'new operands on any cycle with {0}, and each result marked by {1}',
            level(valid.input),
            level(valid.output),
          )
        : l10n.t('new operands on every cycle'),
    );
  } else {
    const { start, done, isStartHeld, gap } = protocol;
    const flag = done ? level(done) : l10n.t('the result');
    const end = protocol.isResultLate ? l10n.t('the cycle after {0}', flag) : flag;
    parts.push(
      isStartHeld
        ? l10n.t('{0} and steady operands until {1}', level(start), end)
        : l10n.t('{0} for one cycle, then steady operands until {1}', level(start), end),
      gap === 0
        ? l10n.t('back to back')
        : l10n.t('idle cycles between operations: {0} or more', gap),
    );
  }
  const steady = [
    ...held.filter(
      ({ port }) => protocol.kind !== 'pipeline' || port !== protocol.valid?.input.port,
    ),
    ...(reset && protocol.kind === 'pipeline' ? [{ ...reset, level: reset.level ^ 1 }] : []),
  ];
  if (steady.length > 0) parts.push(l10n.t('while {0}', steady.map(level).join(', ')));
  const origin = reset ? l10n.t('reset ({0})', level(reset)) : l10n.t('power-up');
  const states = {
    'any-state': l10n.t('from any state'),
    'after-reset': l10n.t('for any number of operations after {0}', origin),
    'some-states':
      protocol.kind === 'pipeline'
        ? l10n.t('for short sequences after {0}', origin)
        : l10n.t('for the first two operations after {0}', origin),
  };
  return [...parts, states[scope]].join('; ');
}
