import { figuresOf } from '../../cost/figures';
import type { Figures } from '../../cost/results';
import type { ElaboratedModule } from '../../elaborate/module';
import { designKey, idOf, type Designs } from '../../project/designs';
import type { DesignId } from '../../project/results';
import type { Scope } from '../scope';

/** Keeps each design as it was at the last save of any of its files, for as long as edits are unsaved. */
export class Baseline {
  private readonly saved = new Map<string, ElaboratedModule>();
  private readonly unsaved = new Set<string>();
  /** Files whose designs have all been kept. */
  private readonly covered = new Set<string>();

  constructor(
    private readonly designs: Designs,
    private readonly scope: Scope,
  ) {}

  /** To be called before the sources get the new text. */
  willEdit(file: string): void {
    this.unsaved.add(file);
    if (this.covered.has(file)) return;
    this.covered.add(file);
    for (const design of this.scope.followed(file).map(idOf)) {
      const key = designKey(design);
      if (!this.saved.has(key)) this.saved.set(key, this.designs.elaborate(design));
    }
  }

  didSave(file: string): void {
    this.didRevert(file);
    this.covered.clear();
    if (this.saved.size === 0) return;
    for (const module of this.scope.usersOf(file)) this.saved.delete(designKey(idOf(module)));
  }

  /** The text is that on disk again. */
  didRevert(file: string): void {
    this.unsaved.delete(file);
    if (this.unsaved.size > 0) return;
    this.saved.clear();
    this.covered.clear();
  }

  /** Absent where they cannot be compared with today's, as when half a statement is typed. */
  figures(design: DesignId): Figures | undefined {
    const before = this.saved.get(designKey(design));
    if (!before) return undefined;
    const now = this.designs.elaborate(design);
    const isComparable = before.library === now.library && before.gap?.cause === now.gap?.cause;
    return isComparable ? figuresOf(before) : undefined;
  }
}
