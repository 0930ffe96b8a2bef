import type { CatalogueSection } from './entry';

export const designEntries = {
  unsupported: {
    severity: 'information',
    message: 'MulScope does not support {what}, so designs that use this module are unchecked.',
  },
  'limit-exceeded': {
    severity: 'error',
    message:
      'This goes past the limit "{limit}" of {value}. If it is meant, raise limits.{limit} in mulscope.json.',
  },
} as const satisfies CatalogueSection;
