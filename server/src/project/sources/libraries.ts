import * as l10n from '@vscode/l10n';
import { basename } from 'node:path';
import type { Library } from '../../cells/cell';
import { builtInLibrary, builtInNames, readLibrary } from '../../cells/libraries';
import { diagnose, type Diagnostic } from '../../common/diagnostic';
import { defaultLimits } from '../../common/limits';
import { memoise } from '../../common/memo';
import type { SourceRange } from '../../common/place';
import type { SourceText } from '../../syntax/parsed';
import { resolveWritten } from './file-names';
import type { Identities } from './identities';
import type { Texts } from './texts';

export interface LoadedLibrary {
  /** Absent where it cannot be used; a diagnostic or `absence` then says why. */
  readonly library?: Library;
  readonly diagnostics: readonly Diagnostic<SourceRange>[];
  /** There is no such library at all. */
  readonly absence?: string;
}

const FAULTS_SHOWN = 20;
/** Libraries of a whole process are far larger than any source file. */
const limits = { ...defaultLimits, fileBytes: 400 * 1024 * 1024 };

/** A file is read once, for as long as its text stays the same. */
const libraryIn = memoise(({ path: file, text }: SourceText): LoadedLibrary => {
  const { library, faults } = readLibrary(text, basename(file));
  const diagnostics = faults
    .slice(0, FAULTS_SHOWN)
    .map(({ start, end, cause, cell }) =>
      cell === undefined
        ? diagnose('invalid-library', { file, start, end }, { cause })
        : diagnose('invalid-cell', { file, start, end }, { cell, cause }),
    );
  return { library, diagnostics };
});

/** A built-in library's name, or else the absolute path of a file. */
export function libraryChoice(folder: string, written: string, identities?: Identities): string {
  if (builtInNames.includes(written)) return written;
  return identities?.written(folder, written) ?? resolveWritten(folder, written);
}

export function loadLibrary(texts: Texts, choice: string): LoadedLibrary {
  const library = builtInLibrary(choice);
  if (library) return { library, diagnostics: [] };
  const path = texts.identities.nameOf(choice);
  texts.disk.watchClosely(path);
  if (!texts.isFile(path)) {
    const absence = l10n.t(
      'There is no cell library named "{0}". Choose one of {1}, or a JSON or Liberty file.',
      basename(choice).includes('.') ? choice : basename(choice),
      builtInNames.join(', '),
    );
    return { diagnostics: [], absence };
  }
  const source = texts.load(path, limits);
  return 'fault' in source ? { diagnostics: [source.fault] } : libraryIn(source);
}
