import { remembered } from '../common/memo';
import type { Cone } from '../logic/cone';
import { Partition } from './partition';

/** What a node is to the proof. */
export const NodeKind = {
  /** Inside an adder or a counter. */
  Inner: 0,
  Linear: 1,
  /** Ahead of every linear node: an operand bit, a recoder, a multiple of an operand. */
  Early: 2,
} as const;

/** With more inner nodes than this, a block is tried as a whole before it is taken gate by gate. */
const MOST_INNER_NODES = 12;
export const NO_GROUP = -1;

/** The graph cut at its linear nodes. A block is inner nodes that touch, and the linear nodes that read them. */
export class Blocks {
  readonly kind: Uint8Array;
  /** Each is a large block with the blocks that share its inputs: a fast adder or a wide counter. */
  readonly groups: number[][] = [];
  readonly groupOf: Int32Array;
  private readonly blocks: Partition;
  private readonly members = new Map<number, number[]>();

  constructor(
    private readonly cone: Cone,
    isLinear: Uint8Array,
  ) {
    const { graph, gates } = cone;
    const kind = isLinear.map((linear, node) =>
      linear ? NodeKind.Linear : node < graph.firstGate ? NodeKind.Early : NodeKind.Inner,
    );
    this.kind = kind;
    this.blocks = new Partition(graph.size);
    for (const gate of gates) {
      if (kind[gate] === NodeKind.Inner && this.readsOnlyEarly(gate)) kind[gate] = NodeKind.Early;
      for (const operand of cone.operands(gate))
        if (kind[operand] === NodeKind.Inner) this.blocks.join(gate, operand);
    }
    for (const gate of gates) {
      if (kind[gate] !== NodeKind.Early)
        remembered(this.members, this.blocks.find(gate), () => []).push(gate);
    }
    this.groupOf = new Int32Array(graph.size).fill(NO_GROUP);
    this.formGroups();
  }

  readsOnlyEarly(gate: number): boolean {
    return this.cone.operands(gate).every((operand) => this.kind[operand] === NodeKind.Early);
  }

  blockOf(node: number): readonly number[] {
    return this.members.get(this.blocks.find(node)) ?? [];
  }

  private formGroups(): void {
    const { cone, kind } = this;
    const isLarge = (block: readonly number[]): boolean =>
      block.length > MOST_INNER_NODES &&
      block.filter((node) => kind[node] === NodeKind.Inner).length > MOST_INNER_NODES;
    const large = new Set<readonly number[]>([...this.members.values()].filter(isLarge));
    for (const seed of large) {
      const blocks = new Set([seed]);
      for (const block of blocks) {
        if (!large.delete(block)) continue;
        const inputs = new Set(
          block
            .flatMap((gate) => cone.operands(gate))
            .filter((node) => kind[node] === NodeKind.Linear),
        );
        for (const input of inputs) {
          for (const reader of cone.readers(input))
            if (this.groupOf[reader] === NO_GROUP) blocks.add(this.blockOf(reader));
        }
      }
      const group = [...blocks].flat();
      for (const node of group) this.groupOf[node] = this.groups.length;
      this.groups.push(group);
    }
  }
}
