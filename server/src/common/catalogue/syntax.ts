import type { CatalogueSection } from './entry';

export const syntaxEntries = {
  'syntax-error': { severity: 'error', message: 'Syntax error: {cause}.' },
} as const satisfies CatalogueSection;
