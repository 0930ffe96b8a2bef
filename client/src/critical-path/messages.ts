import type { DesignView, ModuleTarget, PathChoice, Place } from '../../../server/src/protocol';

export type Part = 'path' | 'report';

/** What the panel shows. The page saves it, and VS Code hands it back after a window reload. */
export type Subject = ModuleTarget & PathChoice;

export type Cursor = Pick<Place, 'file' | 'line' | 'column'>;

export type ToWebview =
  | {
      readonly kind: 'translations';
      readonly language: string;
      readonly bundle: Record<string, string>;
    }
  | {
      readonly kind: 'view';
      readonly subject: Subject;
      readonly view: DesignView;
      readonly part?: Part;
    }
  | { readonly kind: 'error'; readonly subject: Subject; readonly message: string }
  | { readonly kind: 'cursor'; readonly cursor: Cursor };

export type FromWebview =
  /** The page has loaded, as it does each time that its tab comes back into view. */
  | { readonly kind: 'ready' }
  | { readonly kind: 'reveal'; readonly place: Place }
  | ({ readonly kind: 'choose' } & PathChoice)
  | { readonly kind: 'pickNet' }
  | { readonly kind: 'export'; readonly svg?: string };
