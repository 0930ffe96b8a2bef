import type { Front } from '../../../server/src/protocol';

export interface FrontView {
  readonly front: Front;
  readonly words: Readonly<
    Record<
      'heading' | 'about' | 'delay' | 'cost' | 'product' | 'energy' | 'encoding' | 'best' | 'open',
      string
    >
  >;
}

export interface FromFront {
  readonly kind: 'open';
  readonly point: number;
}
