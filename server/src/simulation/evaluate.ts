// The plain evaluator: one vector, gate by gate, in three values. It is the fast simulator's oracle.
import type { Formula } from '../cells/cell';
import { bitsOfRow } from '../common/bits';
import { memoise } from '../common/memo';
import { FIRST_INPUT, ONE, UNKNOWN, ZERO, type Circuit } from '../netlist/circuit';
import { portSignals, type PortValues } from '../netlist/ports';

/** The value of every signal. `inputs` holds ZERO, ONE or UNKNOWN for each input bit, in port order. */
export function evaluateSignals(circuit: Circuit, inputs: Uint8Array): Uint8Array {
  const { cells, firstGate, gateCell, pinStart, pins } = circuit;
  const values = new Uint8Array(firstGate + gateCell.length);
  values.set([ZERO, ONE, UNKNOWN]);
  values.set(inputs, FIRST_INPUT);

  function apply(formula: Formula, firstPin: number): number {
    if (formula.op === 'pin') return values[pins[firstPin + formula.pin]];
    if (formula.op === 'not') {
      const value = apply(formula.operand, firstPin);
      return value === UNKNOWN ? UNKNOWN : value ^ 1;
    }
    let ones = 0;
    let zeros = 0;
    for (const operand of formula.operands) {
      const value = apply(operand, firstPin);
      if (value === ONE) ones++;
      if (value === ZERO) zeros++;
    }
    if (formula.op === 'and' && zeros > 0) return ZERO;
    if (formula.op === 'or' && ones > 0) return ONE;
    if (ones + zeros < formula.operands.length) return UNKNOWN;
    if (formula.op === 'xor') return ones & 1;
    return formula.op === 'and' ? ONE : ZERO;
  }

  for (let gate = 0; gate < gateCell.length; gate++) {
    values[firstGate + gate] = apply(cells[gateCell[gate]].formula, pinStart[gate]);
  }
  return values;
}

const signalsOf = memoise(portSignals);

export function evaluate(circuit: Circuit, inputs: Uint8Array): PortValues {
  const values = evaluateSignals(circuit, inputs);
  return new Uint8Array(signalsOf(circuit).map((signal) => values[signal]));
}

/** Of a small circuit, for each row of its truth table. */
export function evaluateEveryInput(circuit: Circuit): PortValues[] {
  const inputs = circuit.firstGate - FIRST_INPUT;
  return Array.from({ length: 2 ** inputs }, (_, row) =>
    evaluate(circuit, Uint8Array.from(bitsOfRow(row, inputs))),
  );
}
