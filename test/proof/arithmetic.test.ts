import { expect, test } from 'vitest';
import { Graph, inputLiteral } from '../../server/src/logic/graph';
import { Levels } from '../../server/src/logic/levels';
import { Arithmetic } from '../../server/src/proof/arithmetic';
import { bitsOf, range } from '../support/circuits';
import { interpret, randomExpression } from '../support/graphs';
import { Random } from '../support/random';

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
