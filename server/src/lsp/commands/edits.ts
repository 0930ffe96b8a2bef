// A quick fix as a command, for an editor that takes no edit in a code action.
import { createHash } from 'node:crypto';
import * as l10n from '@vscode/l10n';
import { ApplyWorkspaceEditRequest, WorkspaceEdit, type Command } from 'vscode-languageserver/node';
import { UsageError } from '../../common/usage-error';
import { field } from '../peer';
import type { Session } from '../session';
import { invalidArgument, type Call } from './call';

export const APPLY_EDIT = 'mulscope.applyEdit';

function checksumOf({ workspace, uris }: Session, { changes = {} }: WorkspaceEdit): string {
  const texts = Object.keys(changes)
    .sort()
    .map((uri) => workspace.sources.text(uris.pathOf(uri)));
  return createHash('sha256').update(JSON.stringify(texts)).digest('hex');
}

export function editCommand(session: Session, title: string, edit: WorkspaceEdit): Command {
  const argument = { title, edit, checksum: checksumOf(session, edit) };
  return { title, command: APPLY_EDIT, arguments: [argument] };
}

export async function applyEdit({ session, argument }: Call): Promise<null> {
  const [label, edit] = [field(argument, 'title'), field(argument, 'edit')];
  if (typeof label !== 'string' || !edit || !WorkspaceEdit.is(edit))
    throw invalidArgument('{ "title": …, "edit": …, "checksum": … }');
  if (field(argument, 'checksum') !== checksumOf(session, edit))
    throw new UsageError(
      l10n.t('The text has changed since this fix was offered. Ask for it again.'),
    );
  const { applied, failureReason = '' } = await session.connection.sendRequest(
    ApplyWorkspaceEditRequest.type,
    { label, edit },
  );
  if (applied) return null;
  throw new UsageError(`${l10n.t('The editor did not apply the fix.')} ${failureReason}`.trimEnd());
}
