import { fitsEffort } from '../common/effort';
import { remembered } from '../common/memo';
import {
  clockedTokensWithin,
  hasDirective,
  isNamedMultiplier,
  prospectOf,
  type Prospect,
} from '../contract/prospect';
import type { ElaboratedModule } from '../elaborate/module';
import { flatten } from '../netlist/flatten';
import { designKey, idOf, type Designs } from '../project/designs';
import { childrenOf, modulesUsing } from '../project/hierarchy';
import type { DesignId } from '../project/results';
import type { ModuleAst } from '../syntax/ast';
import type { ParsedModule } from '../syntax/parsed';
import type { Strictness } from './strictness';

/** What a design may cost that nobody asked about and that is not taken for a multiplier: about a second. */
const MOST_UNASKED = { effort: 400_000, gates: 300_000 };

/** What holds for one revision of the sources. */
class Known {
  readonly users = new Map<string, readonly ParsedModule[]>();
  readonly prospects = new Map<ParsedModule, Prospect>();
  readonly covered = new Map<string, ReadonlySet<ParsedModule>>();

  constructor(readonly revision: number) {}
}

/** Most Verilog is no multiplier. This decides which designs are worked on unasked, and which show figures. */
export class Scope {
  /** Rises when a module may have come into the scope, or left it. */
  revision = 0;
  private isWide = false;
  /** As last examined. */
  private readonly multipliers = new Map<string, boolean>();
  private readonly asked = new Map<string, DesignId>();
  /** Each gets another try once its own text changes. */
  private readonly tooLarge = new WeakSet<ModuleAst>();
  private current = new Known(-1);

  constructor(private readonly designs: Designs) {}

  /** With `true`, every open module counts as asked for. */
  widen(isWide: boolean): void {
    this.isWide = isWide;
    this.change();
  }

  /** False if that is no news. It holds until the design's file is closed. */
  ask({ file, module }: DesignId): boolean {
    const key = designKey({ file, module });
    if (this.asked.has(key)) return false;
    this.asked.set(key, { file, module });
    this.change();
    return true;
  }

  didOpenOrClose(file: string): void {
    if (!this.designs.sources.isOpen(file))
      for (const [key, design] of this.asked) if (design.file === file) this.asked.delete(key);
    this.change();
  }

  /** Undefined until it has been examined. */
  isMultiplier(design: DesignId): boolean | undefined {
    return this.multipliers.get(designKey(design));
  }

  didExamine(design: DesignId, isMultiplier: boolean): void {
    if (isMultiplier !== (this.isMultiplier(design) ?? false)) this.change();
    this.multipliers.set(designKey(design), isMultiplier);
  }

  /** Whether the module shows hints, path marks and advice on cost. This does not elaborate. */
  covers(design: DesignId): boolean {
    const module = this.designs.parsed(design);
    return this.isWide || this.isWanted(module) || this.coveredIn(module.file).has(module);
  }

  strictness(design: DesignId): Strictness {
    if (this.covers(design)) return 'advice';
    return this.prospect(this.designs.parsed(design)) === 'shaped' ? 'doubts' : 'faults';
  }

  /** Whether it is worth inferring what the design is held to. This does not elaborate. */
  isCandidate(design: DesignId): boolean {
    const module = this.designs.parsed(design);
    if (this.isWanted(module)) return true;
    if (this.isOpen(module) && this.covers(design)) return true;
    const prospect = this.prospect(module);
    return (
      prospect === 'shaped' || (prospect === 'unclocked' && (this.isWide || this.isOpen(module)))
    );
  }

  /** Inference tries hardest for a clocked design that is said to multiply. */
  isSlowToExamine(design: DesignId): boolean {
    const module = this.designs.parsed(design);
    return (
      (hasDirective(module) || isNamedMultiplier(module)) &&
      clockedTokensWithin(this.designs, module) > 0
    );
  }

  /** Of the file's modules and the designs that are built from them, the candidates that were never examined. */
  undecided(file: string): DesignId[] {
    return this.usersOf(file)
      .map(idOf)
      .filter((design) => this.isMultiplier(design) === undefined && this.isCandidate(design));
  }

  /** The undecided ones on which it hangs whether some module of the file is covered. */
  doubtful(file: string): DesignId[] {
    if (this.designs.hardwareIn(file).every((module) => this.covers(idOf(module)))) return [];
    const covered = this.coveredIn(file);
    return this.undecided(file).filter((design) => !covered.has(this.designs.parsed(design)));
  }

  /** Whether the design may be elaborated unasked. Where only its size can tell, this tries. */
  admits(design: DesignId): boolean {
    const module = this.designs.parsed(design);
    if (this.isWanted(module)) return true;
    const [isOpen, isCandidate] = [this.isOpen(module), this.isCandidate(design)];
    if (isOpen && isCandidate) return true;
    if (!isOpen && !isCandidate) return false;
    if (!this.tooLarge.has(module.ast) && !this.isSmall(design)) this.tooLarge.add(module.ast);
    return !this.tooLarge.has(module.ast);
  }

  /** The designs that use the file and show figures, or may do so once they are examined. */
  followed(file: string): ParsedModule[] {
    return this.usersOf(file).filter((module) => {
      const design = idOf(module);
      if (this.coveredIn(file).has(module)) return true;
      return this.isCandidate(design) && this.admits(design);
    });
  }

  /** As `modulesUsing` gives them. */
  usersOf(file: string): readonly ParsedModule[] {
    return remembered(this.known.users, file, () => modulesUsing(this.designs, file));
  }

  private get known(): Known {
    const { revision } = this.designs.sources;
    if (this.current.revision !== revision) this.current = new Known(revision);
    return this.current;
  }

  private change(): void {
    this.revision++;
    this.current.covered.clear();
  }

  private isOpen({ file }: ParsedModule): boolean {
    return this.designs.sources.isOpen(file);
  }

  private isWanted(module: ParsedModule): boolean {
    const key = designKey(idOf(module));
    if (this.multipliers.get(key) === true || this.asked.has(key)) return true;
    if (hasDirective(module) || (this.isWide && this.isOpen(module))) return true;
    // A system may well be named after the multiplier in it.
    return isNamedMultiplier(module) && (this.isOpen(module) || this.prospect(module) !== 'none');
  }

  private prospect(module: ParsedModule): Prospect {
    return remembered(this.known.prospects, module, () => prospectOf(this.designs, module));
  }

  private isSmall(design: DesignId): boolean {
    const elaborate = (): ElaboratedModule => this.designs.elaborate(design);
    if (!fitsEffort(MOST_UNASKED.effort, elaborate)) return false;
    return (
      elaborate().totalGates <= MOST_UNASKED.gates &&
      fitsEffort(MOST_UNASKED.effort, () => flatten(elaborate()))
    );
  }

  /** Of the file's users, those that are wanted and all that is inside them. */
  private coveredIn(file: string): ReadonlySet<ParsedModule> {
    return remembered(this.known.covered, file, () => {
      const users = new Set(this.usersOf(file));
      const covered = new Set([...users].filter((module) => this.isWanted(module)));
      for (const module of covered)
        for (const child of childrenOf(this.designs, module))
          if (users.has(child)) covered.add(child);
      return covered;
    });
  }
}
