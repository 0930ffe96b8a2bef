// What `--registered` and `--gating` make of a plan, and which plans they go with.
import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import type { Characteriser } from '../characteriser';
import type { DesignText, Operands } from '../design';
import type { Plan } from '../plan';
import type { GatingReport, GenerateRequest } from '../results';
import type { Gating } from './index';
import { isWatched, modesOf, usageOf, type OperandWidths } from './positions';
import { gatedSchemes } from './radix4';
import { gatedTop } from './tops';

export function checkClocking(request: GenerateRequest): void {
  const { gating, registered, gateX, gateY, trace, stages } = request;
  if (gating === undefined && (gateX ?? gateY ?? trace) !== undefined)
    throw new UsageError(l10n.t('--gate-x, --gate-y and --trace go only with --gating.'));
  if (gating !== undefined && registered)
    throw new UsageError(
      l10n.t(
        'A gated design has its registers already. --registered gives the same without gating.',
      ),
    );
  if (stages !== undefined && (gating !== undefined || registered))
    throw new UsageError(
      l10n.t(
        '--stages cuts a combinational design, so it goes with neither --gating nor --registered.',
      ),
    );
}

function checkPlan(request: GenerateRequest, { names }: Plan, gating: Gating): void {
  const refuse = (flag: string, choices: readonly string[]): never => {
    throw new UsageError(
      l10n.t(
        '--gating {0} goes only with these choices of {1}: {2}.',
        request.gating ?? '',
        flag,
        choices.join(', '),
      ),
    );
  };
  const encodings = ['simple', ...(gating.followsProduct ? [] : Object.keys(gatedSchemes))];
  if (!encodings.includes(names.encoding)) refuse('--encoding', encodings);
  if (!gating.reductions.includes(names.reduction)) refuse('--reduction', gating.reductions);
  if ((request.representation ?? 'twos') !== 'twos') refuse('--representation', ['twos']);
  if (request.unsigned && names.encoding !== 'simple')
    throw new UsageError(l10n.t('Unsigned operands are gated only with --encoding simple.'));
}

export function gated(
  characteriser: Characteriser,
  request: GenerateRequest,
  {
    top,
    operands,
    plan,
    trace,
  }: { top: string; operands: Operands; plan: Plan; trace?: OperandWidths },
  gating: Gating,
): { source: DesignText; report: GatingReport } {
  checkPlan(request, plan, gating);
  const digit = plan.names.encoding === 'simple' ? 1 : 2;
  const modes = modesOf(request, gating, operands, digit, trace);
  const report = {
    gateX: isWatched(gating, 'a') ? modes.narrow.a : undefined,
    gateY: isWatched(gating, 'b') ? modes.narrow.b : undefined,
    ...(trace && usageOf(modes, trace)),
  };
  return { source: gatedTop(top, operands, characteriser, plan, modes), report };
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** What a trace does to a gated design, a line for each figure. */
export function usageEntries({ modes = [], activeShare }: GatingReport): [string, string][] {
  if (activeShare === undefined) return [];
  return [
    ...modes.map(({ name, share }): [string, string] => [name, `${percent(share)} of operations`]),
    ['active on average', `${percent(activeShare)} of the partial products`],
  ];
}
