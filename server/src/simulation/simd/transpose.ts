import { apply, constant, shift, shuffle, type Body, type WasmTerm } from './terms';
import { simd } from './wasm';

export const LIMB_BITS = 32;

/** Swaps the upper `span` bits of each field of `low` with the lower ones of `high`. */
function exchange(body: Body, low: WasmTerm, high: WasmTerm, span: number): [WasmTerm, WasmTerm] {
  const mask = constant(new Int32Array(4).fill(0xffffffff / (2 ** span + 1)));
  const unequal = apply(simd.xor, shift(simd.i32ShiftRight, low, span), high);
  const moved = body.keep(apply(simd.and, unequal, mask));
  return [
    body.keep(apply(simd.xor, low, shift(simd.i32ShiftLeft, moved, span))),
    body.keep(apply(simd.xor, high, moved)),
  ];
}

/** Interleaves the bytes of two rows: one instruction for each, on every processor. */
function interleave(body: Body, low: WasmTerm, high: WasmTerm): WasmTerm[] {
  return [0, 8].map((half) =>
    body.keep(shuffle(low, high, (byte) => half + (byte >> 1) + (byte & 1) * 16)),
  );
}

/**
 * Turns 32 bit planes of 128 lanes into 32 vectors of four numbers. The lanes come out in another
 * order, which is the same on every call.
 */
export function transpose(body: Body, planes: readonly WasmTerm[]): WasmTerm[] {
  // First within bytes: row 8k + j then holds byte k of every eighth number.
  const rows: WasmTerm[] = [];
  for (let first = 0; first < LIMB_BITS; first += 8) {
    const group = planes.slice(first, first + 8).map((plane) => body.keep(plane));
    for (const span of [4, 2, 1]) {
      for (let row = 0; row < 8; row++) {
        if (row & span) continue;
        [group[row], group[row + span]] = exchange(body, group[row], group[row + span], span);
      }
    }
    rows.push(...group);
  }
  return rows.slice(0, 8).flatMap((_, row) => {
    const even = interleave(body, rows[row], rows[row + 16]);
    const odd = interleave(body, rows[row + 8], rows[row + 24]);
    return even.flatMap((half, index) => interleave(body, half, odd[index]));
  });
}
