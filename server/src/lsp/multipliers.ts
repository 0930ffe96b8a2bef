import type { CheckReport, Workspace } from '../workspace/api';
import type { CheckOptions, DesignId } from '../workspace/results';

/** What may run unasked while the user types. The rest is a lens away. */
const QUICK_CHECK: CheckOptions = { method: 'auto', seconds: 0.5, threads: 1 };
const SECOND_TRY: CheckOptions = { ...QUICK_CHECK, seconds: 2 };

export const keyOf = ({ file, module }: DesignId): string => `${file}\0${module}`;

/** Remembers which modules are multipliers, so that lenses can be listed without elaborating. */
export class Multipliers {
  private readonly known = new Set<string>();

  constructor(private readonly workspace: Workspace) {}

  /** As of the last `examine`. */
  has(design: DesignId): boolean {
    return this.known.has(keyOf(design));
  }

  /** A multiplier stays one while it has an error, so its lenses hold still during an edit. */
  examine(design: DesignId): boolean {
    const found =
      this.workspace.spec(design) !== undefined ||
      (this.has(design) &&
        this.workspace.designDiagnostics(design).some(({ severity }) => severity === 'error'));
    if (found) this.known.add(keyOf(design));
    else this.known.delete(keyOf(design));
    return found;
  }

  async quickCheck(design: DesignId, signal: AbortSignal): Promise<CheckReport> {
    const known = this.workspace.knownCheck(design);
    if (known) return known;
    const first = await this.workspace.check(design, QUICK_CHECK, { signal });
    // A cold worker or a busy machine can use up the budget before the check has begun.
    const ranOut = first.result.verdict === 'tested' && first.result.seconds >= QUICK_CHECK.seconds;
    return ranOut ? this.workspace.check(design, SECOND_TRY, { signal }) : first;
  }
}
