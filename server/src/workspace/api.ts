import type { Diagnostic } from '../common/diagnostic';
import type { Position } from '../common/place';
import type {
  CheckOptions,
  CheckResult,
  Description,
  DesignId,
  DesignReport,
  Figures,
  JobControl,
  ModuleOutline,
  SpecInfo,
  VectorResult,
} from './results';
import type { SourceSet } from './sources/source-set';

export interface CheckReport {
  readonly result: CheckResult;
  /** The mismatch, if there is one. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The one facade over the engine. Every answer is for the sources as they are now, and is cached
 * until an edit touches it. A method that takes a DesignId throws UsageError if that module is gone.
 */
export interface Workspace {
  readonly sources: SourceSet;

  modulesIn(file: string): readonly ModuleOutline[];
  /** The file's own modules, then every module above them, parents after children. */
  designsUsing(file: string): readonly DesignId[];
  /** `name`, or the outermost multiplier, or the only root. Throws UsageError with the candidates. */
  chooseTop(files: readonly string[], name?: string): DesignId;

  figures(design: DesignId): Figures;
  report(design: DesignId): DesignReport;
  /** Of the top module's nets, least significant bit first. */
  arrivals(design: DesignId): ReadonlyMap<string, readonly number[]>;
  describe(file: string, position: Position): Description | undefined;

  /** Syntax and structure of the file's modules, each taken alone. Some may lie in included files. */
  fileDiagnostics(file: string): readonly Diagnostic[];
  /** Syntax and structure of every module in the design, with the parameters that it gives them. */
  designDiagnostics(design: DesignId): readonly Diagnostic[];

  /** Absent where the module is no multiplier, or is too broken to tell. */
  spec(design: DesignId): SpecInfo | undefined;
  /** The best result so far for the design as it is now. Never starts work. */
  knownCheck(design: DesignId): CheckReport | undefined;
  /** Runs in workers. The result is remembered for `knownCheck` if it is the best so far. */
  check(design: DesignId, options: CheckOptions, control?: JobControl): Promise<CheckReport>;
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
