import * as l10n from '@vscode/l10n';
import type { Diagnostic } from '../../common/diagnostic';
import type { Place } from '../../common/place';
import { OutOfTime, timeSliced, type Checkpoint } from '../../common/time-slice';
import { isIgnored } from '../../contract/directives/read';
import { modulesWithin, type ElaboratedModule } from '../../elaborate/module';
import { flatten } from '../../netlist/flatten';
import { Designs, idOf } from '../../project/designs';
import { applyEdits, rebuildMilliseconds } from '../../project/edits';
import { isHardware, modulesAbove } from '../../project/hierarchy';
import type { DesignId, Fix } from '../../project/results';
import { clausesOf, contains } from '../../syntax/clauses';
import type { ParsedModule } from '../../syntax/parsed';
import type { Scope } from '../scope';
import { removals, unusedSpans } from './dead-logic';
import { simplifications } from './expressions';
import { gainText, isGain } from './gain';
import { ModuleInUse, type Effect } from './module-in-use';
import { ModuleText } from './module-text';
import type { Alternatives } from './proposal';
import { swaps } from './swaps';

const LONGEST_REBUILD_MILLISECONDS = 400;
/** Tried in one module, so that a long critical path leaves time for the expressions. */
const MOST_SWAPS = 24;
const FILES_KEPT = 32;

/** A fix that keeps the function, with its measured gain. */
export interface Hint {
  readonly code: Diagnostic['code'];
  readonly places: readonly Place[];
  /** Absent for dead logic, which lint reports. */
  readonly diagnostic?: Diagnostic;
  readonly fix: Fix;
  readonly effects: readonly Effect[];
}

interface Found {
  readonly text: string | undefined;
  readonly covered: string;
  readonly users: readonly ElaboratedModule[];
  readonly hints: readonly Hint[];
}

/** Lazily, so that a search that runs out of time keeps what it has. */
async function* proposals(
  text: ModuleText,
  { designs }: ModuleInUse,
  checkpoint: Checkpoint,
): AsyncGenerator<Alternatives> {
  for (const removal of removals(text)) yield [removal];
  yield* (await swaps(text, designs, checkpoint)).slice(0, MOST_SWAPS);
  const unused = unusedSpans(text);
  for (const clause of clausesOf(text.module.ast))
    if (!unused.some((span) => contains(clause, span)))
      yield await simplifications(text, clause, checkpoint);
}

export class Hints {
  private readonly found = new Map<string, Found>();

  constructor(
    private readonly designs: Designs,
    private readonly scope: Scope,
  ) {}

  /** What `find` gave, if the file and the designs that use it are still the same. */
  known(file: string): readonly Hint[] | undefined {
    const found = this.found.get(file);
    if (!found) return undefined;
    if (found.text === this.designs.sources.text(file) && found.covered === this.coveredIn(file)) {
      const users = this.usersOf(file);
      if (users.length === found.users.length && users.every((x, at) => x === found.users[at]))
        return found.hints;
    }
    this.found.delete(file);
    return undefined;
  }

  /** The hints that can be found and checked in the time. Abort it when the sources change. */
  async find(
    file: string,
    seconds: number,
    signal?: AbortSignal,
    isWanted: (module: DesignId) => boolean = () => true,
  ): Promise<readonly Hint[]> {
    const { designs } = this;
    const checkpoint = timeSliced(signal, Date.now() + seconds * 1000);
    const [text, users] = [designs.sources.text(file), this.usersOf(file)];
    const covered = this.coveredIn(file);
    const hints: Hint[] = [];
    try {
      for (const module of users.filter((user) => user.file === file && isWanted(idOf(user)))) {
        await checkpoint();
        for await (const hint of this.hintsIn(module, users, checkpoint)) hints.push(hint);
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
    this.found.set(file, { text, covered, users, hints });
    for (const old of [...this.found.keys()].slice(0, -FILES_KEPT)) this.found.delete(old);
    return hints;
  }

  /** A module that comes into the scope has yet to be searched. */
  private coveredIn(file: string): string {
    return this.designs
      .hardwareIn(file)
      .map((module) => this.scope.covers(idOf(module)))
      .join();
  }

  private usersOf(file: string): ElaboratedModule[] {
    const { designs } = this;
    return this.scope
      .followed(file)
      .filter((module) => !isIgnored(module))
      .map((module) => designs.elaborate(idOf(module)));
  }

  private async *hintsIn(
    module: ElaboratedModule,
    users: readonly ElaboratedModule[],
    checkpoint: Checkpoint,
  ): AsyncGenerator<Hint> {
    const { designs } = this;
    const { sources } = designs;
    const fileText = sources.text(module.file) ?? '';
    const holds = (outer: ElaboratedModule, { ast }: ElaboratedModule): boolean =>
      modulesWithin(outer).some((inner) => inner.ast === ast);
    const holders = users.filter((user) => holds(user, module));
    if (holders.some((user) => rebuildMilliseconds(fileText, user) > LONGEST_REBUILD_MILLISECONDS))
      return;
    const whole = holders.filter((user) => !user.gap && flatten(user).loops.length === 0);
    // Equivalence is checked on combinational logic alone.
    if (!whole.includes(module) || module.isClocked || module.hasRam) return;
    const text = new ModuleText(module, designs.sourceOf(module), fileText);
    // A user that is broken, or is not elaborated, may hold copies with other parameters.
    const isUnseen = (user: ParsedModule): boolean => !users.some(({ ast }) => ast === user.ast);
    const hasUnseen = (): boolean =>
      modulesAbove(designs, designs.sourceOf(module)).filter(isHardware).some(isUnseen);
    if (text.isGeneric && (whole.length < holders.length || hasUnseen())) return;
    const outermost = whole.filter((x) => !whole.some((y) => y !== x && holds(y, x)));
    const inUse = new ModuleInUse(sources, module, outermost);

    for await (const alternatives of proposals(text, inUse, checkpoint)) {
      for (const proposal of alternatives) {
        await checkpoint();
        const effects = await inUse.effectsOf(applyEdits(fileText, proposal.edits), checkpoint);
        if (!effects || !isGain(proposal, effects)) continue;
        const gain = gainText(effects);
        const places = proposal.spans.map((span) => designs.place(module, span));
        const edits = proposal.edits.map((edit) => ({
          place: sources.place(edit),
          text: edit.text,
        }));
        const fix = { title: l10n.t('{0} ({1})', proposal.title, gain), edits };
        const diagnostic = proposal.diagnose?.(places[0], gain);
        yield { code: proposal.code, places, diagnostic, fix, effects };
        break;
      }
    }
  }
}
