import { isDeepStrictEqual } from 'node:util';
import * as l10n from '@vscode/l10n';
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type TextEdit,
} from 'vscode-languageserver/node';
import type { Place } from '../../common/place';
import type { Fix } from '../../workspace';
import { handler } from '../handler';
import type { Session } from '../session';
import { rangeOf } from '../uris';

function actionOf({ uris }: Session, { title, edits }: Fix): CodeAction {
  const changes: Record<string, TextEdit[]> = {};
  for (const { place, text } of edits)
    (changes[uris.uriOf(place.file)] ??= []).push({ range: rangeOf(place), newText: text });
  return { title, kind: CodeActionKind.QuickFix, edit: { changes } };
}

/** A repair is offered at the mismatch, and on the line that it changes. */
function actions(
  session: Session,
  { textDocument, range, context }: CodeActionParams,
): CodeAction[] {
  const { workspace, uris, multipliers } = session;
  const file = uris.pathOf(textDocument.uri);
  const isHere = (place: Place): boolean =>
    place.file === file &&
    place.line <= range.end.line + 1 &&
    place.endLine >= range.start.line + 1;
  const diagnostics = context.diagnostics.filter(({ code }) => code === 'mismatch');
  const found: CodeAction[] = [];
  for (const design of workspace.designsUsing(file)) {
    const known = multipliers.has(design) ? workspace.knownCheck(design) : undefined;
    if (!known) continue;
    const { repairs, concession } = known;
    const isAtMismatch = known.diagnostics.some(({ where }) => isHere(where));
    for (const repair of repairs) {
      if (isAtMismatch || repair.edits.some(({ place }) => isHere(place)))
        found.push({
          ...actionOf(session, repair),
          diagnostics,
          isPreferred: repair === repairs[0],
        });
    }
    if (concession && isAtMismatch) found.push({ ...actionOf(session, concession), diagnostics });
  }
  for (const design of workspace.modulesIn(file)) {
    const fix = isHere(design.place) ? workspace.specFix(design) : undefined;
    if (fix) found.push(actionOf(session, fix));
  }
  const hints = session.isOn('hints.enabled') ? workspace.hints.known(file) : undefined;
  for (const { code, places, fix } of hints ?? []) {
    if (!places.some(isHere)) continue;
    const mended = context.diagnostics.filter(
      (diagnostic) =>
        diagnostic.code === code &&
        places.some((place) => isDeepStrictEqual(rangeOf(place), diagnostic.range)),
    );
    found.push({ ...actionOf(session, fix), diagnostics: mended });
  }
  const unknown = context.diagnostics.filter(({ code }) => code === 'unknown-module');
  if (unknown.length > 0) {
    const title = l10n.t('Select a cell library…');
    const command = { title, command: 'mulscope.selectLibrary' };
    found.push({ title, kind: CodeActionKind.QuickFix, command, diagnostics: unknown });
  }
  // Designs that share a faulty module find the same repair.
  return [...new Map(found.map((action) => [JSON.stringify(action.edit), action])).values()];
}

export function provideActions(session: Session): void {
  session.connection.onCodeAction(
    handler(session, (params: CodeActionParams) => actions(session, params)),
  );
}
