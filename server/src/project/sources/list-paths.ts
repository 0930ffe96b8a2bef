import { basename, dirname, join } from 'node:path';
import * as l10n from '@vscode/l10n';
import picomatch from 'picomatch';
import { diagnose, type Diagnostic } from '../../common/diagnostic';
import { defaultLimits } from '../../common/limits';
import type { SourceRange } from '../../common/place';
import type { Argument } from './file-list-arguments';
import { isVerilog, isWithin, upwardFrom } from './file-names';
import type { Texts } from './texts';

const VARIABLE = /\$(?:\{(\w+)\}|\((\w+)\)|([A-Za-z_]\w*))/g;

type Kind = 'file' | 'folder';
type NameTest = (name: string) => boolean;

export interface OpenList {
  readonly path: string;
  /** Read by `-F`, under which tools agree that paths start at the list's folder. */
  readonly isAnchored: boolean;
}

/** Finds the files and folders that the words of a file list mean. */
export class ListPaths {
  /** The lists being read, the innermost first. */
  readonly reading: OpenList[] = [];
  /** Sources that were compared with a namesake. */
  readonly compared = new Set<string>();
  private readonly tried = new Set<string>();
  private readonly listedFolders = new Set<string>();

  /** `home` stands for the folder in which a simulator would be started. */
  constructor(
    private readonly texts: Texts,
    private readonly home: string,
    private readonly diagnostics: Diagnostic<SourceRange>[],
  ) {}

  dependsOn(path: string): boolean {
    return (
      this.listedFolders.has(dirname(path)) || [...this.tried].some((at) => isWithin(at, path))
    );
  }

  isFile(written: string): boolean {
    return [...this.bases(), ...this.lastResort()].some((base) =>
      this.texts.isFile(this.texts.identities.written(base, written)),
    );
  }

  /** With the values of its environment variables. */
  expanded(text: string): string {
    return text.replace(
      VARIABLE,
      (whole, ...names: (string | undefined)[]) =>
        this.texts.variable(names[0] ?? names[1] ?? names[2] ?? '') ?? whole,
    );
  }

  /** One file, or those that match a pattern. */
  files(word: Argument): string[] {
    const written = word.text.replaceAll('\\', '/');
    if (!/[*?]/.test(basename(written))) return [this.find(word, 'file') ?? []].flat();
    const matches = picomatch(basename(written), {
      nocase: this.texts.identities.ignoresCase(this.reading[0].path),
    });
    const wanted = (name: string): boolean => isVerilog(name) && matches(name);
    const folder = this.find({ ...word, text: dirname(written) }, 'folder', wanted);
    if (folder === undefined) return [];
    const files = this.filesIn(folder, wanted);
    if (files.length === 0) this.reportMissing(word, 'file');
    return files;
  }

  filesIn(folder: string, wanted: NameTest = () => true): string[] {
    this.listedFolders.add(folder);
    const { texts } = this;
    const saved = texts.disk
      .list(folder, true)
      .flatMap(({ name, kind }) => (kind === 'file' ? texts.identities.entry(folder, name) : []));
    return [...new Set([...saved, ...texts.openIn(folder)])]
      .filter((file) => wanted(basename(file)))
      .sort();
  }

  /** `wanted` says which files of a folder may be read. */
  find(word: Argument, kind: Kind, wanted: NameTest = isVerilog): string | undefined {
    const expanded = this.expanded(word.text);
    const existing = (bases: readonly string[]): string[] =>
      [...new Set(bases.map((base) => this.texts.identities.written(base, expanded)))].filter(
        (path) => {
          this.tried.add(path);
          return kind === 'file' ? this.texts.isFile(path) : this.texts.isFolder(path);
        },
      );
    const places = existing(this.bases());
    const found = places.at(0) ?? existing(this.lastResort()).at(0);
    if (found === undefined) {
      const unset = expanded.match(VARIABLE)?.[0];
      if (unset === undefined) this.reportMissing(word, kind);
      else {
        const cause = l10n.t('the environment variable {0} is not set', unset);
        this.diagnostics.push(diagnose('invalid-file-list', word.range, { cause }));
      }
    } else if (!this.reading[0].isAnchored) {
      const pairs = places.slice(1).flatMap((other) =>
        kind === 'file'
          ? [{ used: found, other }]
          : this.filesIn(found, wanted).map((used) => ({
              used,
              other: this.texts.identities.nameOf(join(other, basename(used))),
            })),
      );
      const clash = pairs.find(({ used, other }) => this.differ(used, other));
      if (clash)
        this.diagnostics.push(
          diagnose('ambiguous-path', word.range, { path: word.text, ...clash }),
        );
    }
    return found;
  }

  /** A copy of a source gives the same design. A copy of a list need not. */
  private differ(used: string, other: string): boolean {
    const { texts } = this;
    if (!texts.isFile(other) || this.reading.some(({ path }) => path === other)) return false;
    const [a, b] = [used, other].map((path) => {
      this.compared.add(path);
      const source = isVerilog(path) ? texts.peek(path, defaultLimits) : {};
      return 'text' in source ? source.text : texts.identities.realOf(path);
    });
    return a !== b;
  }

  /** Tools differ on what a path is relative to, and a list does not say which it was written for. */
  private bases(): string[] {
    return [...this.reading.map(({ path }) => dirname(path)), this.home];
  }

  private lastResort(): string[] {
    return upwardFrom(dirname(this.reading[0].path)).slice(1, 2);
  }

  private reportMissing({ text, range }: Argument, kind: Kind): void {
    this.diagnostics.push(diagnose(`missing-${kind}`, range, { path: text }));
  }
}
