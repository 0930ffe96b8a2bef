import type { PowerSettings } from '../../../server/src/protocol';

/** What the extension sends to a page that shows one view, and runs with progress. */
export type ToPage<View, Progress> =
  | {
      readonly kind: 'translations';
      readonly language: string;
      readonly bundle: Record<string, string>;
    }
  | { readonly kind: 'view'; readonly view: View }
  | { readonly kind: 'progress'; readonly progress: Progress };

export interface Order {
  readonly column: string;
  readonly isReversed: boolean;
}

export type StimulusMessage =
  | { readonly kind: 'chooseTrace' }
  | { readonly kind: 'cancel' }
  | { readonly kind: 'run'; readonly settings: PowerSettings };
