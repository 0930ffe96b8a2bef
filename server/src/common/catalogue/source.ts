import type { CatalogueSection } from './entry';

export const sourceEntries = {
  'unreadable-file': { severity: 'error', message: 'Cannot read this file: {cause}.' },
  'missing-file': { severity: 'error', message: 'There is no file {path}.' },
  'missing-folder': { severity: 'warning', message: 'There is no folder {path}.' },
  'invalid-file-list': { severity: 'error', message: 'This entry is ignored: {cause}.' },
  'invalid-json': { severity: 'error', message: 'This is not valid JSON: {cause}.' },
  'invalid-setting': { severity: 'error', message: '{name} is ignored: it must be {expected}.' },
  'unknown-setting': {
    severity: 'warning',
    message: 'There is no setting {name}. The settings are {known}.',
  },
} as const satisfies CatalogueSection;
