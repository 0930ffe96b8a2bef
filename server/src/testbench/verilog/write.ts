import * as l10n from '@vscode/l10n';
import { isHeapFull, OutOfMemory, requireRoom } from '../../common/heap';
import { timeSliced } from '../../common/time-slice';
import { UsageError } from '../../common/usage-error';
import { bitsOf } from '../../contract/digits';
import { textOf } from '../../contract/spec';
import { constantText } from '../../elaborate/bits/value';
import { overridesOf } from '../../elaborate/elaborator';
import type { PortValues } from '../../netlist/ports';
import { runCycles } from '../../simulation/cycles/play';
import { evaluate } from '../../simulation/evaluate';
import type { Vector } from '../../simulation/results';
import { formatText, indented, literal, range, writtenName } from '../../syntax/print';
import { inputBits, unsettled, type DesignUnderTest } from '../dut';
import { checksOf, hasReference, type Check } from './checks';
import { withChecksum } from './checksum';
import { driveOf, type Row } from './drive';
import { netNames, type Terms } from './terms';

const MOST_PRINTED_MISMATCHES = 20;

function header(dut: DesignUnderTest): string[] {
  const source = hasReference(dut)
    ? `come from the reference model: ${textOf(dut.specs)}`
    : 'are what the design gave when this was written, as no exact spec applies';
  return [
    `// Checks ${dut.top.name}. Expected values ${source}`.replace(/\s+/g, ' '),
    '// Run it with: iverilog -g2012 -o bench THIS_FILE DESIGN_FILES && vvp bench',
    '`timescale 1ns / 1ps',
    '',
  ];
}

/** A `defparam` also reaches the parameters that were set inside an instance. */
function parameterValues(top: DesignUnderTest['top']): string[] {
  return [...overridesOf(top)].map(([path, typed]) => {
    const text = constantText({ ...typed, signed: false });
    const sized = text.includes("'") ? text : `${typed.width}'d${text}`;
    return `defparam dut.${path} = ${typed.signed ? sized.replace("'", "'s") : sized};`;
  });
}

function instance({ circuit, top, bench }: DesignUnderTest): string[] {
  const { ports } = circuit;
  const nets = netNames(circuit);
  const pins = ports.map(
    ({ name }, port) => `.${writtenName(name)}(${nets[port]})${port < ports.length - 1 ? ',' : ''}`,
  );
  return [
    ...ports.map(
      ({ direction, signals }, port) =>
        `${direction === 'input' ? 'reg' : 'wire'} ${range(signals.length)}${nets[port]}${port === bench?.clock ? ' = 0' : ''};`,
    ),
    '',
    ...parameterValues(top),
    `${writtenName(top.name)} dut (`,
    ...indented(pins),
    ');',
  ];
}

function checkTask(
  { inputs }: DesignUnderTest,
  terms: Terms,
  check: Check,
  task: string,
): string[] {
  const type = `${check.signed ? 'signed ' : ''}${range(check.width)}`;
  const operands = inputs.map(({ name }) => `${formatText(name)} = %0d`).join(', ');
  const format = `MISMATCH in vector %0d, ${operands}: got %0d, expected %0d (${formatText(check.label)})`;
  const values = inputs.map((word) => terms.expression({ op: 'word', word }));
  const when = check.when ? `${check.when} !== 1'b0 && ` : '';
  return [
    `task ${task}(input ${type}expected);`,
    `  reg ${type}actual;`,
    '  begin',
    `    actual = ${check.actual};`,
    `    if (${when}(actual == expected) !== 1'b1) begin`,
    '      mismatches = mismatches + 1;',
    `      if (mismatches <= ${MOST_PRINTED_MISMATCHES})`,
    `        $display("${format}",`,
    `                 ${['vectors', ...values, 'actual', 'expected'].join(', ')});`,
    '    end',
    '  end',
    'endtask',
  ];
}

const taskOf = (index: number): string => `check_${index + 1}`;

/** The ports for each vector in turn, and nothing for a cycle that brings no result. */
function* resultsOf(
  dut: DesignUnderTest,
  vectors: readonly Vector[],
): Generator<PortValues | undefined> {
  const { circuit, bench } = dut;
  const bits = ({ inputs }: Vector): Uint8Array => inputBits(dut, [inputs])[0];
  // The reference needs no run of the design.
  if (hasReference(dut)) for (const vector of vectors) yield unsettled(dut, bits(vector));
  else if (bench)
    for (const { played } of runCycles(bench, vectors.map(bits))) yield played?.values;
  else for (const vector of vectors) yield evaluate(circuit, bits(vector));
}

/** What a row takes on its way into the text, at the least. */
const BYTES_PER_ROW = 500;

async function rowsOf(
  dut: DesignUnderTest,
  checks: readonly Check[],
  vectors: readonly Vector[],
): Promise<Row[]> {
  const rows: Row[] = [];
  const checkpoint = timeSliced();
  for (const values of resultsOf(dut, vectors)) {
    await checkpoint();
    if (!values) continue;
    if (isHeapFull()) throw new OutOfMemory();
    const vector = vectors[rows.length];
    rows.push({
      operands: dut.inputs.map((word) => literal(bitsOf(word, values))),
      checks: checks.flatMap((check, index) => {
        const expected = check.expected(vector, values);
        return expected === undefined ? [] : `${taskOf(index)}(${expected});`;
      }),
    });
  }
  requireRoom(rows.length * BYTES_PER_ROW);
  if (rows.some((row) => row.checks.length > 0)) return rows;
  const { name } = dut.top;
  throw new UsageError(l10n.t('A testbench would check nothing: {0} has no known output.', name));
}

export async function testbenchOf(
  dut: DesignUnderTest,
  vectors: readonly Vector[],
): Promise<string> {
  const { top } = dut;
  const array = top.ports.find(({ shape }) => shape.unpacked > 0);
  if (array)
    throw new UsageError(l10n.t('A testbench cannot connect {0}, an array port.', array.name));
  const drive = driveOf(dut);
  const { terms } = drive;
  const checks = checksOf(dut, terms, vectors);
  const body = [
    '// Nanoseconds for the outputs to settle, should the design have delays.',
    'parameter SETTLE = 10000;',
    '',
    'integer vectors = 0;',
    'integer mismatches = 0;',
    ...instance(dut),
    ...drive.declarations,
    ...checks.flatMap((check, index) => ['', ...checkTask(dut, terms, check, taskOf(index))]),
    '',
    'initial begin',
    ...indented(drive.statements(await rowsOf(dut, checks, vectors))),
    '  if (mismatches != 0) $fatal(1, "FAIL: %0d mismatches in %0d vectors", mismatches, vectors);',
    '  $display("PASS: %0d vectors", vectors);',
    '  $finish;',
    'end',
  ];
  // Icarus cannot run a task in a module whose name is not ASCII.
  const name = writtenName(`${top.name.replace(/\W/g, '_')}_mulscope_tb`);
  return withChecksum(
    [...header(dut), `module ${name};`, ...indented(body), 'endmodule', ''].join('\n'),
  );
}
