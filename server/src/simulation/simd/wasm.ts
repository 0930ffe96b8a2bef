// The little of WebAssembly's binary format that straight-line logic needs.

const I32 = 0x7f;
const V128 = 0x7b;
export const op = {
  if: 0x04,
  end: 0x0b,
  return: 0x0f,
  call: 0x10,
  localGet: 0x20,
  localSet: 0x21,
  i32Const: 0x41,
  i32IsZero: 0x45,
} as const;
export const simd = {
  load: 0x00,
  store: 0x0b,
  constant: 0x0c,
  shuffle: 0x0d,
  not: 0x4d,
  and: 0x4e,
  andNot: 0x4f,
  or: 0x50,
  xor: 0x51,
  select: 0x52,
  anyTrue: 0x53,
  i8PopCount: 0x62,
  i16AddPairs: 0x7d,
  i32AddPairs: 0x7f,
  i32ShiftLeft: 0xab,
  i32ShiftRight: 0xad,
  i64ShiftRight: 0xcd,
  i64Add: 0xce,
  i64MultiplyLow: 0xde,
  i64MultiplyHigh: 0xdf,
  f64NotEqual: 0x48,
  f64Add: 0xf0,
  f64Multiply: 0xf2,
  f64Divide: 0xf3,
  f64FromLow: 0xff,
} as const;
export const NO_RESULT = 0x40;
const PAGE_BYTES = 65536;
export const VECTOR_BYTES = 16;

export class Code {
  private buffer = new Uint8Array(64);
  private length = 0;

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  unsigned(value: number): this {
    for (; value > 0x7f; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  append(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  sized(bytes: ArrayLike<number>): this {
    return this.unsigned(bytes.length).append(bytes);
  }

  instruction(code: number, operand: number): this {
    return this.byte(code).unsigned(operand);
  }

  simd(code: number): this {
    return this.instruction(0xfd, code);
  }

  /** Slots are addressed by offset alone, so every access starts from address 0. */
  base(): this {
    return this.instruction(op.i32Const, 0);
  }

  load(slot: number): this {
    return this.base().access(simd.load, slot);
  }

  /** Takes `base()` and a value from the stack. */
  store(slot: number): this {
    return this.access(simd.store, slot);
  }

  private access(code: number, slot: number): this {
    return this.simd(code).instruction(Math.log2(VECTOR_BYTES), slot * VECTOR_BYTES);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array((this.length + count) * 2);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** A function without parameters. */
export interface WasmFunction {
  readonly vectorLocals: number;
  readonly returnsFlag: boolean;
  readonly code: Code;
  /** The name to export it under. */
  readonly name?: string;
}

/** A module that exports its `memory`, its named functions, and its last function as `main`. */
function encodeModule(functions: readonly WasmFunction[], pages: number): Uint8Array<ArrayBuffer> {
  const name = (text: string): Uint8Array => new TextEncoder().encode(text);
  const types = new Code().append([2, 0x60, 0, 0, 0x60, 0, 1, I32]);
  const signatures = new Code().sized(functions.map(({ returnsFlag }) => Number(returnsFlag)));
  const memory = new Code().append([1, 0]).unsigned(pages);
  const exported = new Code().unsigned(2 + functions.filter((each) => each.name).length);
  functions.forEach((each, index) => {
    if (each.name) exported.sized(name(each.name)).instruction(0, index);
  });
  exported.sized(name('memory')).instruction(2, 0);
  exported.sized(name('main')).instruction(0, functions.length - 1);
  const bodies = new Code().unsigned(functions.length);
  for (const { vectorLocals, code } of functions) {
    const locals = new Code().instruction(1, vectorLocals).byte(V128);
    bodies.sized(locals.append(code.bytes).byte(op.end).bytes);
  }

  const module = new Code().append(name('\0asm')).append([1, 0, 0, 0]);
  const sections = { 1: types, 3: signatures, 5: memory, 7: exported, 10: bodies };
  for (const [id, content] of Object.entries(sections))
    module.byte(Number(id)).sized(content.bytes);
  return module.bytes;
}

/** Compiles the functions, with memory for so many vectors. */
export function instantiate(
  functions: readonly WasmFunction[],
  slots: number,
): { exports: WebAssembly.Exports; memory: ArrayBuffer } {
  const bytes = encodeModule(functions, Math.ceil((slots * VECTOR_BYTES) / PAGE_BYTES));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
  return { exports, memory: (exports.memory as WebAssembly.Memory).buffer };
}
