import * as l10n from '@vscode/l10n';
import { firstWhere } from '../../common/binary-search';
import type { Span } from '../../common/place';
import { unlessUsageError, UsageError } from '../../common/usage-error';
import { Claims } from '../../contract/claims';
import type { ElaboratedModule } from '../../elaborate/module';
import { flatten } from '../../netlist/flatten';
import { designKey, idOf } from '../../project/designs';
import type { DesignId } from '../../project/results';
import type { ParsedModule } from '../../syntax/parsed';
import type { Probe } from '../../testbench/probe';
import { instanceNamed, instancesOf, type Located } from '../../timing/instances';
import type { Annotation, CriticalLine, InstanceId, InstanceInfo, ShownInstance } from '../results';
import type { Scope } from '../scope';
import { annotationsOf } from './annotations';
import { Baseline } from './baseline';
import { criticalSpans } from './critical-lines';
import { contains, Enclosing } from './enclosing';
import { instanceInfo, shownInstance, type InstanceView } from './view';

/** A cell may be shared by hundreds of designs, and each one offered must be laid flat. */
const MOST_DESIGNS_OFFERED = 8;

type Filter = (module: DesignId) => boolean;

interface Selection extends InstanceId {
  /** The design whose vector was shown at the time. */
  readonly probed?: string;
}

/** The first of the module's tokens that starts at or after the offset. */
function tokenFrom(module: ParsedModule, offset: number): number {
  const startOf = (token: number): number => module.locate({ first: token, last: token }).start;
  return firstWhere(module.ast.first, module.ast.last + 1, (token) => startOf(token) >= offset);
}

/** Chooses the instance whose timing a module's text shows, and gives that instance's figures. */
export class TextTiming {
  readonly baseline: Baseline;
  private readonly selections = new Map<string, Selection>();
  private known?: { readonly revision: string; readonly enclosing: Enclosing };

  constructor(
    private readonly claims: Claims,
    private readonly probe: Probe,
    private readonly scope: Scope,
  ) {
    this.baseline = new Baseline(claims.designs, scope);
  }

  /** The selected instance, else the worst. A design whose vector is shown comes before any other. */
  viewOf(source: ParsedModule): InstanceView {
    const { design } = this.probe;
    const shown = design && this.existing(design);
    const probed = shown && contains(shown, source) && this.probe.valuesIn(shown) && shown;
    const selected = this.selected(source, probed || undefined);
    const netlist = selected?.netlist ?? flatten(probed || this.enclosing.designOf(source));
    const instance = selected?.instance ?? instancesOf(netlist, source.ast)[0];
    return {
      netlist,
      instance,
      module: netlist.instances.module[instance],
      isSelected: selected !== undefined,
      values: this.probe.valuesIn(netlist.top),
    };
  }

  /** Answers without elaborating. */
  isInstantiated(module: DesignId): boolean {
    return this.enclosing.hasParent(this.claims.designs.parsed(module));
  }

  shown(module: DesignId): ShownInstance {
    return shownInstance(this.viewOf(this.claims.designs.parsed(module)));
  }

  /** Design by design, the shown one first and the module alone last; in each, the worst first. */
  instances(module: DesignId): InstanceInfo[] {
    const source = this.claims.designs.parsed(module);
    const alone = this.claims.designs.elaborate(module);
    const tops = new Set([this.viewOf(source).netlist.top, this.enclosing.designOf(source)]);
    for (const root of this.enclosing.rootsOf(source))
      if (tops.add(root).size >= MOST_DESIGNS_OFFERED) break;
    tops.delete(alone);
    return [...tops, alone]
      .map(flatten)
      .flatMap((netlist) =>
        instancesOf(netlist, source.ast).map((instance) => instanceInfo({ netlist, instance })),
      );
  }

  /** Gives the instance's module. Throws UsageError if there is no such instance. */
  select({ design, path }: InstanceId): DesignId {
    const netlist = flatten(this.claims.designs.elaborate(design));
    const instance = instanceNamed(netlist, path);
    if (instance === undefined)
      throw new UsageError(l10n.t('{0} has no instance {1}.', design.module, path.join('.')));
    const probed = this.probe.design && designKey(this.probe.design);
    const module = idOf(netlist.instances.module[instance]);
    this.selections.set(designKey(module), { design, path, probed });
    return module;
  }

  followWorst(module: DesignId): void {
    this.selections.delete(designKey(module));
  }

  /** For the lines from `firstLine` to `lastLine`, in the modules that are wanted. */
  annotations(
    file: string,
    firstLine: number,
    lastLine: number,
    isWanted: Filter = () => true,
  ): Annotation[] {
    const { designs } = this.claims;
    const start = designs.sources.offset(file, { line: firstLine, column: 1 });
    const end = designs.sources.offset(file, { line: lastLine + 1, column: 1 });
    const hasIncludes = designs.sources.text(file)?.includes('`include') === true;
    return designs
      .hardwareIn(file)
      .flatMap((source) => {
        const range = source.locate(source.ast);
        if (range.file !== file || range.end < start || range.start > end) return [];
        if (!isWanted(idOf(source))) return [];
        // Offsets in included text are of another file, and would mislead the search.
        const tokens: Span = hasIncludes
          ? source.ast
          : { first: tokenFrom(source, start), last: tokenFrom(source, end) };
        return annotationsOf(designs, this.viewOf(source), tokens);
      })
      .filter(
        ({ place }) =>
          place.file === file && place.endLine >= firstLine && place.endLine <= lastLine,
      );
  }

  criticalLines(file: string, isWanted: Filter = () => true): CriticalLine[] {
    const { designs } = this.claims;
    const tied = new Map<number, boolean>();
    for (const source of designs.hardwareIn(file).filter((each) => isWanted(idOf(each)))) {
      for (const { span, isTied } of criticalSpans(this.viewOf(source))) {
        const place = designs.place(source, span);
        if (place.file === file) tied.set(place.line, isTied && tied.get(place.line) !== false);
      }
    }
    return [...tied].map(([line, isTied]) => ({ line, isTied })).sort((a, b) => a.line - b.line);
  }

  private get enclosing(): Enclosing {
    const revision = `${this.claims.designs.sources.revision} ${this.claims.revision} ${this.scope.revision}`;
    if (this.known?.revision !== revision)
      this.known = { revision, enclosing: new Enclosing(this.claims, this.scope) };
    return this.known.enclosing;
  }

  /** A selection outlives an edit that removes its instance, and holds again after an undo. */
  private selected(source: ParsedModule, probed?: ElaboratedModule): Located | undefined {
    const selection = this.selections.get(designKey(idOf(source)));
    const top = selection && this.existing(selection.design);
    if (!top) return undefined;
    if (probed && probed !== top && selection.probed !== designKey(idOf(probed))) return undefined;
    const netlist = flatten(top);
    const instance = instanceNamed(netlist, selection.path);
    if (instance === undefined) return undefined;
    return netlist.instances.module[instance].ast === source.ast
      ? { netlist, instance }
      : undefined;
  }

  private existing(design: DesignId): ElaboratedModule | undefined {
    return unlessUsageError(() => this.claims.designs.elaborate(design));
  }
}
