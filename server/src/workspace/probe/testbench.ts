import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { evaluate } from '../../verify/evaluate';
import { sealed } from '../vectors/seal';
import type { Vector } from '../vectors/vector';
import { textOf } from '../verdicts/claims';
import { pacer } from './pacer';
import { bitsOf } from './reading';
import { inputBits, type Subject } from './subject';
import { checksOf, hasReference, type Check } from './testbench-checks';
import { formatText, identifier, literal, netNames, Terms } from './verilog';

const MOST_PRINTED_MISMATCHES = 20;

const range = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');
const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

function header(subject: Subject): string[] {
  const source = hasReference(subject)
    ? `come from the reference model: ${textOf(subject.specs)}`
    : 'are what the design gave when this was written, as it has no exact spec';
  return [
    `// Checks ${subject.top.name}. Expected values ${source}`.replace(/\s+/g, ' '),
    '// Run it with: iverilog -g2012 -o bench THIS_FILE DESIGN_FILES && vvp bench',
    '`timescale 1ns / 1ps',
    '',
  ];
}

function instance({ circuit, top }: Subject): string[] {
  const { ports } = circuit;
  const nets = netNames(circuit);
  const pins = ports.map(
    ({ name }, port) => `.${identifier(name)}(${nets[port]})${port < ports.length - 1 ? ',' : ''}`,
  );
  return [
    ...ports.map(
      ({ direction, signals }, port) =>
        `${direction === 'input' ? 'reg' : 'wire'} ${range(signals.length)}${nets[port]};`,
    ),
    '',
    `${identifier(top.name)} dut (`,
    ...indented(pins),
    ');',
  ];
}

function applyTask({ inputs }: Subject, terms: Terms): string[] {
  const formals = inputs.map(({ width }, index) => `input ${range(width)}value_${index}`);
  return [
    `task apply${formals.length > 0 ? `(${formals.join(', ')})` : ''};`,
    '  begin',
    ...inputs.map((word, index) => `    ${terms.word(word)} = value_${index};`),
    '    vectors = vectors + 1;',
    '    #SETTLE;',
    '  end',
    'endtask',
  ];
}

function checkTask({ inputs }: Subject, terms: Terms, check: Check, task: string): string[] {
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

async function stimulus(
  subject: Subject,
  checks: readonly Check[],
  vectors: readonly Vector[],
): Promise<string[]> {
  const lines: string[] = [];
  const pause = pacer();
  let hasCheck = false;
  for (const vector of vectors) {
    const values = evaluate(subject.circuit, inputBits(subject, [vector.inputs])[0]);
    const operands = subject.inputs.map((word) => literal(bitsOf(word, values))).join(', ');
    const calls = checks.flatMap((check, index) => {
      const expected = check.expected(vector, values);
      return expected === undefined ? [] : `${taskOf(index)}(${expected});`;
    });
    hasCheck ||= calls.length > 0;
    lines.push([operands ? `apply(${operands});` : 'apply;', ...calls].join(' '));
    await pause();
  }
  if (hasCheck) return lines;
  const { name } = subject.top;
  throw new UsageError(l10n.t('A testbench would check nothing: {0} has no known output.', name));
}

export async function testbenchOf(subject: Subject, vectors: readonly Vector[]): Promise<string> {
  const { top, circuit } = subject;
  const array = top.ports.find(({ shape }) => shape.unpacked > 0);
  if (array)
    throw new UsageError(l10n.t('A testbench cannot connect {0}, an array port.', array.name));
  const terms = new Terms(circuit);
  const checks = checksOf(subject, terms, vectors);
  const body = [
    '// Nanoseconds for the outputs to settle, should the design have delays.',
    'parameter SETTLE = 10000;',
    '',
    'integer vectors = 0;',
    'integer mismatches = 0;',
    ...instance(subject),
    '',
    ...applyTask(subject, terms),
    ...checks.flatMap((check, index) => ['', ...checkTask(subject, terms, check, taskOf(index))]),
    '',
    'initial begin',
    '  #SETTLE;',
    ...indented(await stimulus(subject, checks, vectors)),
    '  if (mismatches != 0) $fatal(1, "FAIL: %0d mismatches in %0d vectors", mismatches, vectors);',
    '  $display("PASS: %0d vectors", vectors);',
    '  $finish;',
    'end',
  ];
  // Icarus cannot run a task in a module whose name is not ASCII.
  const name = identifier(`${top.name.replace(/\W/g, '_')}_mulscope_tb`);
  return sealed(
    [...header(subject), `module ${name};`, ...indented(body), 'endmodule', ''].join('\n'),
  );
}
