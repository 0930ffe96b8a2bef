import type { Failure, Moment, Reading, Values } from '../workspace/results';
import type { CheckAnswer, ModuleTarget } from './index';

export interface ProbeRequest extends ModuleTarget, Moment {
  /** As typed, by input name. An input that is left out is 0. */
  readonly values: Values;
  /** Whether hovers and inlay hints are to show this vector's values. */
  readonly showInText: boolean;
}

export type RunStimulus =
  | { readonly kind: 'corners' | 'exhaustive' }
  | { readonly kind: 'random'; readonly vectors: number }
  | { readonly kind: 'file'; readonly file: string };

export interface RunRequest extends ModuleTarget {
  readonly stimulus: RunStimulus;
}

export interface FileRun {
  readonly vectors: number;
  /** Those that a spec, or an expected value in the file, judged. */
  readonly checked: number;
  readonly failed: number;
  /** Those that an approximate design gets wrong. */
  readonly inexact: number;
  /** Columns that name nothing in the design. */
  readonly ignored: readonly string[];
}

export type RunAnswer = {
  /** The `state` of the design that was run. */
  readonly state: string;
  /** Some of the vectors that fail. */
  readonly failures: readonly Failure[];
} & ({ readonly check: CheckAnswer } | { readonly file: FileRun });

export interface ExportRequest extends ModuleTarget {
  readonly format: 'vcd' | 'testbench';
  readonly destination: string;
  /** These come first, and then those of `more`. */
  readonly vectors: readonly Values[];
  readonly more?: 'suite' | { readonly file: string };
}

/** Files are given as URIs. */
export interface SimulationRequests {
  'mulscope/probe': { params: ProbeRequest; result: Reading };
  'mulscope/clearProbe': { params: object; result: null };
  /** Ends the run before it. The result is null if it is itself ended. */
  'mulscope/run': { params: RunRequest; result: RunAnswer | null };
  'mulscope/cancelRun': { params: object; result: null };
  /** Writes the file, unless that would replace one of another kind. */
  'mulscope/exportVectors': { params: ExportRequest; result: { readonly vectors: number } };
}

export interface RunProgress {
  /** From 0 to 1. */
  readonly fraction: number;
  /** The percentage and the time left. */
  readonly text: string;
}

declare module './index' {
  interface Notifications {
    'mulscope/runProgress': RunProgress;
  }
}
