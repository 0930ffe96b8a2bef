import { isDeepStrictEqual } from 'node:util';
import * as l10n from '@vscode/l10n';
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type InitializeParams,
  type ServerCapabilities,
  type TextEdit,
} from 'vscode-languageserver/node';
import type { Place } from '../../common/place';
import type { Fix } from '../../workspace';
import { editCommand } from '../commands/edits';
import { handler } from '../handler';
import type { Session } from '../session';
import { rangeOf } from '../uris';
import { commandsAt, hasOwnCommands, SELECT_LIBRARY } from './commands';

/** Of the actions that stand in for lenses, which some editors do not have. */
const COMMAND_KIND = `${CodeActionKind.Source}.mulscope`;

function actionOf({ uris }: Session, { title, edits }: Fix): CodeAction {
  const changes: Record<string, TextEdit[]> = {};
  for (const { place, text } of edits)
    (changes[uris.uriOf(place.file)] ??= []).push({ range: rangeOf(place), newText: text });
  return { title, kind: CodeActionKind.QuickFix, edit: { changes } };
}

/** A repair is offered at the mismatch, and on the line that it changes. */
function quickFixes(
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
    const fix =
      isHere(design.place) && multipliers.has(design) ? workspace.specFix(design) : undefined;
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
    const command = { title, command: SELECT_LIBRARY };
    found.push({ title, kind: CodeActionKind.QuickFix, command, diagnostics: unknown });
  }
  // Designs that share a faulty module find the same repair.
  return [...new Map(found.map((action) => [JSON.stringify(action.edit), action])).values()];
}

function commandActions(session: Session, { textDocument, range }: CodeActionParams): CodeAction[] {
  return commandsAt(session, textDocument.uri, range.start.line + 1).map((command) => ({
    title: `MulScope: ${command.title}`,
    kind: COMMAND_KIND,
    command,
  }));
}

/** Kinds are a hierarchy: `source` takes in `source.mulscope`, and the empty kind takes in all. */
function isAskedFor(kind: CodeActionKind, only: readonly CodeActionKind[] = []): boolean {
  const takesIn = (outer: string): boolean => outer === '' || `${kind}.`.startsWith(`${outer}.`);
  return only.length === 0 || only.some(takesIn);
}

/** The action in a form that the client has announced, if there is one. */
function forClient(session: Session, action: CodeAction): CodeAction | Command | [] {
  const { textDocument, workspace } = session.client;
  const { codeActionLiteralSupport, isPreferredSupport } = textDocument?.codeAction ?? {};
  const { title, edit, command } = action;
  if (codeActionLiteralSupport)
    return isPreferredSupport ? action : { ...action, isPreferred: undefined };
  if (command) return { ...command, title };
  return edit && workspace?.applyEdit ? editCommand(session, title, edit) : [];
}

export function actionCapabilities(params: InitializeParams): ServerCapabilities {
  if (!params.capabilities.textDocument?.codeAction?.codeActionLiteralSupport)
    return { codeActionProvider: true };
  const others = hasOwnCommands(params) ? [] : [COMMAND_KIND];
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, ...others] } };
}

export function provideActions(session: Session, initial: InitializeParams): void {
  session.connection.onCodeAction(
    handler(session, (params: CodeActionParams) => {
      const { only } = params.context;
      const hasCommands = !hasOwnCommands(initial) && isAskedFor(COMMAND_KIND, only);
      return [
        ...(isAskedFor(CodeActionKind.QuickFix, only) ? quickFixes(session, params) : []),
        ...(hasCommands ? commandActions(session, params) : []),
      ].flatMap((action) => forClient(session, action));
    }),
  );
}
