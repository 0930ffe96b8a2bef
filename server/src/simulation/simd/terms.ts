import { Code, op, simd, type WasmFunction } from './wasm';

/** Code that leaves one vector on the stack. */
export type WasmTerm = (code: Code) => void;

export const slotTerm =
  (slot: number): WasmTerm =>
  (code) =>
    code.load(slot);

export const apply =
  (instruction: number, ...operands: WasmTerm[]): WasmTerm =>
  (code) => {
    for (const operand of operands) operand(code);
    code.simd(instruction);
  };

/** `bits` is below 64, where the signed and unsigned encodings agree. */
export const shift = (instruction: number, operand: WasmTerm, bits: number): WasmTerm =>
  apply(instruction, operand, (code) => code.instruction(op.i32Const, bits));

export const constant =
  (lanes: Int32Array | Float64Array): WasmTerm =>
  (code) =>
    code.simd(simd.constant).append(new Uint8Array(lanes.buffer));

/** Picks bytes by number: 0 to 15 from `first`, 16 to 31 from `second`. */
export const shuffle =
  (first: WasmTerm, second: WasmTerm, pick: (byte: number) => number): WasmTerm =>
  (code) => {
    apply(simd.shuffle, first, second)(code);
    code.append(Array.from({ length: 16 }, (_, byte) => pick(byte)));
  };

/** Builds a straight-line function out of terms. */
export class Body {
  readonly code = new Code();
  private locals = 0;

  /** Computes the term now, for use as often as needed. */
  keep(term: WasmTerm): WasmTerm {
    const local = this.locals++;
    term(this.code);
    this.code.instruction(op.localSet, local);
    return (code) => code.instruction(op.localGet, local);
  }

  store(slot: number, term: WasmTerm): void {
    term(this.code.base());
    this.code.store(slot);
  }

  finish(returnsFlag = false): WasmFunction {
    return { vectorLocals: this.locals, returnsFlag, code: this.code };
  }
}
