// Tries an edit of a module, and measures what it would do to the designs that use the module.
import { memoise, remembered } from '../../common/memo';
import type { Checkpoint } from '../../common/time-slice';
import { figuresOf } from '../../cost/figures';
import type { Figures } from '../../cost/results';
import { modulesWithin, type ElaboratedModule } from '../../elaborate/module';
import { pinsOf, UNKNOWN, type Circuit } from '../../netlist/circuit';
import { flatten } from '../../netlist/flatten';
import { EditedDesign } from '../../project/edits';
import type { SourceSet } from '../../project/sources/source-set';
import { isEquivalent } from './equivalence';

export interface Effect {
  readonly module: string;
  readonly before: Figures;
  readonly after: Figures;
}

/** For each signal, 1 if an x or an undriven net leads to it. */
const reachOfX = memoise((circuit: Circuit): Uint8Array => {
  const reached = new Uint8Array(circuit.firstGate + circuit.gateCell.length);
  reached[UNKNOWN] = 1;
  for (let gate = circuit.firstGate; gate < reached.length; gate++)
    reached[gate] = Number(pinsOf(circuit, gate).some((pin) => reached[pin]));
  return reached;
});

/** The module's wires that may be x in any of its instances. */
function unknownWires(top: ElaboratedModule, module: ElaboratedModule): Set<number> {
  const { circuit, instances, signalOf } = flatten(top);
  const reached = reachOfX(circuit);
  const unknown = new Set<number>();
  instances.module.forEach((placed, instance) => {
    if (placed !== module) return;
    for (let wire = 0; wire < module.firstGate; wire++)
      if (reached[signalOf[instances.base[instance] + wire]]) unknown.add(wire);
  });
  return unknown;
}

export class ModuleInUse {
  private readonly editedDesigns = new Map<ElaboratedModule, EditedDesign>();

  /** `designs` are the outermost modules that hold it; itself, if there are none. */
  constructor(
    private readonly sources: SourceSet,
    readonly module: ElaboratedModule,
    readonly designs: readonly ElaboratedModule[],
  ) {}

  /** On the module, then on each design. Undefined unless every copy keeps its function. */
  async effectsOf(fileText: string, checkpoint: Checkpoint): Promise<Effect[] | undefined> {
    const { sources, module } = this;
    const parsed = sources.parseEdited(module.file, fileText);
    if (parsed.diagnostics.length > sources.parsed(module.file).diagnostics.length)
      return undefined;
    const copiesIn = (top: ElaboratedModule): ElaboratedModule[] =>
      modulesWithin(top).filter(({ name, file }) => name === module.name && file === module.file);
    const effects: Effect[] = [];
    for (const top of new Set([module, ...this.designs])) {
      await checkpoint();
      const design = remembered(this.editedDesigns, top, () => new EditedDesign(sources, top));
      const edited = design.elaborateWith(parsed);
      if (!edited) return undefined;
      // Each of these steps is long in a large design.
      await checkpoint();
      flatten(edited);
      await checkpoint();
      const [before, after] = [copiesIn(top), copiesIn(edited)];
      const isKept = (copy: ElaboratedModule, index: number): boolean =>
        after[index].diagnostics.length <= copy.diagnostics.length &&
        isEquivalent(copy, after[index], unknownWires(top, copy));
      if (before.length !== after.length || !before.every(isKept)) return undefined;
      await checkpoint();
      effects.push({ module: top.name, before: figuresOf(top), after: figuresOf(edited) });
    }
    return effects;
  }
}
