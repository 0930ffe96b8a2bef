import { setTimeout as sleep } from 'node:timers/promises';
import { remembered } from '../common/memo';
import { yieldToEventLoop } from '../common/time-slice';
import type { CheckOptions, CheckReport, CheckResult, DesignId, Workspace } from '../workspace';
import type { Interrupts } from './threads/signals';

/** What may run unasked while the user types. The rest is a lens away. */
const QUICK_CHECK: CheckOptions = { method: 'auto', seconds: 0.5, threads: 1 };
const SECOND_TRY: CheckOptions = { ...QUICK_CHECK, seconds: 2 };
const LONGER_TRY: CheckOptions = { ...QUICK_CHECK, seconds: 15 };

/** How long a file's first lenses and hints wait to learn which of its modules are multipliers. */
const DECIDING_MS = 3000;

/** Finds out which modules get a verdict, and gives them the checks that run unasked. */
export class Multipliers {
  /** Results that a longer try did not better. */
  private readonly settled = new WeakSet<CheckResult>();
  /** By file: ends when its answers have waited long enough. */
  private readonly patience = new Map<string, Promise<unknown>>();
  private readonly deciding = new Map<string, Promise<void>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly interrupts: Interrupts,
    private readonly closed: AbortSignal,
  ) {}

  /** As of the last `examine`. */
  has(design: DesignId): boolean {
    return this.workspace.scope.isMultiplier(design) ?? false;
  }

  /** A multiplier stays one while it has an error, so its lenses hold still during an edit. */
  async examine(design: DesignId, signal: AbortSignal): Promise<boolean> {
    const { workspace, interrupts } = this;
    const { scope } = workspace;
    let found = interrupts.allow(() => scope.isCandidate(design) && scope.admits(design));
    if (found) {
      await interrupts.allow(() => workspace.settle(design, signal));
      found =
        workspace.wantsVerdict(design) ||
        (this.has(design) &&
          workspace.designDiagnostics(design).some(({ severity }) => severity === 'error'));
    }
    scope.didExamine(design, found);
    return found;
  }

  /** The file's own modules. */
  examineAll(file: string, signal: AbortSignal): Promise<void> {
    return this.examineEach(this.workspace.modulesIn(file), signal);
  }

  /** Those that use the file, have never been examined, and are quick to. */
  examineNew(file: string, signal: AbortSignal): Promise<void> {
    const { scope } = this.workspace;
    const designs = this.interrupts.allow(() =>
      scope.undecided(file).filter((design) => !scope.isSlowToExamine(design)),
    );
    return this.examineEach(designs, signal);
  }

  /** Finds out which of the file's modules show figures. An editor that can be told to ask again does not wait long. */
  async decide(file: string, canRefresh: boolean, signal: AbortSignal): Promise<void> {
    const doubtful = this.interrupts.allow(() => this.workspace.scope.doubtful(file));
    if (doubtful.length === 0) return;
    if (!canRefresh) return this.examineEach(doubtful, signal);
    if (!this.patience.has(file))
      this.patience.set(file, sleep(DECIDING_MS, undefined, { ref: false }));
    // If this fails, so does the background pass, which says why.
    const examining = remembered(this.deciding, file, () =>
      this.examineEach(doubtful, this.closed)
        .catch(() => undefined)
        .finally(() => this.deciding.delete(file)),
    );
    await Promise.race([examining, this.patience.get(file)]);
  }

  didOpenOrClose(file: string): void {
    this.patience.delete(file);
  }

  private async examineEach(designs: readonly DesignId[], signal: AbortSignal): Promise<void> {
    for (const design of designs) {
      await yieldToEventLoop(signal);
      await this.examine(design, signal);
    }
  }

  async quickCheck(design: DesignId, signal: AbortSignal): Promise<CheckReport> {
    return (
      this.workspace.knownCheck(design) ?? this.workspace.check(design, QUICK_CHECK, { signal })
    );
  }

  /** For a request that waits. A cold worker can use up the quick budget before the check has begun. */
  async patientCheck(design: DesignId, signal: AbortSignal): Promise<void> {
    if (this.workspace.knownCheck(design)) return;
    const { result } = await this.quickCheck(design, signal);
    if (result.verdict === 'tested') await this.workspace.check(design, SECOND_TRY, { signal });
  }

  /** Once for each state of a design whose verdict more time might improve. */
  async longerTry(design: DesignId, signal: AbortSignal): Promise<void> {
    const result = this.workspace.knownCheck(design)?.result;
    if (!result || this.settled.has(result) || result.seconds >= LONGER_TRY.seconds) return;
    if (result.verdict !== 'tested' && result.errors?.exhaustive !== false) return;
    const { result: next } = await this.workspace.check(design, LONGER_TRY, { signal });
    this.settled.add(result).add(next);
  }
}
