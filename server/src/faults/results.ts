import type { Place } from '../common/place';

export interface Suspect {
  readonly place: Place;
  readonly message: string;
}
