import type {
  ModuleTarget,
  Place,
  PowerEstimate,
  PowerFailure,
  PowerSettings,
} from '../../../../server/src/lsp/protocol';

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

export type ToPower =
  | {
      readonly kind: 'translations';
      readonly language: string;
      readonly bundle: Record<string, string>;
    }
  | { readonly kind: 'view'; readonly view: PowerView }
  | { readonly kind: 'progress'; readonly percentage: number };

export type FromPower =
  | { readonly kind: 'ready' | 'chooseTrace' | 'cancel' }
  | { readonly kind: 'run'; readonly settings: PowerSettings }
  | { readonly kind: 'reveal'; readonly place: Place };
