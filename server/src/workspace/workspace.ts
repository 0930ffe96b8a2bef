import type { Diagnostic } from '../common/diagnostic';
import type { JobRunner } from '../common/job';
import type { Position } from '../common/place';
import { allDesigns, chooseTop } from '../contract/choose-top';
import { Claims } from '../contract/claims';
import { isIgnored } from '../contract/directives/read';
import { writeContractFix } from '../contract/fixes';
import { wrapperDiagnostics } from '../contract/roots';
import { textOf } from '../contract/spec';
import { designsUnderTest } from '../contract/under-test';
import { arrivalsOf, figuresOf } from '../cost/figures';
import { Generator } from '../generate/generator';
import { describe } from '../ide/describe';
import {
  designDiagnostics,
  fileDiagnostics,
  syntaxDiagnostics,
  type LintChoice,
} from '../ide/diagnostics';
import { completions } from '../ide/directive-completion';
import { Hints } from '../ide/hints';
import { Navigation } from '../ide/navigation';
import { InstanceTree } from '../ide/navigation/instance-tree';
import { Scope } from '../ide/scope';
import { TextTiming } from '../ide/timing';
import { lint } from '../lint';
import { wordInfo } from '../netlist/ports';
import { Power } from '../power/estimates';
import { designKey, Designs, idOf } from '../project/designs';
import { parameterDiagnostics, requireParameterFlags } from '../project/parameter-faults';
import type { SourceSet } from '../project/sources/source-set';
import { isTestbench } from '../project/testbenches';
import { Comparer } from '../report/compare';
import { reportOf } from '../report/design-report';
import { Views } from '../report/views';
import { dutOf } from '../testbench/dut';
import { Probe } from '../testbench/probe';
import { simulateDesign } from '../testbench/simulate';
import { Checks } from './checks';
import type {
  CheckOptions,
  CheckReport,
  CheckResult,
  Completion,
  Declarations,
  Description,
  DesignId,
  DesignReport,
  Figures,
  Fix,
  JobControl,
  ModuleOutline,
  SpecInfo,
  UnderTest,
  Values,
  VectorResult,
} from './results';

/**
 * The one facade over the engine. Every answer is for the sources as they are now, and is cached
 * until an edit touches it. A method that takes a DesignId throws UsageError if that module is gone.
 */
export class Workspace {
  readonly generator: Generator;
  readonly comparer: Comparer;
  readonly views: Views;
  readonly probe: Probe;
  readonly power: Power;
  readonly timing: TextTiming;
  readonly hints: Hints;
  readonly navigation: Navigation;
  readonly hierarchy: InstanceTree;
  readonly scope: Scope;
  private readonly designs: Designs;
  private readonly claims: Claims;
  private readonly checks: Checks;
  /** For a design that was chosen as the top, the roots that its verdict leaves out. */
  private readonly leftOut = new Map<string, readonly Diagnostic[]>();

  constructor(
    readonly sources: SourceSet,
    private readonly runner: JobRunner,
  ) {
    const designs = (this.designs = new Designs(sources));
    const claims = (this.claims = new Claims(designs, runner));
    this.checks = new Checks(
      designs,
      claims,
      runner,
      (design) => this.leftOut.get(designKey(design)) ?? [],
    );
    const known = (design: DesignId): CheckResult | undefined => this.knownCheck(design)?.result;
    this.generator = new Generator(sources, runner);
    this.comparer = new Comparer(claims, runner, this.generator);
    this.views = new Views(designs, known);
    this.probe = new Probe(claims, runner, known);
    this.power = new Power(claims, runner);
    const scope = (this.scope = new Scope(designs));
    this.timing = new TextTiming(claims, this.probe, scope);
    this.hints = new Hints(designs, scope);
    this.navigation = new Navigation(sources);
    this.hierarchy = new InstanceTree(designs, scope);
  }

