import { describe, expect, test } from 'vitest';
import { graphOf } from '../../server/src/logic/from-circuit';
import { Graph, inputLiteral, nodeOf, not } from '../../server/src/logic/graph';
import { evaluate } from '../../server/src/simulation/evaluate';
import { bitsOf, randomCircuit, range } from '../support/circuits';
import { interpret } from '../support/graphs';
import { Random } from '../support/random';

describe('the graph', () => {
  test('finds the XOR in four NAND gates and in a sum of products, and a multiplexer', () => {
    const graph = new Graph(3);
    const [a, b, s] = range(3).map(inputLiteral);
    const nand = (x, y) => not(graph.and(x, y));
    expect(nand(nand(a, nand(a, b)), nand(b, nand(a, b)))).toBe(graph.xor(a, b));
    expect(graph.or(graph.and(a, b), graph.and(not(a), not(b)))).toBe(not(graph.xor(a, b)));
    const choice = graph.and(nand(s, a), nand(not(s), b));
    expect(graph.multiplexer(nodeOf(choice))).toEqual({ select: s, high: not(a), low: not(b) });
  });

  test('agrees with the plain evaluator on random cells, unknown bits included', () => {
    const random = new Random(1);
    const seen = new Set();
    for (let trial = 0; trial < 200; trial++) {
      const shape = { width: 2, gates: 40, outputs: 20, unknowns: trial % 2 === 1 };
      const circuit = randomCircuit(random, shape);
      const { graph, value, unknown } = graphOf(circuit);
      for (const inputs of range(16).map((vector) => bitsOf(vector, 4))) {
        const read = interpret(graph, inputs);
        const bits = value.map((literal, bit) => (read(unknown[bit]) ? 2 : read(literal)));
        expect(bits.join('')).toBe(evaluate(circuit, inputs).join(''));
        for (const bit of bits) seen.add(bit);
      }
    }
    expect(seen.size).toBe(3);
  });
});
