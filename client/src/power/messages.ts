import type {
  ModuleTarget,
  Place,
  PowerEstimate,
  PowerFailure,
  PowerSettings,
} from '../../../server/src/protocol';
import type { StimulusMessage } from '../panel/messages';

/** Enough to make the run again after a window reload. */
export interface Saved {
  readonly target: ModuleTarget;
  readonly settings: PowerSettings;
}

export interface PowerView extends Saved {
  readonly isRunning: boolean;
  /** Of the last run that ended well, which may have had other settings. */
  readonly estimate?: PowerEstimate;
  /** Present once the estimate is out of date. */
  readonly whyStale?: string;
  readonly failure?: PowerFailure;
}

export type FromPower = StimulusMessage | { readonly kind: 'reveal'; readonly place: Place };