  modulesIn(file: string): readonly ModuleOutline[] {
    return this.designs
      .hardwareIn(file)
      .map((module) => ({ ...idOf(module), place: this.designs.place(module) }))
      .filter(({ place }) => place.file === file);
  }

  /** The modules that nothing comes out of. Answers without elaborating. */
  testbenchesIn(file: string): readonly ModuleOutline[] {
    return this.sources
      .parsed(file)
      .modules.filter(isTestbench)
      .map((module) => ({ ...idOf(module), place: this.designs.place(module) }))
      .filter(({ place }) => place.file === file);
  }

  /** The lines on which a testbench is named, or one of its instances begins. */
  testbenchLines(file: string): readonly number[] {
    return this.testbenchesIn(file)
      .flatMap((bench) => {
        const instances = this.designs.testbenches.instancesIn({ ...bench, path: [] });
        return instances.length > 0 ? [bench, ...instances] : [];
      })
      .flatMap(({ place }) => (place.file === file ? place.line : []));
  }

  /** What is instantiated on `line`; else the likeliest, which are several where the user must choose. */
  designsUnderTest(bench: DesignId, line?: number, signal?: AbortSignal): Promise<UnderTest[]> {
    return designsUnderTest(this.claims, bench, line, signal);
  }

  /** The file's own modules, then every module above them, parents after children. */
  designsUsing(file: string): readonly DesignId[] {
    return this.scope.usersOf(file).map(idOf);
  }

  /**
   * `name`, or the root; or the multiplier inside a root that is a checker or something else. It is
   * settled. Throws UsageError with the candidates.
   */
  async chooseTop(
    files: readonly string[],
    name?: string,
    declarations: Declarations = {},
  ): Promise<DesignId> {
    const { module, uncovered } = await chooseTop(this.claims, files, name, declarations);
    const design = idOf(module);
    this.leftOut.set(designKey(design), uncovered);
    await this.declare(design, declarations);
    return design;
  }

  /** Every design that gets a verdict, the outermost first. The declarations go to each that they fit. */
  async allDesigns(
    files: readonly string[],
    name?: string,
    declarations: Declarations = {},
  ): Promise<DesignId[]> {
    return (await allDesigns(this.claims, files, name, declarations)).map(idOf);
  }

  /** Throws UsageError for a `-G` flag that none of the designs takes. */
  requireParameterFlags(designs: readonly DesignId[]): void {
    requireParameterFlags(
      this.designs,
      designs.map((design) => this.designs.parsed(design)),
    );
  }

  /** Of the parameters in lists and `mulscope.json` that none of the designs takes. */
  parameterDiagnostics(designs: readonly DesignId[]): readonly Diagnostic[] {
    return parameterDiagnostics(
      this.designs,
      designs.map((design) => this.designs.parsed(design)),
    );
  }

  /** Rejects with UsageError where an expectation does not fit the design. */
  async declare(design: DesignId, declarations: Declarations): Promise<void> {
    this.claims.declare(design, declarations);
    await this.settle(design);
  }

  /** Has a worker infer what the design is held to. Until then it has no spec, and wants no verdict. */
  async settle(design: DesignId, signal?: AbortSignal): Promise<void> {
    await this.claims.settle(design, signal);
  }

  /** Stops the background work that the edits so far have made useless. */
  dropOutdated(): void {
    this.claims.dropOutdated();
  }

  isSettled(design: DesignId): boolean {
    return this.claims.isSettled(design);
  }

  /** The warning for a root that gets no verdict, though it is little more than wiring around a multiplier. */
  async wrapperDiagnostics(design: DesignId, signal?: AbortSignal): Promise<readonly Diagnostic[]> {
    return this.timing.isInstantiated(design)
      ? []
      : wrapperDiagnostics(this.claims, design, signal);
  }

  figures(design: DesignId): Figures {
    return figuresOf(this.designs.elaborate(design));
  }

