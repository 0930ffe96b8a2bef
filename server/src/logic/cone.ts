import { IntList } from '../common/int-list';
import { nodeOf, type Graph } from './graph';

/** The gates that some roots depend on, with the way from each node to its readers. */
export class Cone {
  /** In topological order. */
  readonly gates: Int32Array;
  private readonly readerStart: Int32Array;
  private readonly readerList: Int32Array;

  constructor(
    readonly graph: Graph,
    roots: Iterable<number>,
  ) {
    const inside = new Uint8Array(graph.size);
    const start = new Int32Array(graph.size + 1);
    const gates = new IntList();
    for (const root of roots) inside[root] = 1;
    for (let node = graph.size - 1; node >= graph.firstGate; node--) {
      if (!inside[node]) continue;
      gates.push(node);
      for (const operand of this.operands(node)) {
        inside[operand] = 1;
        start[operand]++;
      }
    }
    for (let node = 0; node < graph.size; node++) start[node + 1] += start[node];
    this.gates = gates.toArray().reverse();
    this.readerList = new Int32Array(start[graph.size]);
    for (const node of this.gates)
      for (const operand of this.operands(node)) this.readerList[--start[operand]] = node;
    this.readerStart = start;
  }

  operands(gate: number): [number, number] {
    return [nodeOf(this.graph.left(gate)), nodeOf(this.graph.right(gate))];
  }

  readerCount(node: number): number {
    return this.readerStart[node + 1] - this.readerStart[node];
  }

  reader(node: number, index: number): number {
    return this.readerList[this.readerStart[node] + index];
  }

  readers(node: number): Int32Array {
    return this.readerList.subarray(this.readerStart[node], this.readerStart[node + 1]);
  }
}
