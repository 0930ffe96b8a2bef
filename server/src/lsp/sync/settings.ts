import { readFileSync } from 'node:fs';
import type { InitializeParams } from 'vscode-languageserver/node';
import { useTranslations } from '../../host/translations';
import { field, type Peer } from '../peer';

export const SECTION = 'mulscope';

/** Says what went wrong, if anything did. */
export function loadTranslations({ initializationOptions }: InitializeParams): string | undefined {
  const bundle = field(initializationOptions, 'l10nBundle');
  try {
    if (typeof bundle === 'string' && bundle) useTranslations(readFileSync(bundle, 'utf8'));
    return undefined;
  } catch (error) {
    return `Cannot read ${String(bundle)}: ${String(error)}`;
  }
}

/** Asks for the settings where the editor can be asked, and else takes those that it sends. */
export function followSettings(peer: Peer, onChange?: () => void): void {
  const { connection, client, changed } = peer;

  function apply(settings: unknown): void {
    peer.settings = settings;
    onChange?.();
    changed.fire();
  }
  peer.foldersChanged.event(() => {
    if (peer.settings !== undefined) apply(peer.settings);
  });
  function ask(): void {
    const asking = connection.workspace.getConfiguration(SECTION).then(apply);
    peer.configured = asking.catch((error: unknown) => peer.report(error));
  }

  const canAsk = client.workspace?.configuration;
  connection.onDidChangeConfiguration(({ settings }) =>
    canAsk ? ask() : apply(field(settings, SECTION)),
  );
  if (canAsk) ask();
}
