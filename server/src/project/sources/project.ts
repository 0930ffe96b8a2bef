import { dirname, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { diagnose } from '../../common/diagnostic';
import { defaultLimits } from '../../common/limits';
import { readConfig } from './config-file';
import type { Config } from './config-schema';
import { FileList } from './file-list';
import { libraryChoice, loadLibrary } from './libraries';
import { parameterSetting } from './parameter-setting';
import type { Texts } from './texts';

/** A `mulscope.json` and its file lists. */
export interface Project {
  readonly folder: string;
  readonly config: Config;
  /** A built-in library's name, or the path of a file. */
  readonly library?: string;
  /** The lists, with the defines, parameters, include folders and faults of `mulscope.json` itself. */
  readonly list: FileList;
  excludes(path: string): boolean;
}

/** As in .gitignore, a pattern with no slash inside it matches at any depth. */
function globsOf(pattern: string): string[] {
  const trimmed = pattern.replaceAll('\\', '/').replace(/\/+$/, '');
  const glob = trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`;
  return [glob, `${glob}/**`];
}

export function loadProject(texts: Texts, path: string): Project {
  const folder = dirname(path);
  const list = new FileList(texts, folder);
  const source = texts.load(path, defaultLimits);
  if ('fault' in source) {
    list.diagnostics.push(source.fault);
    return { folder, config: {}, list, excludes: () => false };
  }
  const { config, diagnostics, rangeOf } = readConfig(source);
  for (const diagnostic of diagnostics) list.diagnostics.push(diagnostic);

  const library = config.library && libraryChoice(folder, config.library, texts.identities);
  const absence = library && loadLibrary(texts, library).absence;
  if (absence)
    list.diagnostics.push(diagnose('unknown-library', rangeOf('library', ''), { absence }));

  for (const written of config.includeDirs ?? []) {
    const found = texts.identities.written(folder, written);
    const where = rangeOf('includeDirs', written);
    if (texts.isFolder(found)) list.includeDirs.add(found);
    else list.diagnostics.push(diagnose('missing-folder', where, { path: written }));
  }
  // Before the lists, which outrank them.
  for (const [name, value] of Object.entries(config.parameters ?? {})) {
    const text = String(typeof value === 'boolean' ? Number(value) : value);
    list.parameters.push({ ...parameterSetting(name, text), where: rangeOf('parameters', name) });
  }
  for (const written of config.fileLists ?? []) {
    const found = texts.identities.written(folder, written);
    const where = rangeOf('fileLists', written);
    if (texts.isFile(found)) list.read(found);
    else list.diagnostics.push(diagnose('missing-file', where, { path: written }));
  }
  for (const [name, value] of Object.entries(config.defines ?? {})) {
    if (value === false) list.defines.set(name, undefined);
    else list.defines.set(name, value === true ? '1' : String(value));
  }

  const matches = picomatch((config.exclude ?? []).flatMap(globsOf), {
    dot: true,
    nonegate: true,
    nocase: texts.identities.ignoresCase(path),
  });
  const excludes = (inside: string): boolean =>
    matches(relative(folder, inside).replaceAll(sep, '/'));
  return { folder, config, library, list, excludes };
}
