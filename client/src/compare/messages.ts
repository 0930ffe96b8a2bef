import type {
  Compared,
  Contender,
  GenerateRequest,
  Lineup,
  Place,
  PowerFailure,
  PowerSettings,
} from '../../../server/src/protocol';
import type { StimulusMessage } from '../panel/messages';

/** Enough to make the comparison again after a window reload. */
export interface Saved {
  readonly lineup: Lineup;
  readonly settings: PowerSettings;
}

export interface CompareView extends Saved {
  readonly isRunning: boolean;
  /** Of the last run that ended well. */
  readonly result?: Compared;
  /** Present while the result is out of date. */
  readonly whyStale?: string;
  readonly failure?: PowerFailure;
}

export type FromCompare =
  | StimulusMessage
  | { readonly kind: 'add' }
  | { readonly kind: 'export' }
  | { readonly kind: 'remove'; readonly contender: Contender }
  | { readonly kind: 'open'; readonly request: Omit<GenerateRequest, 'library'> }
  | { readonly kind: 'reveal'; readonly place: Place };
