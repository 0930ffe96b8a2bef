import { resolve } from 'node:path';
import { workspaceOf } from '../../support/workspace';

export const pathOf = (name) => resolve('/project', name);

/** `§` is left out of the files, and each becomes a position in `marks`. */
export async function project(files) {
  const named = Object.entries(typeof files === 'string' ? { 'main.sv': files } : files);
  const workspace = await workspaceOf(
    Object.fromEntries(named.map(([name, text]) => [pathOf(name), text.replaceAll('§', '')])),
  );
  workspace.sources.setRoots([pathOf('.')]);
  while (workspace.sources.indexStep());
  const marks = named.flatMap(([name, text]) =>
    [...text.matchAll(/§/g)].map(({ index }, count) => {
      const place = { file: pathOf(name), start: index - count, end: index - count };
      const { file, line, column } = workspace.sources.place(place);
      return { file, line, column };
    }),
  );
  return { workspace, navigation: workspace.navigation, hierarchy: workspace.hierarchy, marks };
}
