import type { CatalogueSection } from './entry';

export const syntaxEntries = {
  'syntax-error': { severity: 'error', message: 'Syntax error: {cause}.' },
  'undefined-macro': { severity: 'error', message: 'Macro `{name} is not defined.' },
  'recursive-macro': { severity: 'error', message: 'Macro `{name} uses itself.' },
  'include-not-found': { severity: 'error', message: 'The included file {name} was not found.' },
  'include-cycle': { severity: 'error', message: 'The file {name} includes itself.' },
} as const satisfies CatalogueSection;
