import type { CriticalLine } from '../workspace/results';
import type { ModuleTarget } from './index';

/** Also the optional argument of `mulscope.selectInstance`. */
export interface InstanceTarget {
  readonly design: ModuleTarget;
  /** The names of the instances from the top down. Empty for the design's top, taken alone. */
  readonly path: readonly string[];
}

export interface InstanceChoice extends InstanceTarget {
  /** Its slack, arrival and parameters, in words. */
  readonly summary: string;
  readonly isSelected: boolean;
}

export interface DesignStatus {
  readonly design: ModuleTarget;
  /** Size and delay, with their change since the last save. */
  readonly figures: string;
}

export interface TimingRequests {
  /** Design by design, the worst first. */
  'mulscope/instances': { params: ModuleTarget; result: readonly InstanceChoice[] };
  /** A module in place of an instance goes back to that module's worst instance. */
  'mulscope/selectInstance': { params: InstanceTarget | ModuleTarget; result: null };
  /** Lines count from 1. Empty while the marks are switched off. */
  'mulscope/criticalLines': { params: { readonly uri: string }; result: readonly CriticalLine[] };
  /** Of the design in which the module at this line is shown. Null for one that shows no figures. */
  'mulscope/status': {
    params: { readonly uri: string; readonly line: number };
    result: DesignStatus | null;
  };
}
