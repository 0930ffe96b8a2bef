// What the analysis thread does, beyond keeping its sources, when the editor's documents or settings change.
import { isAbsolute } from 'node:path';
import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { diskReader } from '../../host/file-reader';
import { libraryChoice } from '../../workspace';
import { field } from '../peer';
import type { Session } from '../session';
import type { DocumentHooks } from './documents';

const BYTE_ORDER_MARK_BYTES = 3;

/** After an undo, and when the editor reloads a file that another program wrote. */
function isOnDisk(path: string, text: string): boolean {
  const extra = (diskReader.stat(path)?.bytes ?? -1) - Buffer.byteLength(text);
  if (extra !== 0 && extra !== BYTE_ORDER_MARK_BYTES) return false;
  const bytes = diskReader.read(path);
  return !('failure' in bytes) && new TextDecoder().decode(bytes) === text;
}

export function documentHooks(session: Session): DocumentHooks {
  const { scope, timing } = session.workspace;
  const { baseline } = timing;
  return {
    willEdit(file, text) {
      session.lookAt(file);
      if (isOnDisk(file, text)) baseline.didRevert(file);
      else baseline.willEdit(file);
    },
    didSave(file) {
      baseline.didSave(file);
      session.analysed.fire();
    },
    didOpenOrClose(file) {
      session.lookAt(file);
      baseline.didRevert(file);
      scope.didOpenOrClose(file);
      session.multipliers.didOpenOrClose(file);
    },
  };
}

/** A path counts from the first workspace folder that has the file. */
function chosenLibrary(session: Session): string | undefined {
  const setting = field(session.settings, 'library');
  const written = typeof setting === 'string' ? setting.trim() : '';
  if (written === '') return undefined;
  const folders = session.folders.length > 0 ? session.folders : ['/'];
  const choices = folders.map((folder) => libraryChoice(folder, written));
  const choice = choices.find((path) => isAbsolute(path) && diskReader.stat(path)) ?? choices[0];
  const problem = session.workspace.sources.libraryProblem(choice);
  if (problem !== undefined) {
    const outcome = l10n.t(
      'Until the setting mulscope.library names a usable one, cmos stands in.',
    );
    session.report(new UsageError(`${problem} ${outcome}`));
  }
  return choice;
}

export function applySettings(session: Session): void {
  const { sources, scope } = session.workspace;
  sources.configure({ library: chosenLibrary(session) });
  scope.widen(field(session.settings, 'scope') === 'all');
}
