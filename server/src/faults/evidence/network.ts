import { IntList } from '../../common/int-list';
import { FIRST_INPUT, ONE, UNKNOWN } from '../../netlist/circuit';

/** What a node computes: one of four functions, plus inversions. */
export const NodeCode = {
  Buffer: 0,
  And: 1,
  Or: 2,
  Xor: 3,
  Function: 3,
  InvertLeft: 4,
  InvertRight: 8,
  InvertResult: 16,
} as const;

export const UNDRIVEN = UNKNOWN;
export const ALL_LANES = -1;

/** Four numbers for each changed node: the node, its code and its two sources. */
export type Patch = readonly number[];
export const PATCH_STRIDE = 4;

/** A patch may read a node that comes later in the order. One that needs more passes is a loop. */
const MOST_PASSES = 12;

export function compute(code: number, left: number, right: number): number {
  const x = left ^ -((code >> 2) & 1);
  const y = right ^ -((code >> 3) & 1);
  const kind = code & NodeCode.Function;
  const value =
    kind === NodeCode.Buffer
      ? x
      : kind === NodeCode.And
        ? x & y
        : kind === NodeCode.Or
          ? x | y
          : x ^ y;
  return value ^ -(code >> 4);
}

export function countLanes(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Simulates 32 vectors at a time, and tries a change by following only the values that it alters. */
export class PatchableNetwork {
  /** Sources before readers, without constants and inputs. */
  readonly order: Int32Array;
  /** The pins that read node `n` are `readers[readerStart[n]]` up to `readers[readerStart[n + 1]]`. */
  readonly readerStart: Int32Array;
  readonly readers: Int32Array;
  private readonly rank: Int32Array;
  private readonly pending: Int32Array;
  private readonly undo = new IntList();

  constructor(
    readonly codes: Int32Array,
    readonly sources: Int32Array,
    readonly inputs: readonly number[],
    /** The node that is 1 where the design breaks its spec. */
    readonly wrong: number,
  ) {
    const size = codes.length;
    for (const input of inputs) sources[input * 2] = 0;
    const start = (this.readerStart = new Int32Array(size + 1));
    const waiting = new Uint8Array(size);
    sources.forEach((source, pin) => {
      if (source < FIRST_INPUT) return;
      start[source]++;
      waiting[pin >> 1]++;
    });
    for (let node = 1; node <= size; node++) start[node] += start[node - 1];
    this.readers = new Int32Array(start[size]);
    sources.forEach((source, pin) => {
      if (source >= FIRST_INPUT) this.readers[--start[source]] = pin;
    });

    const queue = new IntList();
    const isInput = new Set(inputs);
    for (const input of inputs) queue.push(input);
    for (let node = FIRST_INPUT; node < size; node++)
      if (waiting[node] === 0 && !isInput.has(node)) queue.push(node);
    for (let next = 0; next < queue.length; next++) {
      const node = queue.items[next];
      for (let at = start[node]; at < start[node + 1]; at++) {
        const reader = this.readers[at] >> 1;
        if (--waiting[reader] === 0) queue.push(reader);
      }
    }
    this.order = queue.toArray().subarray(inputs.length);
    this.rank = new Int32Array(size);
    this.order.forEach((node, rank) => (this.rank[node] = rank));
    this.pending = new Int32Array((size >> 5) + 1);
  }

  /** An `x` takes the value `unknown`: with random bits there, whatever depends on it goes wrong. */
  simulate(
    lanes: ArrayLike<number>,
    unknown: number,
    values = new Int32Array(this.codes.length),
  ): Int32Array<ArrayBuffer> {
    const { order, codes, sources } = this;
    values[ONE] = ALL_LANES;
    values[UNKNOWN] = unknown;
    this.inputs.forEach((input, index) => (values[input] = lanes[index]));
    for (let rank = 0; rank < order.length; rank++) {
      const node = order[rank];
      values[node] = compute(codes[node], values[sources[node * 2]], values[sources[node * 2 + 1]]);
    }
    return values;
  }

  /** The lanes that are wrong with the patch in place. Leaves the network and `values` as they were. */
  wrongWith(patch: Patch, values: Int32Array): number {
    const { codes, sources, undo } = this;
    const original: number[] = [];
    for (let at = 0; at < patch.length; at += PATCH_STRIDE) {
      const node = patch[at];
      original.push(node, codes[node], sources[node * 2], sources[node * 2 + 1]);
    }
    this.write(patch);
    let passes = 0;
    while (passes < MOST_PASSES && this.markUnsettled(patch, values)) {
      this.propagate(values);
      passes++;
    }
    const wrong = passes < MOST_PASSES ? values[this.wrong] : ALL_LANES;
    this.write(original);
    for (; undo.length > 0; undo.length -= 2)
      values[undo.items[undo.length - 2]] = undo.items[undo.length - 1];
    return wrong;
  }

  private write(patch: Patch): void {
    for (let at = 0; at < patch.length; at += PATCH_STRIDE) {
      const node = patch[at];
      this.codes[node] = patch[at + 1];
      this.sources[node * 2] = patch[at + 2];
      this.sources[node * 2 + 1] = patch[at + 3];
    }
  }

  private markUnsettled(patch: Patch, values: Int32Array): boolean {
    let isSettled = true;
    for (let at = 0; at < patch.length && isSettled; at += PATCH_STRIDE) {
      const value = compute(patch[at + 1], values[patch[at + 2]], values[patch[at + 3]]);
      isSettled = value === values[patch[at]];
    }
    if (isSettled) return false;
    for (let at = 0; at < patch.length; at += PATCH_STRIDE) {
      const rank = this.rank[patch[at]];
      this.pending[rank >> 5] |= 1 << rank;
    }
    return true;
  }

  private propagate(values: Int32Array): void {
    const { pending, order, rank, codes, sources, readers, readerStart, undo } = this;
    for (let word = 0; word < pending.length; word++) {
      while (pending[word] !== 0) {
        const lowest = pending[word] & -pending[word];
        pending[word] ^= lowest;
        const node = order[word * 32 + 31 - Math.clz32(lowest)];
        const value = compute(
          codes[node],
          values[sources[node * 2]],
          values[sources[node * 2 + 1]],
        );
        if (value === values[node]) continue;
        undo.push(node);
        undo.push(values[node]);
        values[node] = value;
        for (let at = readerStart[node]; at < readerStart[node + 1]; at++) {
          const next = rank[readers[at] >> 1];
          pending[next >> 5] |= 1 << next;
        }
      }
    }
  }
}
