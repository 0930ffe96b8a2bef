import { timeSliced } from '../common/time-slice';

/** Vectors end to end in one array, which costs the heap nothing and goes to a worker at once. */
export interface PackedVectors {
  readonly length: number;
  /** Input bits in each vector. */
  readonly width: number;
  readonly levels: Uint8Array;
}

export async function packed(
  vectors: Iterable<Uint8Array>,
  width: number,
  signal?: AbortSignal,
): Promise<PackedVectors> {
  const checkpoint = timeSliced(signal);
  let levels = new Uint8Array(width);
  let length = 0;
  for (const vector of vectors) {
    if (length * width === levels.length) {
      const full = levels;
      levels = new Uint8Array(2 * full.length);
      levels.set(full);
    }
    levels.set(vector, width * length++);
    await checkpoint();
  }
  return { length, width, levels };
}

export function sliceOf({ width, levels }: PackedVectors, from: number, to: number): PackedVectors {
  return { length: to - from, width, levels: levels.slice(from * width, to * width) };
}

export function* unpacked({ length, width, levels }: PackedVectors): Generator<Uint8Array> {
  for (let at = 0; at < length; at++) yield levels.subarray(at * width, (at + 1) * width);
}
