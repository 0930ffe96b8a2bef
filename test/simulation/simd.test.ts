import { expect, test } from 'vitest';
import { compare } from '../../server/src/contract/reference';
import { portWords } from '../../server/src/netlist/ports';
import { miterOf } from '../../server/src/proof/miter';
import { evaluate } from '../../server/src/simulation/evaluate';
import { Simulator } from '../../server/src/simulation/simd/simulator';
import { bitsOf, randomCircuit, range } from '../support/circuits';
import { randomExpression } from '../support/graphs';
import { Random } from '../support/random';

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
