import type { StorageKind } from '../cells/cell';
import type { Place } from '../common/place';

export interface PathStep {
  /** The driven bit, with its instance path: `u0.n[3]`. */
  readonly net: string;
  /** `input`, `constant` or a register on the first step. */
  readonly cell: string;
  /** On a register, which launches the path or, with a `pin`, captures it. */
  readonly storage?: StorageKind;
  /** The pin through which the path enters the cell. */
  readonly pin?: string;
  /** At the cell's output, where the library tells the two apart. */
  readonly edge?: 'rise' | 'fall';
  readonly delay: number;
  readonly arrival: number;
  /** From the top down to the instance that holds the gate; empty in the top module. */
  readonly instances: readonly { readonly name: string; readonly module: string }[];
  readonly place: Place;
}

export interface TimingPath<Steps = readonly PathStep[]> {
  /** The output bit where it ends, or a register's data pin: `sum[3]/D`. */
  readonly endpoint: string;
  readonly arrival: number;
  /** Against the design's delay. */
  readonly slack: number;
  readonly steps: Steps;
}
