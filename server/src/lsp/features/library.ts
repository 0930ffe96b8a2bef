import { isAbsolute, join } from 'node:path';
import type { Session } from '../session';
import { answerer } from './requests';

/** The path of a file that is yet to be written in this folder, for the settings that apply there. */
export function newFileIn({ uris }: Session, folder: string | undefined): string {
  return join(folder ? uris.pathOf(folder) : '/', 'multiplier.v');
}

/** The custom messages of protocol-library.ts. */
export function provideLibrary(session: Session): void {
  const { uris, openLibraries, changed } = session;
  const { sources } = session.workspace;
  const on = answerer(session);
  const edited = new Set<string>();

  on('mulscope/library', ({ uri, isFolder }) => {
    const file = uri && !isFolder ? uris.pathOf(uri) : newFileIn(session, uri);
    const choice = sources.settingsFor(file).library;
    const { name, units } = sources.libraryFor(file);
    const problem = sources.libraryProblem(choice);
    return { name, units, problem, uri: isAbsolute(choice) ? uris.uriOf(choice) : undefined };
  });
  on('mulscope/libraryDocument', ({ uri, isOpen, text }) => {
    const path = uris.pathOf(uri);
    if (isOpen) openLibraries.add(path);
    else openLibraries.delete(path);
    const wasEdited = edited.delete(path);
    if (text !== undefined) edited.add(path);
    sources.setBuffer(path, text);
    // It may have been saved outside the folders that the editor watches.
    if (wasEdited && text === undefined) sources.changedOnDisk(path);
    changed.fire();
    return null;
  });
}
