import { randomInt } from 'node:crypto';
import { basename } from 'node:path';
import { MessageType, ShowMessageNotification } from 'vscode-languageserver/node';
import { vectorSourceOf } from '../../host/simulation-files';
import type { Failure, Place, PowerSettings, RunAnswer, RunRequest } from '../../protocol';
import {
  countLines,
  readVectors,
  RowFault,
  Tally,
  type DesignId,
  type JobControl,
  type VectorFile,
  type VectorOutcome,
  type VectorSource,
} from '../../workspace';
import type { Session } from '../session';
import { checkOnRequest, whileUnchanged } from './check';

const MOST_LISTED_ROWS = 100;
/** A longer run is for a waveform viewer, not for the panel. */
const MOST_EARLIER_CYCLES = 1000;

/** The limits are those of the project of `home`, which by default is the file's own. */
export function vectorSourceAt(session: Session, uri: string, home?: string): VectorSource {
  const path = session.uris.pathOf(uri);
  const { limits } = session.workspace.sources.settingsFor(home ?? path);
  const notify = (message: string): void => {
    const warning = { type: MessageType.Warning, message } as const;
    session.inBackground(
      session.connection.sendNotification(ShowMessageNotification.type, warning),
    );
  };
  return vectorSourceOf(path, { name: basename(path), limits, notify });
}

/** A file that is wanted whole comes with its length, and is refused at once if that is too great. */
export function vectorsIn(
  session: Session,
  design: DesignId,
  uri: string,
  isWhole = true,
): VectorFile & { readonly lines?: number } {
  const source = vectorSourceAt(session, uri, design.file);
  const lines = isWhole ? countLines(source) : undefined;
  return { ...readVectors(source, session.workspace.probe.signature(design)), lines };
}

/** The row of the trace that the error is about, if it is about one. */
export function placeInTrace({ stimulus }: PowerSettings, error: Error): Place | undefined {
  if (!(error instanceof RowFault) || stimulus.kind !== 'trace') return undefined;
  const { line } = error;
  return { file: stimulus.file, line, column: 1, endLine: line + 1, endColumn: 1 };
}

function failureOf({ vector, result, misses }: VectorOutcome): Failure {
  const { inputs, outputs, ports, comparison } = result;
  const line = vector.origin?.line;
  if (misses.length === 0 && comparison)
    return { inputs, line, actual: comparison.actual, expected: comparison.expected };
  const valueOf = (name: string): string =>
    Object.hasOwn(outputs, name) ? outputs[name] : `0b${ports[name]}`;
  return {
    inputs,
    line,
    actual: misses.map(({ name }) => `${name} = ${valueOf(name)}`).join(', '),
    expected: misses.map(({ name, expected }) => `${name} = ${expected}`).join(', '),
  };
}

async function runFile(
  session: Session,
  design: DesignId,
  uri: string,
  control: JobControl,
): Promise<Omit<Extract<RunAnswer, { file: unknown }>, 'state'>> {
  const { workspace } = session;
  const { vectors, ignored, lines } = vectorsIn(session, design, uri);
  const isStepped = workspace.spec(design) === undefined;
  const tally = new Tally();
  const failures: Failure[] = [];
  const earlier: Failure['inputs'][] = [];
  for await (const outcome of workspace.probe.outcomes(design, vectors, { ...control, lines })) {
    tally.add(outcome);
    const { timing, inputs } = outcome.result;
    const hasEarlier = isStepped && (timing?.start ?? Infinity) <= MOST_EARLIER_CYCLES;
    if (outcome.matches === false && failures.length < MOST_LISTED_ROWS)
      failures.push({ ...failureOf(outcome), ...(hasEarlier && { earlier: [...earlier] }) });
    if (hasEarlier) earlier.push(inputs);
  }
  const { checked, failed, inexact } = tally;
  return { file: { vectors: tally.vectors, checked, failed, inexact, ignored }, failures };
}

export async function run(
  session: Session,
  request: RunRequest,
  control: JobControl,
): Promise<RunAnswer> {
  const { workspace } = session;
  const { stimulus } = request;
  const design = session.designOf(request);
  await workspace.settle(design, control.signal);
  const state = workspace.probe.state(design);

  if (stimulus.kind === 'file') {
    const found = await whileUnchanged(session, design, control, (watched) =>
      runFile(session, design, stimulus.file, watched),
    );
    return { state, ...found };
  }

  const options = {
    // Error figures are means over random vectors, so an approximate design needs some.
    corners: { method: 'random', vectors: workspace.spec(design)?.approximate ? undefined : 0 },
    exhaustive: { method: 'exhaustive' },
    // A second random run should try other vectors than the first.
    random: { method: 'random', seed: randomInt(2 ** 31) },
  } as const;
  const count = stimulus.kind === 'random' ? { vectors: stimulus.vectors } : {};
  const check = await checkOnRequest(
    session,
    design,
    { ...options[stimulus.kind], ...count },
    control,
  );
  const first = check.counterexample?.inputs;
  const failures = first ? await workspace.probe.failures(design, first, control) : [];
  return { state, check, failures };
}
