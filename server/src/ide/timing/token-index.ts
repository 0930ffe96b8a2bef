// From a token to what it stands for, without scanning a module's tables at each question.
import { memoise, remembered } from '../../common/memo';
import type { ElaboratedModule } from '../../elaborate/module';

/** Records of `stride` numbers, each of which starts with a token, chained by that token. */
class TokenIndex {
  /** Both hold a record's number plus 1, so that 0 ends a chain. */
  private readonly head: Int32Array;
  private readonly next: Int32Array;

  constructor(
    private readonly records: Int32Array,
    private readonly stride: number,
    tokens: number,
  ) {
    this.head = new Int32Array(tokens);
    this.next = new Int32Array(records.length / stride);
    for (let record = this.next.length - 1; record >= 0; record--) {
      const token = records[record * stride];
      this.next[record] = this.head[token];
      this.head[token] = record + 1;
    }
  }

  /** Each without its token. */
  *at(token: number): Generator<Int32Array> {
    for (let link = this.head[token]; link > 0; link = this.next[link - 1])
      yield this.records.subarray((link - 1) * this.stride + 1, link * this.stride);
  }
}

const mentionIndex = memoise(
  ({ mentions, ast }: ElaboratedModule) => new TokenIndex(mentions, 4, ast.last + 1),
);
const operatorIndex = memoise(
  ({ operators, ast }: ElaboratedModule) => new TokenIndex(operators, 2, ast.last + 1),
);

const instanceIndex = memoise(({ instances }: ElaboratedModule) => {
  const positions = new Map<number, number[]>();
  instances.forEach(({ nameSpan, moduleSpan }, position) => {
    for (const token of new Set([nameSpan.first, moduleSpan.first]))
      remembered(positions, token, () => []).push(position);
  });
  return positions;
});

/** The wires that a name stands for, over every turn of the loops around it, in rising order. */
export function wiresAt(module: ElaboratedModule, token: number): number[] {
  const wires = new Set<number>();
  for (const [net, offset, width] of mentionIndex(module).at(token)) {
    const first = module.nets[net].firstBit + offset;
    for (let wire = first; wire < first + width; wire++) wires.add(wire);
  }
  return [...wires].sort((a, b) => a - b);
}

/** The module's gates that an operator became part of. */
export function gatesAt(module: ElaboratedModule, token: number): number[] {
  return [...new Set(Array.from(operatorIndex(module).at(token), ([gate]) => gate))];
}

/** Positions in `module.instances` of those that have this token as their name or their module's. */
export function instancesAt(module: ElaboratedModule, token: number): readonly number[] {
  return instanceIndex(module).get(token) ?? [];
}
