import type { PowerSettings } from '../../../server/src/protocol';

/** What the extension sends to a page. An event, such as progress, needs no new view. */
export type ToPage<View, Event> =
  | {
      readonly kind: 'translations';
      readonly language: string;
      readonly bundle: Record<string, string>;
    }
  | { readonly kind: 'view'; readonly view: View }
  | { readonly kind: 'event'; readonly event: Event };

export interface Order {
  readonly column: string;
  readonly isReversed: boolean;
}

export type StimulusMessage =
  | { readonly kind: 'chooseTrace' }
  | { readonly kind: 'cancel' }
  | { readonly kind: 'run'; readonly settings: PowerSettings };
