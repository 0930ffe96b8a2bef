import { nodeOf, type Graph, type Literal } from '../../logic/graph';
import { Code, op, simd, type WasmFunction } from './wasm';

/** Turns runs of gates into functions. Only values that leave their run go through memory. */
export class Emitter {
  /** Slot 0 stays false, and input i has slot i + 1. */
  slots: number;
  private readonly slot: Int32Array;
  private readonly local: Int32Array;
  private readonly run: Int32Array;
  private readonly isShared: Uint8Array;
  private readonly readsLeft: Int32Array;
  /** Whether a node is held inverted. Tracking that saves every NOT instruction. */
  private readonly inverted: Uint8Array;

  constructor(
    private readonly graph: Graph,
    runs: readonly Int32Array[],
    ...roots: Literal[]
  ) {
    this.slots = graph.firstGate;
    this.slot = new Int32Array(graph.size);
    for (let node = 0; node < graph.firstGate; node++) this.slot[node] = node;
    this.local = new Int32Array(graph.size);
    this.run = new Int32Array(graph.size).fill(-1);
    this.isShared = new Uint8Array(graph.size);
    this.readsLeft = new Int32Array(graph.size);
    this.inverted = new Uint8Array(graph.size);

    const countRead = (node: number, run: number): void => {
      if (this.run[node] === run) this.readsLeft[node]++;
      else this.isShared[node] = 1;
    };
    runs.forEach((gates, run) => {
      for (const node of gates) {
        this.run[node] = run;
        countRead(nodeOf(graph.left(node)), run);
        countRead(nodeOf(graph.right(node)), run);
      }
    });
    for (const root of roots) this.isShared[nodeOf(root)] = 1;
  }

  /** Call it for each run in turn. */
  emit(gates: Int32Array): WasmFunction {
    const code = new Code();
    const freeLocals: number[] = [];
    let vectorLocals = 0;
    const read = (literal: Literal, run: number): void => {
      const node = nodeOf(literal);
      if (this.run[node] !== run) code.load(this.slot[node]);
      else {
        code.instruction(op.localGet, this.local[node]);
        if (--this.readsLeft[node] === 0) freeLocals.push(this.local[node]);
      }
    };

    for (const node of gates) {
      let x = this.graph.left(node);
      let y = this.graph.right(node);
      if (this.isInverted(x)) [x, y] = [y, x];
      read(x, this.run[node]);
      read(y, this.run[node]);
      const inversions = Number(this.isInverted(x)) + Number(this.isInverted(y));
      const isXor = this.graph.isXor(node);
      code.simd(isXor ? simd.xor : andByInversions[inversions]);
      this.inverted[node] = isXor ? inversions & 1 : inversions >> 1;

      const local = (this.local[node] = freeLocals.pop() ?? vectorLocals++);
      code.instruction(op.localSet, local);
      if (this.isShared[node]) {
        this.slot[node] = this.slots++;
        code.base().instruction(op.localGet, local).store(this.slot[node]);
      }
      if (this.readsLeft[node] === 0) freeLocals.push(local);
    }
    return { vectorLocals, returnsFlag: false, code };
  }

  slotOf(literal: Literal): number {
    return this.slot[nodeOf(literal)];
  }

  /** Whether the literal is the inverse of what its node's slot or local holds. */
  isInverted(literal: Literal): boolean {
    return (literal & 1) !== this.inverted[nodeOf(literal)];
  }
}

const andByInversions = [simd.and, simd.andNot, simd.or];
