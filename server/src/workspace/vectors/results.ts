// Apart from vector.ts, so that the protocol's types do not bring the engine into the client.
import type { Values } from '../probe/results';

export interface Vector {
  readonly inputs: Values;
  /** What the user says some of the outputs should be. */
  readonly expected?: Values;
  readonly origin?: { readonly file: string; readonly line: number };
}