  report(design: DesignId): DesignReport {
    return reportOf(this.designs, this.designs.elaborate(design));
  }

  /** Of the top module's nets, least significant bit first. */
  arrivals(design: DesignId): ReadonlyMap<string, readonly number[]> {
    return arrivalsOf(this.designs.elaborate(design));
  }

  /** Nets and operators are those of the instance that `timing` shows. */
  describe(file: string, position: Position): Description | undefined {
    return describe(this.designs, this.timing, this.power, file, position);
  }

  /** What may be typed here, inside a directive. */
  completions(file: string, position: Position): readonly Completion[] {
    return completions(this.designs, file, position);
  }

  /** Of the file's text, outside its ignored modules. */
  syntaxDiagnostics(file: string): readonly Diagnostic[] {
    return syntaxDiagnostics(this.designs, file);
  }

  /**
   * Syntax and structure of the file's modules, each taken alone. Some may lie in included files.
   * With `choice`, the structure is only that of some modules.
   */
  fileDiagnostics(file: string, choice?: LintChoice): readonly Diagnostic[] {
    return fileDiagnostics(this.designs, file, choice);
  }

  /** Does the long part of `fileDiagnostics` for one module. */
  lint(design: DesignId): void {
    const module = this.designs.elaborate(design);
    lint(module, module);
  }

  /** Syntax and structure of every module in the design, with the parameters that it gives them. */
  designDiagnostics(design: DesignId): readonly Diagnostic[] {
    return designDiagnostics(this.designs, this.designs.elaborate(design));
  }

  /** It has a spec, or an `expect` or `approximate` directive, and is not ignored. */
  wantsVerdict(design: DesignId): boolean {
    if (isIgnored(this.designs.parsed(design))) return false;
    const { specs, contract, isInferred, isApproximate } = this.claims.of(design);
    return specs.length + contract.uncovered.length > 0 || !isInferred || isApproximate;
  }

  /** Writes what was inferred as directives. */
  specFix(design: DesignId): Fix | undefined {
    return writeContractFix(this.designs, this.claims.of(design));
  }

  /** Absent where the module has nothing to be held to, or is too broken to tell. */
  spec(design: DesignId): SpecInfo | undefined {
    const { specs, contract, isApproximate, protocol } = this.claims.of(design);
    if (specs.length === 0) return undefined;
    return {
      text: textOf(contract.cases.flatMap(({ spec, isFlag }) => (isFlag ? [] : spec))),
      approximate: isApproximate,
      inputs: specs[0].inputs.map(wordInfo),
      outputs: specs[0].outputs.map(wordInfo),
      latency: protocol?.latency,
    };
  }

  /** The best result so far for the design as it is now. Never starts work. */
  knownCheck(design: DesignId): CheckReport | undefined {
    return this.checks.known(design);
  }

  /** Runs in workers. The result is remembered for `knownCheck` if it is the best so far. */
  check(design: DesignId, options: CheckOptions, control?: JobControl): Promise<CheckReport> {
    return this.checks.check(design, options, control);
  }

  /** Seeks the cause of the known mismatch, once, and then answers as `knownCheck` does. */
  async locateFaults(
    design: DesignId,
    seconds: number,
    control?: JobControl,
  ): Promise<CheckReport | undefined> {
    await this.checks.locate(design, seconds, control);
    return this.knownCheck(design);
  }

  /**
   * Each vector gives every input, by word or port name, as text: decimal, `0x…`, `0b…` or a Verilog
   * literal. Works on any module. Rejects with UsageError for a bad name or value.
   */
  async simulate(
    design: DesignId,
    vectors: readonly Values[],
    control?: JobControl,
  ): Promise<readonly VectorResult[]> {
    return simulateDesign(
      this.runner,
      dutOf(await this.claims.settle(design, control?.signal)),
      vectors,
      control,
    );
  }

  /** Stops the workers. */
  dispose(): Promise<void> {
    return this.runner.dispose();
  }
}
