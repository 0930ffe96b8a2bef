import * as l10n from '@vscode/l10n';
import type { Hover, HoverParams } from 'vscode-languageserver/node';
import type { Place, Position } from '../../common/place';
import { counterexampleLines, cycleLines, roleEntries, type CheckResult } from '../../workspace';
import { handler } from '../handler';
import { hoverBlocks } from '../hover-blocks';
import { hoverKind, render, type Block } from '../markup';
import { BEFORE_VERDICT_MS } from '../peer';
import type { Session } from '../session';
import { positionOf, rangeOf } from '../uris';
import { verdictText } from '../wording';

const MOST_CYCLES = 8;

function contractBlocks(result: CheckResult): Block[] {
  const { cases = [], conditions, uncovered = [] } = result;
  const several = cases.length > 1 ? cases : [];
  const texts = [
    ...roleEntries(result).map(([label, pins]) => l10n.t('{0}: {1}', label, pins)),
    ...(conditions ? [l10n.t('Conditions: {0}', conditions)] : []),
  ];
  return [
    ...(several.length > 0
      ? [{ list: several.map((each) => verdictText({ ...each, seconds: 0 })) }]
      : [{ text: verdictText(result) }]),
    { text: texts.join(' · ') },
    { list: uncovered.map((text) => l10n.t('Left out: {0}', text)) },
  ];
}

function counterexampleBlocks({ counterexample }: CheckResult): Block[] {
  const tables = counterexample
    ? [counterexampleLines(counterexample), cycleLines(counterexample, MOST_CYCLES)]
    : [];
  return tables.filter((code) => code.length > 0).map((code) => ({ code }));
}

/** Of the module whose name is here, or whose mismatch is. At the name, no suspects push it out of view. */
function resultAt(
  { workspace, multipliers }: Session,
  file: string,
  { line, column }: Position,
): CheckResult | undefined {
  const isHere = (where: Place): boolean =>
    where.file === file &&
    where.line === line &&
    where.column <= column &&
    column <= where.endColumn;
  for (const design of workspace.modulesIn(file)) {
    const known = multipliers.has(design) ? workspace.knownCheck(design) : undefined;
    const mismatches = known?.diagnostics.filter(({ code }) => code === 'mismatch') ?? [];
    if ([design.place, ...mismatches.map(({ where }) => where)].some(isHere)) return known?.result;
  }
  return undefined;
}

function hoverAt(session: Session, { textDocument, position }: HoverParams): Hover | null {
  const { client, workspace, uris } = session;
  session.recheckDisk(BEFORE_VERDICT_MS);
  const [file, at] = [uris.pathOf(textDocument.uri), positionOf(position)];
  const module = workspace.modulesIn(file).findLast(({ place }) => place.line <= at.line);
  if (module && session.openFiles.has(file) && !workspace.scope.admits(module)) {
    const text = l10n.t(
      '{0} is large, so it has no figures until you run Analyze Module.',
      module.module,
    );
    const isAtName = module.place.line === at.line;
    return isAtName ? { contents: render([{ text }], hoverKind(client)) } : null;
  }
  const description = workspace.describe(file, at);
  if (!description) return null;
  const place = description.kind === 'operator' ? description.covers : description.place;
  const result = resultAt(session, file, at);
  const [title, ...rest] = hoverBlocks(description);
  const blocks = result
    ? [...counterexampleBlocks(result), title, ...contractBlocks(result), ...rest]
    : [title, ...rest];
  return { contents: render(blocks, hoverKind(client)), range: rangeOf(place) };
}

export function provideHover(session: Session): void {
  session.connection.onHover(
    handler(session, (params: HoverParams) =>
      session.interrupts.allow(() => hoverAt(session, params)),
    ),
  );
}
