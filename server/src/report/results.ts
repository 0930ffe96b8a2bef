import type { GateSymbol } from '../cells/symbol';
import type { Place } from '../common/place';
import type { CellCount, Figures, ModuleFigures } from '../cost/results';
import type { PortInfo } from '../netlist/ports';
import type { PathStep, TimingPath } from '../timing/results';

export type { GateSymbol };
export type ReportFormat = 'md' | 'csv' | 'html';

/** A report with its numbers written out. The first row of a table is its heading. */
export interface WrittenReport {
  readonly notes: readonly string[];
  readonly tables: readonly {
    readonly title: string;
    readonly rows: readonly (readonly string[])[];
    readonly wordColumns: readonly number[];
  }[];
}

export interface ShownStep extends PathStep {
  /** Absent on the start, on a register and where the cell has no usual symbol. */
  readonly symbol?: GateSymbol;
  /** Each with the place where it is instantiated. */
  readonly instances: readonly (PathStep['instances'][number] & { readonly place: Place })[];
}

export interface ShownPath {
  readonly endpoint: string;
  readonly arrival: number;
  /** Against the design's delay; absent where the endpoint reaches no output. */
  readonly slack?: number;
  /** Without its start and any register at its end. */
  readonly gates: number;
  readonly steps: readonly ShownStep[];
}

/** An endpoint, and the slowest path to it in brief. */
export interface OutputBit {
  readonly net: string;
  readonly arrival: number;
  readonly slack: number;
  readonly start: string;
  readonly gates: number;
}

export interface OutputPort {
  readonly name: string;
  /** Least significant first. */
  readonly bits: readonly OutputBit[];
}

export interface DesignView extends Omit<DesignReport, 'criticalPath' | 'stages'> {
  /** The places with which its columns of figures line up. */
  readonly decimals: { readonly cost: number; readonly delay: number };
  readonly outputs: readonly OutputPort[];
  /** One for each output bit and register, the slowest first. */
  readonly worstPaths: readonly OutputBit[];
  /** The worst path of each stage. Empty in a combinational design. */
  readonly stages: readonly OutputBit[];
  /** Absent where the design has no output and no net was asked for. */
  readonly path?: ShownPath;
  /** The net that was asked for, if the design has none such. `path` is then the critical path. */
  readonly missingNet?: string;
}

/** With neither, or where the design has none such, the critical path. */
export interface PathChoice {
  readonly net?: string;
  /** From 1. */
  readonly stage?: number;
}

export interface NetMatch {
  /** With its instance path. */
  readonly net: string;
  readonly width: number;
  /** Of its latest bit. */
  readonly arrival: number;
}

export interface DesignReport<Steps = readonly PathStep[]> extends Figures {
  readonly top: string;
  readonly place: Place;
  readonly library: string;
  readonly ports: readonly PortInfo[];
  /** Over the whole hierarchy, in the library's order. */
  readonly cells: readonly CellCount[];
  /** The top first. */
  readonly modules: readonly ModuleFigures[];
  /** Absent where the design has no path. */
  readonly criticalPath?: TimingPath<Steps>;
  /** The worst path of each stage, from the inputs on. Empty in a combinational design. */
  readonly stages: readonly TimingPath[];
  /** Over the whole hierarchy. Their logic is part of `transistors`. */
  readonly romBits: number;
  readonly ramBits: number;
}

/** Its critical path is made as it is read, as it may be millions of gates long. */
export type LazyReport = DesignReport<Iterable<PathStep>>;
