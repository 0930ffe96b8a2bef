import { Code, op, simd, type WasmFunction } from './wasm';

/** Code that leaves one vector on the stack. */
export type Term = (code: Code) => void;

export const slotTerm =
  (slot: number): Term =>
  (code) =>
    code.load(slot);

export const apply =
  (instruction: number, ...operands: Term[]): Term =>
  (code) => {
    for (const operand of operands) operand(code);
    code.simd(instruction);
  };

/** `bits` is below 64, where the signed and unsigned encodings agree. */
export const shift = (instruction: number, operand: Term, bits: number): Term =>
  apply(instruction, operand, (code) => code.instruction(op.i32Const, bits));

export const constant =
  (lanes: Int32Array | Float64Array): Term =>
  (code) =>
    code.simd(simd.constant).append(new Uint8Array(lanes.buffer));

/** Picks bytes by number: 0 to 15 from `first`, 16 to 31 from `second`. */
export const shuffle =
  (first: Term, second: Term, pick: (byte: number) => number): Term =>
  (code) => {
    apply(simd.shuffle, first, second)(code);
    code.append(Array.from({ length: 16 }, (_, byte) => pick(byte)));
  };

/** Builds a straight-line function out of terms. */
export class Body {
  readonly code = new Code();
  private locals = 0;

  /** Computes the term now, for use as often as needed. */
  keep(term: Term): Term {
    const local = this.locals++;
    term(this.code);
    this.code.instruction(op.localSet, local);
    return (code) => code.instruction(op.localGet, local);
  }

  store(slot: number, term: Term): void {
    term(this.code.base());
    this.code.store(slot);
  }

  finish(returnsFlag = false): WasmFunction {
    return { vectorLocals: this.locals, returnsFlag, code: this.code };
  }
}
