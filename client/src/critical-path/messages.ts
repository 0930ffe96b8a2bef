import type { DesignView, ModuleTarget, PathChoice, Place } from '../../../server/src/protocol';

export type Part = 'path' | 'report';

/** What the panel shows. The page saves it, and VS Code hands it back after a window reload. */
export type PathTarget = ModuleTarget & PathChoice;

export type Cursor = Pick<Place, 'file' | 'line' | 'column'>;

export type PathView = { readonly target: PathTarget } & (
  { readonly view: DesignView; readonly part?: Part } | { readonly error: string }
);

export type FromPath =
  | { readonly kind: 'reveal'; readonly place: Place }
  | ({ readonly kind: 'choose' } & PathChoice)
  | { readonly kind: 'pickNet' }
  | { readonly kind: 'export'; readonly svg?: string };
