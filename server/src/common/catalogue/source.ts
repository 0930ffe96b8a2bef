import type { CatalogueSection } from './entry';

export const sourceEntries = {
  'unreadable-file': { severity: 'error', message: 'Cannot read this file: {cause}.' },
} as const satisfies CatalogueSection;
