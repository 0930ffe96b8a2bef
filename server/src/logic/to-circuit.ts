import type { Cell, Formula } from '../cells/cell';
import { pinOf } from '../cells/formula';
import { IntList } from '../common/int-list';
import {
  FIRST_INPUT,
  ONE,
  UNKNOWN,
  ZERO,
  type Circuit,
  type CircuitPort,
} from '../netlist/circuit';
import { nodeOf } from './graph';
import { TernaryGraph, type Ternary } from './ternary';

const cellOf = (name: string, pins: string[], formula: Formula): Cell => ({
  name,
  pins,
  formula,
  cost: 0,
  transistors: 0,
  delay: 0,
});
const CELLS = [
  cellOf('NOT', ['A'], { op: 'not', operand: pinOf(0) }),
  cellOf('AND2', ['A', 'B'], { op: 'and', operands: [pinOf(0), pinOf(1)] }),
  cellOf('XOR2', ['A', 'B'], { op: 'xor', operands: [pinOf(0), pinOf(1)] }),
];
const [NOT, AND, XOR] = CELLS.keys();

export interface TernaryPort extends Omit<CircuitPort, 'signals'> {
  readonly values: readonly Ternary[];
}

/**
 * The logic behind the output ports. An optional input that they do not depend on is left out, and
 * an input that is in no port is unknown.
 */
export function circuitOf(
  graph: TernaryGraph,
  ports: readonly TernaryPort[],
  optional: readonly TernaryPort[] = [],
): Circuit {
  const isUsed = new Uint8Array(graph.size);
  for (const { direction, values } of ports)
    if (direction === 'output') for (const value of values) isUsed[nodeOf(value)] = 1;
  for (let node = graph.size - 1; node >= graph.firstGate; node--)
    if (isUsed[node]) isUsed[nodeOf(graph.left(node))] = isUsed[nodeOf(graph.right(node))] = 1;
  const kept = [
    ...ports,
    ...optional.filter(({ values }) => values.some((value) => isUsed[nodeOf(value)])),
  ];
  const signalOf = new Int32Array(2 * graph.size).fill(-1);
  signalOf.set([ZERO, ONE, UNKNOWN]);
  let firstGate = FIRST_INPUT;
  for (const { direction, values } of kept)
    if (direction === 'input') for (const value of values) signalOf[value] = firstGate++;

  const [gateCell, pinStart, pins] = [new IntList(), new IntList(), new IntList()];
  pinStart.push(0);
  const emit = (cell: number, ...operands: number[]): number => {
    for (const operand of operands) pins.push(operand);
    pinStart.push(pins.length);
    gateCell.push(cell);
    return firstGate + gateCell.length - 1;
  };
  const read = (value: Ternary): number =>
    signalOf[value] >= 0 ? signalOf[value] : (signalOf[value] = emit(NOT, signalOf[value ^ 1]));
  for (let node = graph.firstGate; node < graph.size; node++) {
    if (!isUsed[node] || signalOf[2 * node] >= 0) continue;
    const [left, right] = [graph.left(node), graph.right(node)];
    if (graph.isAnd(node)) signalOf[2 * node] = emit(AND, read(left), read(right));
    else if (graph.isXor(node)) signalOf[2 * node] = emit(XOR, read(right), read(left));
    else signalOf.fill(UNKNOWN, 2 * node, 2 * node + 2);
  }
  return {
    cells: CELLS,
    // Reading a port may add an inverter, so this comes before the gates are copied.
    ports: kept.map(({ values, ...port }) => ({ ...port, signals: Int32Array.from(values, read) })),
    firstGate,
    gateCell: new Uint16Array(gateCell.toArray()),
    pinStart: pinStart.toArray(),
    pins: pins.toArray(),
  };
}
