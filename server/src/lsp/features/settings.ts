import { DidChangeConfigurationNotification } from 'vscode-languageserver/node';
import { field, type Session } from '../session';

const SECTION = 'mulscope';

/** Asks for the settings where the editor can be asked, and else takes those that it sends. */
export function followSettings(session: Session): void {
  const { connection, client, workspace, changed } = session;

  function apply(settings: unknown): void {
    session.settings = settings;
    const library = field(settings, 'library');
    workspace.sources.configure(typeof library === 'string' && library !== '' ? { library } : {});
    changed.fire();
  }
  const ask = (): void =>
    session.inBackground(connection.workspace.getConfiguration(SECTION).then(apply));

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
