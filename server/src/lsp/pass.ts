import { setTimeout as sleep } from 'node:timers/promises';
import type { Diagnostic } from '../common/diagnostic';
import { A_MOMENT, fitsEffort } from '../common/effort';
import { yieldToEventLoop } from '../common/time-slice';
import {
  designKey,
  type CheckReport,
  type DesignId,
  type ModuleOutline,
  type Strictness,
} from '../workspace';
import { BEFORE_VERDICT_MS } from './peer';
import type { Publisher } from './publisher';
import type { Session } from './session';
import { Interrupted } from './threads/signals';

const DEBOUNCE_MS = 100;
const PATIENCE_MS = 150;
/** A large module that is no multiplier waits for a longer pause in the typing. */
const LARGE_DELAY_MS = 400;
const LOCATING_SECONDS = 3;
/** Hints wait for a pause in the typing, and for the lenses that follow a verdict. */
const HINT_DELAY_MS = 250;
const HINT_SECONDS = 3;

/** The module in view, then the rest of its file, then the other files. */
function inViewFirst({ workspace, openFiles, inView }: Session): ModuleOutline[] {
  const files = new Set([
    ...(inView && openFiles.has(inView.file) ? [inView.file] : []),
    ...openFiles.keys(),
  ]);
  const modules = [...files].flatMap((file) => workspace.modulesIn(file));
  const seen = modules.findLast(
    ({ file, place }) => file === inView?.file && place.line <= inView.line,
  );
  return [...new Set([...(seen ? [seen] : []), ...modules])];
}

/** A multiplier on a processor's bus leaves many of its pins unread. One warning says so, and the rest are notes. */
function underOneWarning(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const unread = diagnostics.filter(({ code }) => code === 'unread-input');
  if (unread.length <= 2) return diagnostics;
  return diagnostics.map((each) =>
    unread.indexOf(each) > 0 ? { ...each, severity: 'information' } : each,
  );
}

