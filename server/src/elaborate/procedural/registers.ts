import type { StorageKind } from '../../cells/cell';
import type { Span } from '../../common/place';
import type { WiredStorage } from '../context';

/** One flip-flop or latch, in nodes of the logic graph. */
export interface Register {
  readonly kind: StorageKind;
  readonly net: WiredStorage;
  readonly bit: number;
  readonly where: Span;
  /** Data, clock, clear and preset. */
  readonly pins: readonly number[];
  initial: number;
}
