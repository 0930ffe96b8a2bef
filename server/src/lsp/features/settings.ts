import { isAbsolute } from 'node:path';
import * as l10n from '@vscode/l10n';
import { DidChangeConfigurationNotification } from 'vscode-languageserver/node';
import { UsageError } from '../../common/usage-error';
import { diskReader } from '../../host/file-reader';
import { libraryChoice } from '../../workspace';
import { field, type Session } from '../session';

const SECTION = 'mulscope';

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

/** Asks for the settings where the editor can be asked, and else takes those that it sends. */
export function followSettings(session: Session): void {
  const { connection, client, workspace, changed } = session;

  function apply(settings: unknown): void {
    session.settings = settings;
    workspace.sources.configure({ library: chosenLibrary(session) });
    changed.fire();
  }
  session.foldersChanged.event(() => {
    if (session.settings !== undefined) apply(session.settings);
  });
  function ask(): void {
    const asking = connection.workspace.getConfiguration(SECTION).then(apply);
    session.configured = asking.catch((error: unknown) => session.report(error));
  }

  const canAsk = client.workspace?.configuration;
  connection.onDidChangeConfiguration(({ settings }) =>
    canAsk ? ask() : apply(field(settings, SECTION)),
  );
  if (canAsk) ask();
  if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
    session.inBackground(
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
    );
}
