import { dirname, resolve } from 'node:path';
import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { FileList } from './file-list';
import { isConfig, isFileList, isHeader, isWithin } from './file-names';
import type { Folders } from './folders';
import type { Projects } from './projects';
import type { Texts } from './texts';

/** The files, folders and file lists of a command line. */
export class Inputs {
  /** The files that were given by name or by list, not by their folder. */
  named: readonly string[] = [];
  private paths: readonly string[] = [];

  constructor(
    private readonly texts: Texts,
    private readonly projects: Projects,
    private readonly folders: Folders,
  ) {}

  add(given: readonly string[]): string[] {
    const paths = given.map((path) => this.texts.identities.keepSpelling(path));
    for (const path of paths) this.requireReadable(path);
    const added = paths.map((path) => (isConfig(path) ? dirname(path) : path));
    this.paths = [...this.paths, ...added];
    this.refresh();
    return this.withoutLinkedCopies([...this.listOf(added).files]);
  }

  refresh(): void {
    if (this.paths.length === 0) return;
    this.folders.inputs = this.paths.filter((path) => this.texts.isFolder(path));
    const list = (this.projects.inputs = this.listOf(this.paths));
    const others = this.paths.filter((path) => !this.folders.inputs.includes(path));
    const named = others.length === this.paths.length ? list : this.listOf(others);
    this.named = this.withoutLinkedCopies([...named.files]);
  }

  private listOf(paths: readonly string[]): FileList {
    const list = new FileList(this.texts, resolve());
    for (const path of paths) {
      if (this.texts.isFolder(path)) for (const file of this.filesOf(path)) list.files.add(file);
      else if (isFileList(path)) list.read(path);
      else list.files.add(path);
    }
    return list;
  }

  /** Where a project's lists name files in the folder, its other files are no part of the design. */
  private filesOf(folder: string): string[] {
    const project = this.projects.above(folder);
    const listed = [...(project?.list.files ?? [])].filter(
      (file) => project?.folder === folder || isWithin(file, folder),
    );
    const files = listed.length > 0 ? listed : [...this.folders.files(folder)];
    // A header need not make sense on its own.
    return files.filter((file) => !isHeader(file));
  }

  private requireReadable(path: string): void {
    if (this.texts.isFolder(path)) return;
    if (!this.texts.isFile(path))
      throw new UsageError(l10n.t('There is no file or folder {0}.', path));
    const source = this.texts.load(path, this.projects.settingsFor(path).limits);
    if ('fault' in source && source.fault.code === 'unreadable-file')
      throw new UsageError(`${path}: ${source.fault.message}`);
  }

  withoutLinkedCopies(files: readonly string[]): string[] {
    const byRealPath = new Map<string, string>();
    for (const file of files) {
      const real = this.texts.identities.realOf(file);
      if (file === real || !byRealPath.has(real)) byRealPath.set(real, file);
    }
    return [...byRealPath.values()];
  }
}
