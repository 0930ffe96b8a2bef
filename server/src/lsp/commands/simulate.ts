import * as l10n from '@vscode/l10n';
import { figure } from '../../common/units';
import { assignments, type Values, type VectorOutcome } from '../../workspace';
import type { Block } from '../markup';
import { field } from '../peer';
import { whileUnchanged } from '../simulation/check';
import { invalidArgument, type ModuleCall } from './call';
import type { Outcome } from './editor';

function givenVectors(argument: unknown): Values[] | undefined {
  const vectors = field(argument, 'vectors');
  if (vectors === undefined) return undefined;
  const invalid = invalidArgument(
    '{ "uri": "file:///mul.v", "vectors": [{ "a": "3", "b": "5" }] }',
  );
  const textOf = (value: unknown): string => {
    // JSON has rounded a larger number already.
    if (typeof value !== 'string' && !Number.isSafeInteger(value)) throw invalid;
    return String(value);
  };
  if (!Array.isArray(vectors) || vectors.length === 0) throw invalid;
  return vectors.map((vector: unknown) => {
    if (typeof vector !== 'object' || !vector) throw invalid;
    return Object.fromEntries(Object.entries(vector).map(([name, value]) => [name, textOf(value)]));
  });
}

/** The known counterexample, so that a design known to be wrong never passes; then the test set. */
function ownVectors({ session: { workspace }, design }: ModuleCall): Values[] {
  const { probe } = workspace;
  const { notable } = probe.read(design, {});
  return [
    ...(notable ? probe.withNeighbours(design, notable.inputs) : []),
    ...probe.suite(design).map(({ inputs }) => inputs),
  ];
}

function remark({ result: { comparison, timing }, matches }: VectorOutcome): string {
  if (timing?.awaited !== undefined)
    return l10n.t(
      'Mismatch: {0} signals no result in {1} cycles',
      timing.awaited,
      timing.end - timing.start,
    );
  if (!comparison) return '';
  if (comparison.matches) return '✓';
  return `${matches === false ? '✗' : '≈'} ${l10n.t('expected')} ${comparison.expected}`;
}

function tableOf(outcomes: readonly VectorOutcome[]): Block {
  const [{ result: first }] = outcomes;
  const heading = [
    ...(first.timing ? [l10n.t('cycle')] : []),
    ...Object.keys(first.inputs),
    ...Object.keys(first.outputs),
  ];
  const rows = outcomes.map((outcome) => {
    const { inputs, outputs, timing } = outcome.result;
    const cycle = timing ? [String(timing.start)] : [];
    return [...cycle, ...Object.values(inputs), ...Object.values(outputs), remark(outcome)];
  });
  return { table: [[...heading, ''], ...rows], wordColumns: [heading.length] };
}

function summaryOf(outcomes: readonly VectorOutcome[]): string {
  if (outcomes.length === 1) {
    const { inputs, outputs } = outcomes[0].result;
    return `${assignments(inputs)} → ${assignments(outputs)} ${remark(outcomes[0])}`.trimEnd();
  }
  const count = (test: (outcome: VectorOutcome) => boolean): number => outcomes.filter(test).length;
  const failed = count(({ matches }) => matches === false);
  const checked = count(({ matches }) => matches !== undefined);
  const inexact = count(({ result }) => result.comparison?.matches === false);
  const all = figure(outcomes.length);
  if (failed > 0) return l10n.t('✗ mismatch on {0} of {1} vectors', figure(failed), all);
  if (inexact > 0) return l10n.t('inexact on {0} of {1} vectors', figure(inexact), all);
  return checked > 0
    ? l10n.t('no mismatch on {0} vectors', figure(checked))
    : l10n.t('{0} vectors, with no reference to hold them to', all);
}

/** Runs the argument's `vectors`, or else the test set. */
export async function simulate(call: ModuleCall): Promise<Outcome> {
  const { session, design, name, argument, signal, onProgress } = call;
  const { workspace } = session;
  const outcomes = await whileUnchanged(session, design, { signal }, (watched) => {
    const vectors = (givenVectors(argument) ?? ownVectors(call)).map((inputs) => ({ inputs }));
    return workspace.probe.run(design, vectors, {
      ...watched,
      lines: vectors.length,
      onProgress: ({ fraction }) => onProgress(fraction),
    });
  });
  const message = `${name}: ${summaryOf(outcomes)}`;
  const spec = workspace.spec(design)?.text;
  const failures = outcomes.filter(({ matches }) => matches === false);
  const report = [
    { title: message, detail: spec && `${l10n.t('Reference')}: ${spec}` },
    ...(failures.length > 0 ? [tableOf(failures), { text: l10n.t('All vectors:') }] : []),
    tableOf(outcomes),
  ];
  return {
    message,
    isFailure: failures.length > 0,
    report: outcomes.length > 1 ? report : undefined,
    data: { spec, failed: failures.length, vectors: outcomes.map(({ result }) => result) },
  };
}
