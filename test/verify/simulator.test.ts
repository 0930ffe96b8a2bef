import { describe, expect, test } from 'vitest';
import { compare } from '../../server/src/contract/reference';
import { graphOf } from '../../server/src/logic/from-circuit';
import { Graph, inputLiteral, nodeOf, not } from '../../server/src/logic/graph';
import { Levels } from '../../server/src/logic/levels';
import { portWords } from '../../server/src/netlist/ports';
import { Arithmetic } from '../../server/src/proof/arithmetic';
import { miterOf } from '../../server/src/proof/miter';
import { evaluate } from '../../server/src/simulation/evaluate';
import { Simulator } from '../../server/src/simulation/simd/simulator';
import { Random } from '../support/random';
import { bitsOf, randomCircuit, range } from './circuits';

function interpret(graph, inputs) {
  const values = [0, ...inputs];
  const read = (literal) => values[nodeOf(literal)] ^ (literal & 1);
  for (let node = graph.firstGate; node < graph.size; node++) {
    const [x, y] = [read(graph.left(node)), read(graph.right(node))];
    values.push(graph.isXor(node) ? x ^ y : x & y);
  }
  return read;
}

/** An expression, and a function that computes it from the words' values. */
function randomExpression(random, words, depth) {
  if (depth === 0 || random.chance(15)) {
    const value = BigInt(random.between(-40, 40));
    if (random.chance(25)) return [{ op: 'constant', value }, () => value];
    const index = random.below(words.length);
    return [{ op: 'word', word: words[index] }, (values) => values[index]];
  }
  const [left, x] = randomExpression(random, words, depth - 1);
  const [right, y] = randomExpression(random, words, depth - 1);
  const by = random.below(5);
  return random.pick([
    [{ op: '+', left, right }, (values) => x(values) + y(values)],
    [{ op: '-', left, right }, (values) => x(values) - y(values)],
    [{ op: '*', left, right }, (values) => x(values) * y(values)],
    [{ op: '<<', operand: left, by }, (values) => x(values) << BigInt(by)],
    [{ op: '>>', operand: left, by }, (values) => x(values) >> BigInt(by)],
  ]);
}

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

test('the reference, as logic, agrees with BigInt on random expressions and conditions', () => {
  const random = new Random(2);
  for (let trial = 0; trial < 300; trial++) {
    const words = [0, 5].map((low) => {
      const width = random.between(1, 5);
      const bits = range(width).map((bit) => low + bit);
      return { name: `w${low}`, width, signed: random.chance(50), bits };
    });
    const [left, x] = randomExpression(random, words, 3);
    const [right, y] = randomExpression(random, words, 1);
    const graph = new Graph(10);
    const levels = new Levels(graph, [7, 1, 5].slice(random.below(4)));
    const arithmetic = new Arithmetic(graph, range(10).map(inputLiteral), levels);
    const width = random.between(1, 20);
    const bits = arithmetic.bits(left, width);
    const [less, equal] = ['<', '=='].map((op) => arithmetic.holds({ op, left, right }));
    for (let turn = 0; turn < 20; turn++) {
      const vector = BigInt(random.below(1024));
      const values = words.map((word) =>
        BigInt[word.signed ? 'asIntN' : 'asUintN'](word.width, vector >> BigInt(word.bits[0])),
      );
      const read = interpret(graph, bitsOf(vector, 10));
      expect(bits.map(read).join('')).toBe(bitsOf(x(values), width).join(''));
      expect([read(less), read(equal)]).toEqual([
        +(x(values) < y(values)),
        +(x(values) === y(values)),
      ]);
    }
  }
});

test('the compiled simulator fails just the vectors that the plain evaluator fails', () => {
  const random = new Random(3);
  const outcomes = new Set();
  for (let trial = 0; trial < 120; trial++) {
    const gates = trial % 20 === 0 ? 3000 : 30;
    const circuit = randomCircuit(random, { width: 3, gates, outputs: 2, unknowns: trial % 3 > 1 });
    const [a, b, p] = portWords(circuit);
    const [[right], [limit]] = range(2).map(() => randomExpression(random, [a, b], 2));
    const left = { op: 'word', word: p };
    const when = trial % 2 ? { op: '<', left: limit, right: left } : undefined;
    const spec = { text: '', inputs: [a, b], outputs: [p], left, right, width: 2, when };
    const fails = (inputs) => compare(spec, evaluate(circuit, inputs))?.matches === false;
    const swept = range(trial % 3);
    const simulator = new Simulator(miterOf(circuit, spec, swept));
    for (let first = 0; first < 64; first += 2 ** swept.length) {
      bitsOf(first, 6).forEach((bit, input) =>
        simulator.inputs.fill(-bit, input * 4, input * 4 + 4),
      );
      const found = simulator.findMismatch();
      const vectors = range(2 ** swept.length).map((step) => bitsOf(first + step, 6));
      expect(found !== undefined).toBe(vectors.some(fails));
      if (found) expect(fails(found)).toBe(true);
      outcomes.add(found !== undefined);
    }
  }
  expect(outcomes.size).toBe(2);
});
