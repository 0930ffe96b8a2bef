import * as l10n from '@vscode/l10n';
import { Op } from '../../cells/patterns';
import { diagnose } from '../../common/diagnostic';
import type { Gate, ItemOf } from '../../syntax/ast';
import { ONE, X } from '../bits/graph';
import { isAlwaysOne } from '../bits/tautology';
import { bitsOf } from '../bits/value';
import type { Frame } from '../context';
import { bindTarget, driveTarget } from '../expressions/target';
import { Refusal, unsupported } from '../refusal';
import { readStorage } from '../state';
import { driveTerminal, instanceNames, readTerminal } from './terminals';

const primitives = new Map<string, { readonly join?: Op; readonly inverts: boolean }>([
  ['and', { join: Op.And, inverts: false }],
  ['nand', { join: Op.And, inverts: true }],
  ['or', { join: Op.Or, inverts: false }],
  ['nor', { join: Op.Or, inverts: true }],
  ['xor', { join: Op.Xor, inverts: false }],
  ['xnor', { join: Op.Xor, inverts: true }],
  ['buf', { inverts: false }],
  ['not', { inverts: true }],
]);

export function buildGate(frame: Frame, gate: Gate): void {
  const { graph } = frame.context;
  const keyword = gate.gate.name;
  const primitive = primitives.get(keyword);
  if (!primitive) throw unsupported(l10n.t('the {0} primitive', keyword), gate.gate);
  if (gate.terminals.length < 2)
    throw new Refusal(diagnose('too-few-terminals', gate, { gate: keyword }));

  const { join = Op.And, inverts } = primitive;
  const outputs = primitive.join ? 1 : gate.terminals.length - 1;
  const terminal = { name: l10n.t('a terminal of {0}', keyword), width: 1, signed: false };
  const names = instanceNames(frame, keyword, gate.dimensions);
  const inputs = gate.terminals
    .slice(outputs)
    .map((input) => readTerminal(frame, input, terminal, names.length));
  graph.site = { first: gate.first, last: gate.last, at: gate.gate.first };
  const results = names.map((_, index) => {
    const joined = inputs
      .map((input) => input[index][0])
      .reduce((left, right) => graph.gate(join, left, right));
    if (inverts) return graph.gate(Op.Not, joined);
    return primitive.join ? joined : frame.context.buffer(joined);
  });
  for (const output of gate.terminals.slice(0, outputs)) {
    if (keyword === 'buf') frame.context.buffered.add(output.first);
    driveTerminal(frame, output, terminal, results);
  }
}

/** A UDP is the sum of its rows that give 1, and x for inputs that no row covers. */
export function buildTable(frame: Frame, { rows }: ItemOf<'table'>): void {
  const { logic, graph, ast } = frame.context;
  const [output, ...inputs] = ast.ports.map((port) => bindTarget(frame, port));
  const wires = inputs.map(({ parts }) => bitsOf(readStorage(frame, parts[0].storage, 0, 1), 1)[0]);
  const literal = (symbol: string, wire: number): number =>
    symbol === '1' ? wire : symbol === '0' ? logic.not(wire) : ONE;
  const rowsGiving = (value: string): number =>
    logic.any(
      rows
        .filter((row) => row.output === value && !row.inputs.includes('x'))
        .map((row) => logic.all(wires.map((wire, index) => literal(row.inputs[index], wire)))),
    );
  const isOne = rowsGiving('1');
  const covered = logic.or(isOne, rowsGiving('0'));
  driveTarget(frame, output, [isAlwaysOne(graph, covered) ? isOne : logic.mux(covered, isOne, X)]);
}
