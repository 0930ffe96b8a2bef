// The code that adds a batch of 128 errors to running sums.
import {
  apply,
  Body,
  constant,
  shift,
  shuffle,
  slotTerm,
  type WasmTerm,
} from '../../simulation/simd/terms';
import { LIMB_BITS, transpose } from '../../simulation/simd/transpose';
import { NO_RESULT, op, simd, type WasmFunction } from '../../simulation/simd/wasm';

export interface Planes {
  readonly error: readonly WasmTerm[];
  readonly size: readonly WasmTerm[];
  readonly wrong: WasmTerm;
  readonly unknown: WasmTerm;
  readonly applies: WasmTerm;
  readonly hasSize: WasmTerm;
}

/** A slot of two 64-bit integers, each of which counts in units of 2^`shift`. */
export interface Accumulator {
  readonly slot: number;
  readonly shift: number;
}

export const COUNTS = ['applies', 'hasSize', 'wrong'] as const;
export type IntegerSum = (typeof COUNTS)[number] | 'absolute' | 'squared';

const ZERO = slotTerm(0);
const LOW_HALVES = constant(Int32Array.of(-1, 0, -1, 0));

/**
 * Numbers are cut into 32-bit limbs, and products of limbs into halves, so that the integer sums
 * are exact at any width for 2^24 batches.
 */
export class Kernel {
  readonly sums: Record<IntegerSum, Accumulator[]> = {
    applies: [],
    hasSize: [],
    wrong: [],
    absolute: [],
    squared: [],
  };
  /** The slot of two doubles that sum the relative errors. */
  readonly relative: number;
  /** The first of the slots that hold the bits of the worst error so far. */
  readonly worst: number;

  /** Appends its functions. The last returns whether a lane is unknown or worse than the worst. */
  constructor(
    planes: Planes,
    private readonly functions: WasmFunction[],
    public slots: number,
  ) {
    this.relative = this.allocate(1);
    this.worst = this.allocate(planes.error.length);
    const main = new Body();
    for (const count of COUNTS) {
      const bytes = apply(simd.i8PopCount, planes[count]);
      const words = main.keep(apply(simd.i32AddPairs, apply(simd.i16AddPairs, bytes)));
      this.addHalves(main, count, [words], 0, 0);
    }
    apply(simd.anyTrue, planes.wrong)(main.code);
    main.code.byte(op.i32IsZero).instruction(op.if, NO_RESULT);
    main.code.instruction(op.i32Const, 0).byte(op.return).byte(op.end);

    const errors = this.limbsOf(main, planes.error);
    const sizes = this.limbsOf(main, planes.size);
    errors.forEach((limb, index) => {
      const weight = index * LIMB_BITS;
      this.call(main, (body) => this.addHalves(body, 'absolute', limb, weight, weight));
      for (let other = 0; other <= index; other++) {
        // A product of two different limbs occurs twice in the square.
        const weightOfProduct = weight + other * LIMB_BITS + Number(other < index);
        this.call(main, (body) => this.addProducts(body, limb, errors[other], weightOfProduct));
      }
    });
    this.call(main, (body) => this.addRelative(body, errors, sizes));

    const exceeds = planes.error.reduce((below, bit, column) => {
      const differs = apply(simd.xor, bit, slotTerm(this.worst + column));
      return main.keep(apply(simd.select, bit, below, differs));
    }, ZERO);
    apply(simd.anyTrue, apply(simd.or, exceeds, planes.unknown))(main.code);
    functions.push(main.finish(true));
  }

  private allocate(count: number): number {
    this.slots += count;
    return this.slots - count;
  }

  private call(caller: Body, write: (body: Body) => void): void {
    const body = new Body();
    write(body);
    caller.code.instruction(op.call, this.functions.push(body.finish()) - 1);
  }

  /** Per limb, 32 vectors of four numbers. */
  private limbsOf(main: Body, planes: readonly WasmTerm[]): WasmTerm[][] {
    return Array.from({ length: Math.ceil(planes.length / LIMB_BITS) }, (_, limb) => {
      const first = this.allocate(LIMB_BITS);
      const rows = Array.from(
        { length: LIMB_BITS },
        (_, bit) => planes.at(limb * LIMB_BITS + bit) ?? ZERO,
      );
      this.call(main, (body) =>
        transpose(body, rows).forEach((numbers, row) => body.store(first + row, numbers)),
      );
      return rows.map((_, row) => slotTerm(first + row));
    });
  }

  /** Sums the lower and the upper halves of 64-bit lanes apart, each with its own weight. */
  private addHalves(
    body: Body,
    sum: IntegerSum,
    terms: WasmTerm[],
    ...shifts: [number, number]
  ): void {
    const slots = shifts.map(() => this.allocate(1));
    let [low, high] = slots.map(slotTerm);
    for (const term of terms) {
      const both = body.keep(term);
      low = body.keep(apply(simd.i64Add, low, apply(simd.and, both, LOW_HALVES)));
      high = body.keep(apply(simd.i64Add, high, shift(simd.i64ShiftRight, both, LIMB_BITS)));
    }
    [low, high].forEach((total, half) => {
      body.store(slots[half], total);
      this.sums[sum].push({ slot: slots[half], shift: shifts[half] });
    });
  }

  private addProducts(body: Body, xs: WasmTerm[], ys: WasmTerm[], weight: number): void {
    const products = xs.flatMap((x, row) =>
      [simd.i64MultiplyLow, simd.i64MultiplyHigh].map((times) => apply(times, x, ys[row])),
    );
    this.addHalves(body, 'squared', products, weight, weight + LIMB_BITS);
  }

  private addRelative(body: Body, errors: WasmTerm[][], sizes: WasmTerm[][]): void {
    const radix = constant(new Float64Array(2).fill(2 ** LIMB_BITS));
    const doubles = (limbs: WasmTerm[][], row: number, upper: boolean): WasmTerm =>
      limbs
        .map((limb) => (upper ? shuffle(limb[row], limb[row], (byte) => byte | 8) : limb[row]))
        .map((pair) => apply(simd.f64FromLow, pair))
        .reduceRight((high, low) => apply(simd.f64Add, apply(simd.f64Multiply, high, radix), low));

    let total = ZERO;
    for (let row = 0; row < LIMB_BITS; row++) {
      for (const upper of [false, true]) {
        const size = body.keep(doubles(sizes, row, upper));
        const ratio = apply(simd.f64Divide, doubles(errors, row, upper), size);
        const defined = apply(simd.and, ratio, apply(simd.f64NotEqual, size, ZERO));
        total = body.keep(apply(simd.f64Add, total, defined));
      }
    }
    body.store(this.relative, apply(simd.f64Add, slotTerm(this.relative), total));
  }
}
