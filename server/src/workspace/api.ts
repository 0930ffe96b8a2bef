import type { Diagnostic } from '../common/diagnostic';
import type { Position } from '../common/place';
import type { Generator } from '../generate/generator';
import type { Hints } from '../ide/hints';
import type { Navigation } from '../ide/navigation';
import type { TextTiming } from '../ide/timing';
import type { Power } from '../power/estimates';
import type { SourceSet } from '../project/sources/source-set';
import type { Comparer } from '../report/compare';
import type { Views } from '../report/views';
import type { Probe } from '../testbench/probe';
import type {
  CheckOptions,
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
  Suspect,
  VectorResult,
} from './results';

export interface CheckReport {
  readonly result: CheckResult;
  /** The mismatch, or the error bounds that are broken or unconfirmed. */
  readonly diagnostics: readonly Diagnostic[];
  /** The likeliest first. Empty until `locateFaults` has run, as `repairs` is. */
  readonly suspects: readonly Suspect[];
  readonly repairs: readonly Fix[];
  /** Ends a mismatch by declaring the design approximate. */
  readonly concession?: Fix;
}

/**
 * The one facade over the engine. Every answer is for the sources as they are now, and is cached
 * until an edit touches it. A method that takes a DesignId throws UsageError if that module is gone.
 */
export interface Workspace {
  readonly sources: SourceSet;
  readonly generator: Generator;
  readonly comparer: Comparer;
  readonly views: Views;
  readonly probe: Probe;
  readonly power: Power;
  readonly timing: TextTiming;
  readonly hints: Hints;
  readonly navigation: Navigation;

  modulesIn(file: string): readonly ModuleOutline[];
  /** The file's own modules, then every module above them, parents after children. */
  designsUsing(file: string): readonly DesignId[];
  /**
   * `name`, or the outermost module that `expect` fits, that has an `expect` directive or that is a
   * multiplier, or the only root. Throws UsageError with the candidates.
   */
  chooseTop(files: readonly string[], name?: string, expect?: readonly string[]): DesignId;
  /** Throws UsageError where an expectation does not fit the design. */
  declare(design: DesignId, declarations: Declarations): void;

  figures(design: DesignId): Figures;
  report(design: DesignId): DesignReport;
  /** Of the top module's nets, least significant bit first. */
  arrivals(design: DesignId): ReadonlyMap<string, readonly number[]>;
  /** Nets and operators are those of the instance that `timing` shows. */
  describe(file: string, position: Position): Description | undefined;
  /** What may be typed here, inside a directive. */
  completions(file: string, position: Position): readonly Completion[];

  /** Of the file's text, outside its ignored modules. */
  syntaxDiagnostics(file: string): readonly Diagnostic[];
  /** Syntax and structure of the file's modules, each taken alone. Some may lie in included files. */
  fileDiagnostics(file: string): readonly Diagnostic[];
  /** Syntax and structure of every module in the design, with the parameters that it gives them. */
  designDiagnostics(design: DesignId): readonly Diagnostic[];

  /** It has a spec, or an `expect` or `approximate` directive, and is not ignored. */
  wantsVerdict(design: DesignId): boolean;
  /** Writes the inferred spec as a directive. */
  specFix(design: DesignId): Fix | undefined;
  /** Absent where the module has nothing to be held to, or is too broken to tell. */
  spec(design: DesignId): SpecInfo | undefined;
  /** The best result so far for the design as it is now. Never starts work. */
  knownCheck(design: DesignId): CheckReport | undefined;
  /** Runs in workers. The result is remembered for `knownCheck` if it is the best so far. */
  check(design: DesignId, options: CheckOptions, control?: JobControl): Promise<CheckReport>;
  /** Seeks the cause of the known mismatch, once, and then answers as `knownCheck` does. */
  locateFaults(
    design: DesignId,
    seconds: number,
    control?: JobControl,
  ): Promise<CheckReport | undefined>;
  /**
   * Each vector gives every input, by word or port name, as text: decimal, `0x…`, `0b…` or a Verilog
   * literal. Works on any module. Rejects with UsageError for a bad name or value.
   */
  simulate(
    design: DesignId,
    vectors: readonly Readonly<Record<string, string>>[],
    control?: JobControl,
  ): Promise<readonly VectorResult[]>;

  /** Stops the workers. */
  dispose(): Promise<void>;
}
