import type { DesignReport, Place } from '../../../server/src/lsp/protocol';

export type ToWebview =
  | {
      readonly kind: 'translations';
      readonly language: string;
      readonly bundle: Record<string, string>;
    }
  | { readonly kind: 'report'; readonly report: DesignReport }
  | { readonly kind: 'error'; readonly module: string; readonly message: string };

export type FromWebview =
  /** The page has loaded, as it does each time that its tab comes back into view. */
  { readonly kind: 'ready' } | { readonly kind: 'reveal'; readonly place: Place };
