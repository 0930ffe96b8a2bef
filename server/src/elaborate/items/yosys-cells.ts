import { Op } from '../../cells/patterns';
import { Flag, type LogicGraph } from '../bits/graph';

/** A single-bit gate. */
export interface YosysCell {
  readonly inputs: readonly string[];
  readonly output: 'Y';
  build(graph: LogicGraph, inputs: readonly number[]): number;
}

type Build = YosysCell['build'];

const not = (graph: LogicGraph, node: number): number => graph.gate(Op.Not, node);
const inverted =
  (build: Build): Build =>
  (graph, inputs) =>
    not(graph, build(graph, inputs));
const join =
  (op: Op): Build =>
  (graph, [a, b]) =>
    graph.gate(op, a, b);
const joinNot =
  (op: Op): Build =>
  (graph, [a, b]) =>
    graph.gate(op, a, not(graph, b));

const twoLevels =
  (inner: Op, outer: Op): Build =>
  (graph, inputs) => {
    const [a, b, c, d] = inputs;
    return graph.gate(
      outer,
      graph.gate(inner, a, b),
      inputs.length === 4 ? graph.gate(inner, c, d) : c,
    );
  };

/** The data inputs, then the selects, least significant first. */
const multiplexer =
  (selects: number): Build =>
  (graph, inputs) => {
    let level = inputs.slice(0, -selects);
    for (const select of inputs.slice(-selects)) {
      const below = level;
      level = Array.from({ length: below.length / 2 }, (_, pair) =>
        graph.multiplexer(select, below[2 * pair + 1], below[2 * pair], Flag.Written),
      );
    }
    return level[0];
  };

const cells: [name: string, inputs: string, build: Build][] = [
  ['BUF', 'A', (_, [a]) => a],
  ['NOT', 'A', (graph, [a]) => not(graph, a)],
  ['AND', 'AB', join(Op.And)],
  ['NAND', 'AB', inverted(join(Op.And))],
  ['OR', 'AB', join(Op.Or)],
  ['NOR', 'AB', inverted(join(Op.Or))],
  ['XOR', 'AB', join(Op.Xor)],
  ['XNOR', 'AB', inverted(join(Op.Xor))],
  ['ANDNOT', 'AB', joinNot(Op.And)],
  ['ORNOT', 'AB', joinNot(Op.Or)],
  ['AOI3', 'ABC', inverted(twoLevels(Op.And, Op.Or))],
  ['OAI3', 'ABC', inverted(twoLevels(Op.Or, Op.And))],
  ['AOI4', 'ABCD', inverted(twoLevels(Op.And, Op.Or))],
  ['OAI4', 'ABCD', inverted(twoLevels(Op.Or, Op.And))],
  ['MUX', 'ABS', multiplexer(1)],
  [
    'NMUX',
    'ABS',
    (graph, [a, b, select]) => graph.invertingMultiplexer(select, b, a, Flag.Written),
  ],
  ['MUX4', 'ABCDST', multiplexer(2)],
  ['MUX8', 'ABCDEFGHSTU', multiplexer(3)],
  ['MUX16', 'ABCDEFGHIJKLMNOPSTUV', multiplexer(4)],
];

/** The gates that Yosys writes without defining them. */
export const yosysCells: ReadonlyMap<string, YosysCell> = new Map(
  cells.map(([name, inputs, build]) => [
    `$_${name}_`,
    { inputs: inputs.split(''), output: 'Y', build },
  ]),
);
