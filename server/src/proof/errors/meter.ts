import type { Literal } from '../../logic/graph';
import { Emitter } from '../../simulation/simd/emit';
import { hold, LANE_WORDS, runsByLevel, vectorIn } from '../../simulation/simd/simulator';
import { apply, slotTerm, type WasmTerm } from '../../simulation/simd/terms';
import {
  Code,
  instantiate,
  op,
  simd,
  VECTOR_BYTES,
  type WasmFunction,
} from '../../simulation/simd/wasm';
import type { ErrorGraph } from './error-graph';
import { Kernel, type IntegerSum } from './kernel';
import { noSums, RELATIVE_UNIT_BITS, type Sums, type Worst } from './tally';

/** Fixed point from a double, in two steps so that the scaling cannot overflow. */
function fixedPoint(value: number): bigint {
  const whole = Math.floor(value);
  const fraction = Math.round((value - whole) * 2 ** RELATIVE_UNIT_BITS);
  return (BigInt(whole) << BigInt(RELATIVE_UNIT_BITS)) + BigInt(fraction);
}

/** An error graph and its kernel, compiled to WebAssembly SIMD. */
export class ErrorMeter {
  /** LANE_WORDS words per input. */
  readonly inputs: Int32Array;
  worst?: Worst;
  private readonly emitter: Emitter;
  private readonly kernel: Kernel;
  private readonly memory: ArrayBuffer;
  private readonly words: Int32Array;
  /** Per level: recomputes it and the levels below, then runs the kernel. */
  private readonly steps: (() => number)[];

  constructor(private readonly errors: ErrorGraph) {
    const { graph, error, size, wrong, unknown, applies, hasSize } = errors;
    const roots = [...error, ...size, wrong, unknown, applies, hasSize];
    const runs = runsByLevel(errors, ...roots);
    const emitter = (this.emitter = new Emitter(graph, runs.flat(), ...roots));
    const functions: WasmFunction[] = runs.flat().map((run) => emitter.emit(run));

    const plane = (literal: Literal): WasmTerm => {
      const held = slotTerm(emitter.slotOf(literal));
      return emitter.isInverted(literal) ? apply(simd.not, held) : held;
    };
    const planes = {
      error: error.map(plane),
      size: size.map(plane),
      wrong: plane(wrong),
      unknown: plane(unknown),
      applies: plane(applies),
      hasSize: plane(hasSize),
    };
    let firstRun = functions.length;
    this.kernel = new Kernel(planes, functions, emitter.slots);
    runs.reverse().forEach(({ length }, level) => {
      const code = new Code();
      firstRun -= length;
      for (let run = 0; run < length; run++) code.instruction(op.call, firstRun + run);
      code.instruction(op.call, functions.length - 1);
      functions.push({ vectorLocals: 0, returnsFlag: true, code, name: `level${level}` });
    });

    const { exports, memory } = instantiate(functions, this.kernel.slots);
    this.steps = runs.map((_, level) => exports[`level${level}`] as () => number);
    this.memory = memory;
    this.words = new Int32Array(this.memory);
    this.inputs = new Int32Array(this.memory, VECTOR_BYTES, graph.inputs * LANE_WORDS);
  }

  /** Measures the lanes for every value of the swept inputs. Gives a vector whose result is `x`. */
  run(sweep = 0): Uint8Array | undefined {
    const { inputs, steps } = this;
    const { swept } = this.errors;
    for (const input of swept) hold(inputs, input, 0);
    // Gray-code order: each step flips one input, the one at its lowest set bit.
    for (let step = 1, level = swept.length; ; step++) {
      if (steps[level]()) {
        const unknown = this.lanesOf(this.errors.unknown);
        if (unknown.some(Boolean)) return this.firstVector(unknown);
        this.noteWorst(sweep);
      }
      level = 31 - Math.clz32(step & -step);
      if (level === swept.length) return undefined;
      const first = swept[level] * LANE_WORDS;
      for (let word = first; word < first + LANE_WORDS; word++) inputs[word] = ~inputs[word];
    }
  }

  /** What has been summed since the last call. */
  takeSums(): Sums {
    const sums = noSums();
    const integers = new BigUint64Array(this.memory);
    for (const [name, accumulators] of Object.entries(this.kernel.sums)) {
      for (const { slot, shift } of accumulators) {
        sums[name as IntegerSum] += (integers[slot * 2] + integers[slot * 2 + 1]) << BigInt(shift);
        hold(this.words, slot, 0);
      }
    }
    const relative = new Float64Array(this.memory, this.kernel.relative * VECTOR_BYTES, 2);
    sums.relative = fixedPoint(relative[0] + relative[1]);
    relative.fill(0);
    return sums;
  }

  private lanesOf(literal: Literal): Int32Array {
    const first = this.emitter.slotOf(literal) * LANE_WORDS;
    const lanes = this.words.slice(first, first + LANE_WORDS);
    return this.emitter.isInverted(literal) ? lanes.map((word) => ~word) : lanes;
  }

  private firstVector(lanes: Int32Array): Uint8Array {
    const word = lanes.findIndex(Boolean);
    return vectorIn(this.inputs, word, lanes[word] & -lanes[word]);
  }

  /** Narrows the lanes down to those with the largest error, from its top bit. */
  private noteWorst(sweep: number): void {
    let leaders: Int32Array = new Int32Array(LANE_WORDS).fill(-1);
    let error = 0n;
    for (let column = this.errors.error.length - 1; column >= 0; column--) {
      const ahead = this.lanesOf(this.errors.error[column]).map((set, word) => set & leaders[word]);
      const bit = Number(ahead.some(Boolean));
      if (bit) leaders = ahead;
      error = (error << 1n) | BigInt(bit);
      hold(this.words, this.kernel.worst + column, bit);
    }
    this.worst = { error, vector: this.firstVector(leaders), sweep };
  }
}
