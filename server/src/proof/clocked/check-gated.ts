// Proves a gated pipeline mode by mode, whatever its idle parts hold.
import * as l10n from '@vscode/l10n';
import { parseInputs } from '../../contract/inputs';
import { compare } from '../../contract/reference';
import { shownWords, type Spec } from '../../contract/spec';
import { FIRST_INPUT, type Circuit } from '../../netlist/circuit';
import { evaluate } from '../../simulation/evaluate';
import { replay } from '../counterexample/replay';
import type { CheckOptions, CheckResult, Counterexample, JobControl } from '../results';
import type { Verifier } from '../verifier';
import type { ModeView } from './modes';
import { GATED_HISTORY } from './pipeline';

/** Up to here, a view whose modes fail is enumerated whole. */
const MOST_UNSPLIT_BITS = 24;

/** One way to run the design, from any state. */
export interface GatedRun extends ModeView {
  readonly modes: readonly ModeView[];
}

export interface ModeOutcome {
  /** Of the last mode, if all are proved. */
  readonly result: CheckResult;
  readonly proved: number;
}

/** Goes on past a mode that is only tested, and stops at one that fails. */
async function proveEach(
  verifier: Verifier,
  modes: readonly ModeView[],
  options: CheckOptions,
  control: JobControl,
): Promise<ModeOutcome> {
  const deadline = Date.now() + options.seconds * 1000;
  const results: CheckResult[] = [];
  for (const [index, { view, spec }] of modes.entries()) {
    const seconds = Math.max(0, deadline - Date.now()) / 1000 / Math.min(2, modes.length - index);
    const result = await verifier.check(view, spec, { ...options, seconds }, control);
    results.push(result);
    if (result.verdict === 'mismatch') break;
  }
  const open = results.filter(({ verdict }) => verdict !== 'proved');
  const isEnumerated = results.every(({ method }) => method === 'exhaustive');
  const vectors = results.reduce((sum, result) => sum + (result.vectors ?? 0), 0);
  const proof = isEnumerated
    ? { ...results[0], vectors }
    : { ...results[0], method: 'algebraic' as const, vectors: undefined };
  return { result: open.at(-1) ?? proof, proved: results.length - open.length };
}

export async function proveModes(
  verifier: Verifier,
  runs: readonly GatedRun[],
  options: CheckOptions,
  control: JobControl,
): Promise<ModeOutcome> {
  const modes = runs.flatMap((run) => run.modes);
  const outcome = await proveEach(verifier, modes, options, control);
  const isSmall = runs.every(({ view }) => view.firstGate - FIRST_INPUT <= MOST_UNSPLIT_BITS);
  if (outcome.result.verdict === 'proved' || !isSmall) return outcome;
  const unsplit = await proveEach(verifier, runs, options, control);
  return unsplit.result.verdict === 'tested' ? outcome : { ...unsplit, proved: outcome.proved };
}

/** A mode may fail only from a state that never occurs, so its operands are tried from power-up, after zeros. */
export function reproduced(
  view: Circuit,
  spec: Spec,
  { inputs }: Counterexample,
): Counterexample | undefined {
  const given = new Map(Object.entries(inputs));
  const named = shownWords(view, spec, 'input').map(({ name }) => [name, given.get(name) ?? '0']);
  const [vector] = parseInputs(view, spec, [Object.fromEntries(named) as Record<string, string>]);
  const fails = compare(spec, evaluate(view, vector))?.matches === false;
  return fails ? replay(view, spec, vector) : undefined;
}

export function coverageText({ result, proved }: ModeOutcome, runs: readonly GatedRun[]): string {
  return [
    l10n.t(
      'sequences of {0} operations with operands of mixed widths were tried, and {1} of {2} modes are proved for any held state',
      GATED_HISTORY + 1,
      proved,
      runs.flatMap((run) => run.modes).length,
    ),
    result.reason ?? l10n.t('in another, the proof fails, but no sequence was found that does'),
  ].join('; ');
}
