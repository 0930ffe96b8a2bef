import type {
  ExportRequest,
  Failure,
  ModuleTarget,
  Moment,
  Reading,
  RunStimulus,
  Values,
} from '../../../server/src/protocol';

/** What outlives a window reload. */
export interface Saved extends Moment {
  readonly target: ModuleTarget;
  readonly values: Values;
  readonly showInText: boolean;
}

/** The end of a run, in words. */
export interface Outcome {
  readonly level: 'pass' | 'fail' | 'note';
  readonly title: string;
  readonly details: readonly string[];
  readonly figures?: readonly { readonly name: string; readonly value: string }[];
}

export interface FinishedRun {
  readonly outcome: Outcome;
  readonly failures: readonly Failure[];
  /** The state of the design that it speaks of, if it speaks of one. */
  readonly state?: string;
}

export interface SimulationView extends Saved {
  /** Counts the vectors that were loaded. The fields are the user's until it changes. */
  readonly loads: number;
  /** The last that could be made, which is out of date if there is an `error`. */
  readonly reading?: Reading;
  readonly error?: string;
  readonly running?: RunStimulus['kind'];
  readonly run?: FinishedRun;
  /** The name of the vector file that was last run. */
  readonly file?: string;
  /** How the last export ended. */
  readonly exported?: Outcome;
}

export type Step = 'next' | 'back' | 'restart';

export type ExportedVectors = 'current' | 'suite' | 'file';

export type FromSimulation =
  | { readonly kind: 'cancel' | 'chooseFile' | 'rerunFile' }
  | { readonly kind: 'type'; readonly values: Values }
  | { readonly kind: 'load'; readonly values: Values; readonly earlier?: Moment['earlier'] }
  | { readonly kind: 'cycle'; readonly cycle: number }
  | { readonly kind: 'step'; readonly by: Step }
  | { readonly kind: 'showInText'; readonly isOn: boolean }
  | { readonly kind: 'run'; readonly stimulus: RunStimulus }
  | {
      readonly kind: 'export';
      readonly format: ExportRequest['format'];
      readonly vectors: ExportedVectors;
    };
