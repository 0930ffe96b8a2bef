export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface CatalogueEntry {
  readonly severity: Severity;
  /** English text with `{named}` placeholders. It is also the key of its translations. */
  readonly message: string;
}

export type CatalogueSection = Readonly<Record<string, CatalogueEntry>>;
