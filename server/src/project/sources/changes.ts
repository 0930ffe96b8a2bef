import { dirname } from 'node:path';
import type { FileIndex } from './file-index';
import { isConfig, isVerilog } from './file-names';
import type { Folders } from './folders';
import type { Inputs } from './inputs';
import type { Parses } from './parses';
import type { Projects } from './projects';
import type { Texts } from './texts';

interface Caches {
  readonly texts: Texts;
  readonly projects: Projects;
  readonly folders: Folders;
  readonly index: FileIndex;
  readonly inputs: Inputs;
  readonly parses: Parses;
}

/** Drops what a change in the editor or on disk outdates. Each method says whether there was any. */
export class Changes {
  constructor(private readonly caches: Caches) {}

  setBuffer(name: string, text: string | undefined): boolean {
    const { texts, index } = this.caches;
    const opensOrCloses = texts.isOpen(name) !== (text !== undefined);
    let hasChanged = texts.setBuffer(name, text);
    if (!hasChanged && !opensOrCloses) return false;
    for (const alias of texts.identities.aliases(name))
      if (!opensOrCloses && isVerilog(alias)) index.invalidate(alias);
      else if (this.drop(alias, texts.forgetSaved(alias)) || alias !== name) hasChanged = true;
    // Closing it costs less if it is known to have been on disk all along.
    if (opensOrCloses) texts.disk.kindOf(name);
    return hasChanged;
  }

  onDisk(name: string): boolean {
    const { texts } = this.caches;
    let hasChanged = false;
    for (const alias of texts.identities.aliases(name)) {
      const isSameFile = texts.forgetSaved(alias);
      // An open editor hides the file, so saving changes nothing.
      if (isSameFile && alias === name && texts.isOpen(name)) return false;
      if (this.drop(alias, isSameFile) || texts.openAs(alias) === undefined) hasChanged = true;
    }
    return hasChanged;
  }

  recheck(milliseconds?: number): boolean {
    const changed = this.caches.texts.disk.recheck(milliseconds);
    return changed.filter((name) => this.onDisk(name)).length > 0;
  }

  /** False if only the file's contents can differ. */
  private drop(name: string, isSameFile: boolean): boolean {
    const { texts, projects, folders, index, inputs, parses } = this.caches;
    index.invalidate(name);
    if (isSameFile && isVerilog(name) && !projects.compares(name)) {
      const isUnlisted = folders.lacks(name);
      if (isUnlisted) folders.invalidate(name);
      return isUnlisted;
    }
    if (projects.invalidate(name)) folders.clear();
    else folders.invalidate(name);
    if (isConfig(name)) index.followLimits(dirname(name));
    if (!texts.isFile(name)) parses.forget(name);
    inputs.refresh();
    return true;
  }
}