/** One analysis of the open files. The next change aborts it, so it never shows an old result. */
export class Pass {
  private readonly found: (readonly Diagnostic[])[] = [];
  private readonly reports = new Map<DesignId, CheckReport | undefined>();
  private readonly linted = new Set<string>();
  /** What the open files show, and the state of the scope and of `linted` for which that holds. */
  private lint?: { readonly state: string; readonly diagnostics: readonly Diagnostic[] };

  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
    private readonly signal: AbortSignal,
  ) {}

  async run(): Promise<void> {
    const { session, signal } = this;
    const { workspace, openFiles, openLibraries, multipliers } = session;
    const { sources, scope } = workspace;
    await sleep(DEBOUNCE_MS, undefined, { signal });
    session.recheckDisk();
    signal.throwIfAborted();
    const files = [...openFiles.keys()];
    const users: DesignId[] = [];
    await this.each(files, (file) => {
      for (const design of workspace.designsUsing(file))
        if (scope.isCandidate(design)) users.push(design);
    });
    workspace.dropOutdated();
    const open = inViewFirst(session);
    const large = await this.lintSmall(open);
    this.found.push(sources.projectDiagnostics(files));
    // Opening a library at one of its faults may close the design that uses it.
    for (const path of openLibraries)
      if (sources.dependsOn(path)) this.found.push(sources.libraryDiagnostics(path));

    const all = [...new Map([...open, ...users].map((each) => [designKey(each), each])).values()];
    // Those that were multipliers before the edit do not wait for a look at all the others,
    // and none waits for a clocked multiplier, which can take seconds to infer.
    const turnOf = (design: DesignId): number =>
      scope.isSlowToExamine(design) ? 2 : Number(!multipliers.has(design));
    const [known, unknown, slow] = [0, 1, 2].map((turn) =>
      all.filter((design) => turnOf(design) === turn),
    );
    if (known.length > 0) await this.examine(known);
    const rest = async (): Promise<void> => {
      if (known.length === 0 || unknown.length > 0) await this.examine(unknown);
      for (const design of slow) await this.examine([design]);
      await this.refine(files);
    };
    await Promise.all([rest(), this.lintLarge(large)]);
  }

  /** Each round serves every design before the next, slower one begins. */
  private async refine(files: readonly string[]): Promise<void> {
    const { signal } = this;
    const { workspace, multipliers } = this.session;
    const locate = (design: DesignId): Promise<unknown> =>
      workspace.locateFaults(design, LOCATING_SECONDS, { signal });
    await this.round(locate);
    // The longer try runs in a worker, which leaves this thread to the hints.
    await Promise.all([
      this.round((design) => multipliers.longerTry(design, signal)).then(() => this.round(locate)),
      this.findHints(files),
    ]);
  }

  /** Gives back the modules that are out of the scope and would keep a verdict waiting. */
  private async lintSmall(modules: readonly DesignId[]): Promise<DesignId[]> {
    const { workspace } = this.session;
    const large: DesignId[] = [];
    if (!this.session.isOn('lint.enabled')) return large;
    await this.eachDesign(modules, (design) => {
      const most = workspace.scope.covers(design) ? Infinity : A_MOMENT;
      if (fitsEffort(most, () => workspace.lint(design))) this.linted.add(designKey(design));
      else large.push(design);
    });
    return large;
  }

  private async lintLarge(modules: readonly DesignId[]): Promise<void> {
    if (modules.length === 0) return;
    const { workspace } = this.session;
    await sleep(LARGE_DELAY_MS, undefined, { signal: this.signal });
    await this.eachDesign(modules, (design) => {
      if (!workspace.scope.admits(design)) return;
      workspace.lint(design);
      this.linted.add(designKey(design));
      this.show();
    });
    this.publish();
  }

  /** Finds the multipliers among the designs, and gives each a first verdict. */
  private async examine(designs: readonly DesignId[]): Promise<void> {
    const { signal } = this;
    const { workspace, multipliers } = this.session;
    const { scope } = workspace;
    // What the text alone shows must not wait for a slow inference, nor may an old verdict stand so long.
    const patience = setTimeout(() => void this.attempt(() => this.publish()), PATIENCE_MS);
    await this.eachDesign(designs, async (design) => {
      if (await multipliers.examine(design, signal)) {
        // Errors in closed files too: they are why the multiplier has no verdict.
        if (this.session.isOn('lint.enabled'))
          this.found.push(
            workspace.designDiagnostics(design).filter(({ severity }) => severity === 'error'),
          );
        this.reports.set(design, workspace.knownCheck(design));
      } else if (scope.isCandidate(design) && scope.admits(design)) {
        this.found.push(await workspace.wrapperDiagnostics(design, signal));
      }
    }).finally(() => clearTimeout(patience));
    this.publish();
    await this.round((design) => multipliers.quickCheck(design, signal));
  }

  private async findHints(files: readonly string[]): Promise<void> {
    const { session, signal } = this;
    if (!session.isOn('hints.enabled')) return;
    await sleep(HINT_DELAY_MS, undefined, { signal });
    await this.each(files, async (file) => {
      if (session.workspace.hints.known(file)) return;
      const hints = await session.workspace.hints.find(
        file,
        HINT_SECONDS,
        signal,
        session.showsFigures,
      );
      if (hints.length > 0) this.show();
    });
  }

  private round(work: (design: DesignId) => Promise<unknown>): Promise<void> {
    return this.eachDesign([...this.reports.keys()], async (design) => {
      const before = this.reports.get(design);
      await work(design);
      const after = this.session.workspace.knownCheck(design);
      if (after?.result === before?.result && after?.suspects.length === before?.suspects.length)
        return;
      this.reports.set(design, after);
      this.publish();
    });
  }

  private eachDesign(
    designs: readonly DesignId[],
    step: (design: DesignId) => void | Promise<void>,
  ): Promise<void> {
    return this.session.activity.during((workOn) =>
      this.each(designs, (design) => {
        workOn(design.module);
        return step(design);
      }),
    );
  }

  private async each<Item>(
    items: Iterable<Item>,
    step: (item: Item) => void | Promise<void>,
  ): Promise<void> {
    for (const item of items) {
      this.signal.throwIfAborted();
      await this.attempt(() => step(item));
      await yieldToEventLoop(this.signal);
    }
  }

  /** One step's failure does not cost the others their results. */
  private async attempt(step: () => void | Promise<void>): Promise<void> {
    const { session, signal } = this;
    try {
      await session.interrupts.allow(step);
    } catch (error) {
      // The edit that waits may turn out to change nothing, and then nothing else starts a pass.
      if (error instanceof Interrupted) session.changed.fire();
      else if (!signal.aborted) session.report(error);
    }
  }

  private publish(): void {
    this.show();
    this.session.analysed.fire();
  }

  private lintDiagnostics(): readonly Diagnostic[] {
    const { session, linted } = this;
    const { workspace } = session;
    const state = `${workspace.scope.revision} ${linted.size}`;
    if (this.lint?.state === state) return this.lint.diagnostics;
    const choice = (design: DesignId): Strictness | undefined =>
      linted.has(designKey(design)) ? workspace.scope.strictness(design) : undefined;
    const diagnostics = [...(session.isOn('lint.enabled') ? session.openFiles.keys() : [])].flatMap(
      (file) => {
        try {
          return workspace.fileDiagnostics(file, choice);
        } catch (error) {
          if (error instanceof Interrupted) throw error;
          session.report(error);
          return [];
        }
      },
    );
    this.lint = { state, diagnostics };
    return diagnostics;
  }

  private show(): void {
    this.session.recheckDisk(BEFORE_VERDICT_MS);
    this.signal.throwIfAborted();
    const { workspace, openFiles } = this.session;
    const hints = (this.session.isOn('hints.enabled') ? [...openFiles.keys()] : [])
      .flatMap((file) => workspace.hints.known(file) ?? [])
      .flatMap(({ diagnostic }) => diagnostic ?? []);
    const checked = [...this.reports.values()].flatMap((report) =>
      underOneWarning(report?.diagnostics ?? []),
    );
    this.publisher.show([...this.lintDiagnostics(), ...this.found.flat(), ...checked, ...hints]);
  }
}
