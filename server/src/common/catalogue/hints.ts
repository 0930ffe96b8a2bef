import type { CatalogueSection } from './entry';

export const hintEntries = {
  'late-input': {
    severity: 'hint',
    message: '{late} arrives after {early}, and the interchangeable pin {pin} is faster: {gain}.',
  },
  'cheaper-form': { severity: 'hint', message: "'{form}' is the same function: {gain}." },
  'constant-input': {
    severity: 'hint',
    message: "A gate here has a constant input. '{form}' is the same function: {gain}.",
  },
} as const satisfies CatalogueSection;
