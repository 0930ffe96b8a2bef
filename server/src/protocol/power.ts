import type { Place } from '../common/place';
import type { PowerReport } from '../workspace/results';
import type { ModuleTarget } from './index';

export interface PowerSettings {
  /** `file` is the URI of a CSV file, which is read from the disk on each run. */
  readonly stimulus:
    { readonly kind: 'random' | 'narrow' } | { readonly kind: 'trace'; readonly file: string };
  readonly count?: number;
  readonly seed?: number;
}

export interface PowerRequest extends ModuleTarget, PowerSettings {
  /** Progress arrives as `$/progress` work-done reports under this token. */
  readonly workDoneToken?: string;
}

export interface PowerEstimate {
  readonly report: PowerReport;
  /** Worded as on the command line. */
  readonly texts: { readonly energy: string; readonly stimulus: string; readonly model: string };
  /** Of the sources that the report's places are in. */
  readonly revision: number;
}

export interface PowerFailure {
  readonly message: string;
  /** The row of the trace, or the design's first error. */
  readonly fault?: { readonly place: Place; readonly message?: string };
}

export interface PowerRequests {
  'mulscope/estimatePower': { params: PowerRequest; result: PowerEstimate | PowerFailure };
  /**
   * The last estimate, or null once the design or its library has changed. An edit that only moves
   * the text keeps it, with new places; `unchanged` says that those of `revision` still hold.
   */
  'mulscope/knownPower': {
    params: ModuleTarget & { readonly revision?: number };
    result: PowerEstimate | 'unchanged' | null;
  };
}
