/** Every bound on input. Each is well above what a 256×256 multiplier needs. */
export const defaultLimits = {
  /** Bytes in one source file. */
  fileBytes: 64 * 1024 * 1024,
  /** Tokens in one file after includes and macros. */
  tokens: 20_000_000,
  /** Tokens in one expression, where a long list counts as its first element. */
  expressionTokens: 1_000_000,
  /** Depth of blocks, concatenations, selects and calls inside each other. */
  nesting: 256,
  includeDepth: 32,
  macroDepth: 64,
  instanceDepth: 128,
  /** Different pairs of module and parameters in one design. */
  moduleVariants: 20_000,
  /** Turns of generate loops and procedural loops, and calls, in one module. */
  generateSteps: 500_000,
  /** Bits in one net, array or expression. */
  vectorBits: 1 << 20,
  /** Words in an array that is written by address and still built from flip-flops. A longer one is a RAM. */
  registerWords: 16,
  /** Gates in one design, the whole hierarchy counted. */
  gates: 3_000_000,
  /** Lines that are read from one vector or trace file. */
  vectorRows: 2_500_000,
};

export type Limits = Readonly<typeof defaultLimits>;
export type LimitName = keyof Limits;
/** Node's heap bounds input too, though it is no setting of ours. */
export type Bound = LimitName | 'memory';
