import type { CatalogueSection } from './entry';

export const checkEntries = {
  mismatch: {
    severity: 'error',
    message:
      '{module} is wrong for {inputs}: expected {expected}, got {actual}. Checked against {spec}.',
  },
} as const satisfies CatalogueSection;
