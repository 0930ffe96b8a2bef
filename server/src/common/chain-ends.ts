export const END = -1;

/** Follows chains of links to their ends. Chains that merge are walked once, however many ask. */
export class ChainEnds {
  private readonly ends: Int32Array;
  private readonly lengths: Int32Array;

  /** `next` gives END at the last node of a chain. There are no loops. */
  constructor(
    nodes: number,
    private readonly next: (node: number) => number,
  ) {
    this.ends = new Int32Array(nodes).fill(END);
    this.lengths = new Int32Array(nodes);
  }

  /** The last node, and the number of links that lead to it. */
  from(start: number): { end: number; links: number } {
    const { ends, lengths } = this;
    const way: number[] = [];
    let node = start;
    while (ends[node] === END) {
      const next = this.next(node);
      if (next === END) ends[node] = node;
      else {
        way.push(node);
        node = next;
      }
    }
    way.forEach((passed, index) => {
      ends[passed] = ends[node];
      lengths[passed] = lengths[node] + way.length - index;
    });
    return { end: ends[start], links: lengths[start] };
  }
}
