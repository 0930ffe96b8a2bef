// Which modules a command may mean, given a file and perhaps a cursor.
import * as l10n from '@vscode/l10n';
import { yieldToEventLoop } from '../common/time-slice';
import { UsageError } from '../common/usage-error';
import type { ModuleEntry, ModulesRequest, ModuleTarget } from '../protocol';
import { designKey, preferred, type DesignId, type ModuleOutline } from '../workspace';
import type { Session } from './session';
import { parametersText } from './timing-wording';

export function targetOf({ uris }: Session, { file, module, bench }: DesignId): ModuleTarget {
  const target = { uri: uris.uriOf(file), module };
  if (!bench) return target;
  return {
    ...target,
    bench: { uri: uris.uriOf(bench.file), module: bench.module, path: bench.path },
  };
}

function entryOf(session: Session, design: DesignId): ModuleEntry {
  const outline = session.workspace
    .modulesIn(design.file)
    .find(({ module }) => module === design.module);
  return { ...targetOf(session, design), line: outline?.place.line ?? 1 };
}

async function withSpec(
  session: Session,
  entry: ModuleEntry,
  signal: AbortSignal,
): Promise<ModuleEntry> {
  if (entry.problem !== undefined) return entry;
  const design = session.designOf(entry);
  await yieldToEventLoop(signal);
  await session.workspace.settle(design, signal);
  return { ...entry, spec: session.workspace.spec(design) };
}

function distinct(session: Session, entries: readonly ModuleEntry[]): ModuleEntry[] {
  return [...new Map(entries.map((entry) => [designKey(session.designOf(entry)), entry])).values()];
}

async function testedBy(
  session: Session,
  benches: readonly ModuleOutline[],
  line: number | undefined,
  signal: AbortSignal,
): Promise<ModuleEntry[]> {
  const entries: ModuleEntry[] = [];
  for (const bench of benches) {
    const tested = await session.workspace.designsUnderTest(bench, line, signal);
    for (const { design, parameters, problem } of tested) {
      const given = parameters.length > 0 ? parametersText(parameters) : undefined;
      entries.push({ ...entryOf(session, design), parameters: given, problem });
    }
  }
  return distinct(session, entries);
}

/** The file's modules, then the multipliers in other files that are built from them. */
async function inReach(
  session: Session,
  opened: string,
  signal: AbortSignal,
): Promise<ModuleEntry[]> {
  const entries: ModuleEntry[] = [];
  for (const design of session.workspace.designsUsing(opened)) {
    if (!session.exists(design)) continue;
    const { scope } = session.workspace;
    if (!scope.isCandidate(design) || !scope.admits(design)) {
      if (design.file === opened) entries.push(entryOf(session, design));
      continue;
    }
    const entry = await withSpec(session, entryOf(session, design), signal);
    if (entry.spec || design.file === opened) entries.push(entry);
  }
  return entries;
}

async function meant(
  session: Session,
  { uri, line, wanted }: ModulesRequest,
  signal: AbortSignal,
): Promise<readonly ModuleEntry[]> {
  const { workspace, uris, multipliers } = session;
  const file = uris.pathOf(uri);
  const benches = workspace.testbenchesIn(file);
  const outlines = [...benches, ...workspace.modulesIn(file)].sort(
    (a, b) => a.place.line - b.place.line,
  );
  const atCursor = outlines.findLast(({ place }) => line !== undefined && place.line <= line);
  const here = benches.filter(({ module }) => !atCursor || module === atCursor.module);
  const tested = await testedBy(session, here, line, signal);
  if (tested.length > 0) return tested;

  // One with an error has no spec, and another multiplier must not be verified in its place.
  const isMultiplier = (entry: ModuleEntry): boolean =>
    !!entry.spec || multipliers.has(session.designOf(entry));
  if (atCursor && session.exists(atCursor)) {
    const entry = entryOf(session, atCursor);
    if (wanted === 'any' || isMultiplier(await withSpec(session, entry, signal))) return [entry];
  }
  const entries = await inReach(session, file, signal);
  if (entries.length === 0)
    throw new UsageError(
      benches.length > 0
        ? l10n.t('The testbench {0} instantiates no design.', benches[0].module)
        : l10n.t('This file has no module.'),
    );
  const isOwn = (entry: ModuleEntry): boolean => uris.pathOf(entry.uri) === file;
  // With no multiplier in reach, the command is the one to say why a module has no verdict.
  const isAtCursor = (entry: ModuleEntry): boolean =>
    isOwn(entry) && entry.module === atCursor?.module;
  const fit = wanted === 'multiplier' ? preferred(entries, isMultiplier, isAtCursor) : entries;
  if (line !== undefined) return fit;
  // A file that is named as a whole stands for its outermost multiplier.
  return preferred(
    preferred(fit, (entry) => isOwn(entry) && isMultiplier(entry), isOwn),
    (entry) => !workspace.timing.isInstantiated(session.designOf(entry)),
  );
}

/** With `wanted`, it gives at least one, or throws UsageError. */
export async function modulesFor(
  session: Session,
  request: ModulesRequest,
  signal: AbortSignal,
): Promise<readonly ModuleEntry[]> {
  if (request.wanted) return meant(session, request, signal);
  const file = session.uris.pathOf(request.uri);
  const benches = session.workspace.testbenchesIn(file);
  const entries: ModuleEntry[] = [];
  for (const entry of await testedBy(session, benches, undefined, signal))
    entries.push(await withSpec(session, entry, signal));
  return distinct(session, [...entries, ...(await inReach(session, file, signal))]);
}
