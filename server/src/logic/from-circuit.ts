import type { Formula } from '../cells/cell';
import { FIRST_INPUT, ONE, UNKNOWN, type Circuit } from '../netlist/circuit';
import { portSignals } from '../netlist/ports';
import { FALSE, Graph, inputLiteral, not, TRUE, type Literal } from './graph';

export interface CircuitGraph {
  readonly graph: Graph;
  /** Per port bit, its value where that is known. */
  readonly value: readonly Literal[];
  /** Per port bit, true where it is `x`. Plain FALSE for bits that no unknown signal reaches. */
  readonly unknown: readonly Literal[];
}

/** `unknownAsZero` is for guessing what a design is meant to do, never for a verdict. */
export function graphOf(circuit: Circuit, { unknownAsZero = false } = {}): CircuitGraph {
  const { cells, firstGate, gateCell, pinStart, pins } = circuit;
  const graph = new Graph(firstGate - FIRST_INPUT);
  // Two rails per signal: surely 1, and possibly 1. They are one literal unless an x can arrive.
  const surely = new Int32Array(firstGate + gateCell.length);
  for (let input = 0; input < graph.inputs; input++) {
    surely[FIRST_INPUT + input] = inputLiteral(input);
  }
  surely[ONE] = TRUE;
  const possibly = surely.slice();
  possibly[UNKNOWN] = unknownAsZero ? FALSE : TRUE;

  let firstPin = 0;
  let isExact = true;

  function rail(formula: Formula, upper: boolean): Literal {
    if (formula.op === 'pin') return (upper ? possibly : surely)[pins[firstPin + formula.pin]];
    if (formula.op === 'not') return not(rail(formula.operand, !upper));
    if (formula.op === 'xor' && !isExact) return inexactXor(formula.operands, upper);
    let result = formula.op === 'and' ? TRUE : FALSE;
    for (const operand of formula.operands)
      result = graph[formula.op](result, rail(operand, upper));
    return result;
  }

  function inexactXor(operands: readonly Formula[], upper: boolean): Literal {
    let parity = FALSE;
    let unknown = FALSE;
    for (const operand of operands) {
      const lower = rail(operand, false);
      parity = graph.xor(parity, lower);
      unknown = graph.or(unknown, graph.xor(lower, rail(operand, true)));
    }
    return upper ? graph.or(parity, unknown) : graph.and(parity, not(unknown));
  }

  for (let gate = 0; gate < gateCell.length; gate++) {
    firstPin = pinStart[gate];
    isExact = true;
    for (let pin = firstPin; pin < pinStart[gate + 1]; pin++) {
      if (surely[pins[pin]] !== possibly[pins[pin]]) isExact = false;
    }
    const { formula } = cells[gateCell[gate]];
    const signal = firstGate + gate;
    surely[signal] = rail(formula, false);
    possibly[signal] = isExact ? surely[signal] : rail(formula, true);
  }

  const signals = portSignals(circuit);
  return {
    graph,
    value: signals.map((signal) => surely[signal]),
    unknown: signals.map((signal) => graph.xor(surely[signal], possibly[signal])),
  };
}
