import type { Graph, Literal } from '../../logic/graph';
import { Levels } from '../../logic/levels';
import { Emitter } from './emit';
import { Code, instantiate, NO_RESULT, op, simd, VECTOR_BYTES, type WasmFunction } from './wasm';

export const LANES = 128;
export const LANE_BITS = 7;
/** 32-bit words that hold one signal's lanes. */
export const LANE_WORDS = 4;

/** The optimising compiler takes more than linear time on longer functions. */
const GATES_PER_FUNCTION = 1024;

/** The design and its reference side by side. */
export interface Miter {
  readonly graph: Graph;
  /** True for exactly the inputs on which the design breaks its spec. */
  readonly wrong: Literal;
  /** The inputs that a sweep runs through, the most often changed first. */
  readonly swept: readonly number[];
  readonly levels: Levels;
}

/** The gates of each level, cut into runs, from the level that changes least. */
export function runsByLevel({ graph, swept, levels }: Miter, ...roots: Literal[]): Int32Array[][] {
  const cone = graph.cone(...roots);
  return Array.from({ length: swept.length + 1 }, (_, depth) => {
    const gates = cone.filter((node) => levels.of(node * 2) === swept.length - depth);
    return Array.from({ length: Math.ceil(gates.length / GATES_PER_FUNCTION) }, (_, run) =>
      gates.subarray(run * GATES_PER_FUNCTION, (run + 1) * GATES_PER_FUNCTION),
    );
  });
}

/**
 * A miter compiled to WebAssembly SIMD. Each level has a function that computes its own gates and
 * calls the next level twice, flipping that level's input in between. So a sweep visits its inputs
 * in Gray-code order, and a gate is recomputed only when an input at or above its level has changed.
 */
export class Simulator {
  /** LANE_WORDS words per input. A swept input must be the same in all lanes. */
  readonly inputs: Int32Array;
  private readonly wrongLanes: Int32Array;
  private readonly rightLanes: number;
  private readonly main: () => number;

  constructor(miter: Miter) {
    const { graph, wrong, swept } = miter;
    const runs = runsByLevel(miter, wrong);
    const emitter = new Emitter(graph, runs.flat(), wrong);
    const functions: WasmFunction[] = [];
    const levels = runs.map((level) => {
      const code = new Code();
      for (const run of level) code.instruction(op.call, functions.push(emitter.emit(run)) - 1);
      return code;
    });

    levels.reverse().forEach((code, level) => {
      if (level === 0) {
        code.load(emitter.slotOf(wrong));
        if (emitter.isInverted(wrong)) code.simd(simd.not);
        code.simd(simd.anyTrue);
      } else {
        const inner = functions.length - 1;
        const slot = swept[level - 1] + 1;
        code.instruction(op.call, inner).instruction(op.if, NO_RESULT);
        code.instruction(op.i32Const, 1).byte(op.return).byte(op.end);
        code.base().load(slot).simd(simd.not).store(slot);
        code.instruction(op.call, inner);
      }
      functions.push({ vectorLocals: 0, returnsFlag: true, code });
    });

    const { exports, memory } = instantiate(functions, emitter.slots);
    this.main = exports.main as () => number;
    this.inputs = new Int32Array(memory, VECTOR_BYTES, graph.inputs * LANE_WORDS);
    this.wrongLanes = new Int32Array(memory, emitter.slotOf(wrong) * VECTOR_BYTES, LANE_WORDS);
    this.rightLanes = emitter.isInverted(wrong) ? -1 : 0;
  }

  /** Runs the lanes for every value of the swept inputs. Gives the bits of a vector that fails. */
  findMismatch(): Uint8Array | undefined {
    if (!this.main()) return undefined;
    const word = this.wrongLanes.findIndex((lanes) => lanes !== this.rightLanes);
    const wrong = this.wrongLanes[word] ^ this.rightLanes;
    const lowest = wrong & -wrong;
    return vectorIn(this.inputs, word, lowest);
  }

  /** The lanes that fail, as LANE_WORDS words. For a miter with no swept inputs. */
  failingLanes(): Int32Array {
    this.main();
    return this.wrongLanes.map((lanes) => lanes ^ this.rightLanes);
  }
}

/** The input bits of the lane that is bit `mask` of word `word`. */
export function vectorIn(inputs: Int32Array, word: number, mask: number): Uint8Array {
  return Uint8Array.from({ length: inputs.length / LANE_WORDS }, (_, input) =>
    inputs[input * LANE_WORDS + word] & mask ? 1 : 0,
  );
}

/** Gives an input the same value in every lane. */
export function hold(inputs: Int32Array, input: number, level: number): void {
  inputs.fill(-level, input * LANE_WORDS, (input + 1) * LANE_WORDS);
}
