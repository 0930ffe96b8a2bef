import { expect, test } from 'vitest';
import { evaluateCircuit } from '../../server/src/logic/evaluate';
import { not, TernaryGraph } from '../../server/src/logic/ternary';
import { circuitOf } from '../../server/src/logic/to-circuit';
import { FIRST_INPUT, ONE, UNKNOWN, ZERO } from '../../server/src/netlist/circuit';
import { portSignals } from '../../server/src/netlist/ports';
import { evaluate } from '../../server/src/simulation/evaluate';
import { bitsOf, randomCircuit, range } from '../support/circuits';
import { Random } from '../support/random';

function signalsOn(graph, circuit, inputs) {
  const values = new Int32Array(circuit.firstGate + circuit.gateCell.length);
  values.set([ZERO, ONE, UNKNOWN]);
  values.set(inputs, FIRST_INPUT);
  evaluateCircuit(graph, circuit, values);
  return values;
}

test('on constants it is the plain evaluator, unknown bits included, and makes no node', () => {
  const random = new Random(1);
  const graph = new TernaryGraph();
  for (let trial = 0; trial < 300; trial++) {
    const circuit = randomCircuit(random, { width: 2, gates: 40, outputs: 20, unknowns: true });
    const inputs = Uint8Array.from(range(4), () => random.below(3));
    const values = signalsOn(graph, circuit, inputs);
    expect(portSignals(circuit).map((signal) => values[signal])).toEqual([
      ...evaluate(circuit, inputs),
    ]);
  }
  expect(graph.size).toBe(graph.firstGate);
});

test('on inputs it gives a circuit with the same function', () => {
  const random = new Random(2);
  for (let trial = 0; trial < 100; trial++) {
    const circuit = randomCircuit(random, { width: 2, gates: 40, outputs: 20, unknowns: false });
    const graph = new TernaryGraph();
    const values = signalsOn(
      graph,
      circuit,
      range(4).map(() => graph.input()),
    );
    const copy = circuitOf(
      graph,
      circuit.ports.map(({ signals, ...port }) => ({
        ...port,
        values: Array.from(signals, (signal) => values[signal]),
      })),
    );
    for (const inputs of range(16).map((vector) => bitsOf(vector, 4)))
      expect(evaluate(copy, inputs)).toEqual(evaluate(circuit, inputs));
  }
});

test('two unknown values are never taken for equal', () => {
  const graph = new TernaryGraph();
  const enable = graph.input();
  const [one, other] = range(2).map(() => graph.and(enable, UNKNOWN));
  const results = [graph.xor(one, other), graph.and(one, not(other))];
  expect([enable, ...results].map((value) => graph.isTainted(value))).toEqual([false, true, true]);
  const circuit = circuitOf(graph, [
    { name: 'enable', direction: 'input', values: [enable] },
    { name: 'y', direction: 'output', values: results },
  ]);
  expect([ZERO, ONE].map((level) => evaluate(circuit, [level]).join(''))).toEqual(['000', '122']);
});
