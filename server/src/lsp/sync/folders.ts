import {
  FileChangeType,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { yieldToEventLoop } from '../../common/time-slice';
import type { Peer } from '../peer';

export const folderCapabilities: ServerCapabilities = {
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Older editors give only `rootUri`. */
function initialFolders(
  params: Pick<InitializeParams, 'workspaceFolders'> & { rootUri: string | null },
): string[] {
  return params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
}

/** Indexes the workspace folders in the background, and follows changes on disk. */
export function followFolders(peer: Peer, params: InitializeParams): void {
  const { connection, client, sources, uris, changed, closed } = peer;
  const folders = new Set(initialFolders(params));
  let indexing = false;

  async function index(): Promise<void> {
    if (indexing) return;
    indexing = true;
    const { revision } = sources;
    try {
      do await yieldToEventLoop();
      while (!closed.aborted && sources.indexStep());
    } finally {
      indexing = false;
    }
    if (sources.revision !== revision) changed.fire();
  }

  function update(change: () => void): void {
    const { revision } = sources;
    change();
    if (sources.revision !== revision) changed.fire();
    peer.inBackground(index());
  }

  function setRoots(): void {
    const onDisk = [...folders].filter((uri) => uri.startsWith('file:'));
    uris.setFolders(onDisk);
    peer.folders = onDisk.map((uri) => uris.pathOf(uri));
    update(() => sources.setRoots(peer.folders));
    peer.foldersChanged.fire();
  }

  setRoots();
  peer.watchDisk();
  if (client.workspace?.workspaceFolders)
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) folders.delete(uri);
      for (const { uri } of added) folders.add(uri);
      setRoots();
    });
  connection.onDidChangeWatchedFiles(({ changes }) =>
    update(() => {
      for (const { uri, type } of changes) {
        const path = uris.pathOf(uri);
        if (type !== FileChangeType.Changed || sources.dependsOn(path)) sources.changedOnDisk(path);
      }
    }),
  );
}
