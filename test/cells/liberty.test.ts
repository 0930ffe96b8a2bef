import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { truthTable } from '../../server/src/cells/formula';
import { parseFunction } from '../../server/src/cells/function-text';
import { readLibrary } from '../../server/src/cells/libraries';
import { inUsualShape } from '../../server/src/cells/shape';
import { gate, under } from './support';

const scalar = (name, value) => `${name} (scalar) { values ("${value}"); }`;
const input = (names, more = '') =>
  `pin (${names}) { direction : input; capacitance : 2; ${more} }`;
const arc = (pins, delay, more = '') =>
  `timing () { related_pin : "${pins}"; ${more} ${scalar('cell_rise', delay)} ${scalar('cell_fall', delay)} }`;
const output = (name, logic, arcs) =>
  `pin (${name}) { direction : output; function : "${logic}"; ${arcs} }`;
const cell = (name, area, body) => `cell ("${name}") { area : ${area}; pg_pin (VPWR) { } ${body} }`;
const simple = (name, area, pins, logic, more = '') =>
  cell(name, area, more + input(pins.replaceAll(' ', ',')) + output('Y', logic, arc(pins, 10)));
const launch = (delay) => arc('CK', delay, 'timing_type : rising_edge;');

const library = (...cells) => `/* In ps and fF. */
library (tiny) {
  delay_model : table_lookup;
  time_unit : "1ps"; capacitive_load_unit (1, ff); nom_voltage : 1.0
  lu_table_template (by_slew_and_load) { variable_1 : input_net_transition; variable_2 : total_output_net_capacitance; index_1 ("0, 100"); index_2 ("0, 10"); }
  ${[simple('inv', 1, 'A', "A'"), simple('nand2', 2, 'A B', '(!A) | (!B)'), ...cells].join('\n')}
}`;
const open = (cells, verilog) => under('tiny.lib', library(...cells), verilog);

describe('a Liberty file', () => {
  it('maps expressions by function, however that is written', async () => {
    const { cells, report } = await open(
      [
        simple('a21oi', 3, 'A1 A2 B', '(!A1&!B) | (!A2&!B)'),
        simple('a21oi_big', 6, 'A1 A2 B', '!(A1 A2 + B)'),
        simple('a21oi_banned', 1, 'A1 A2 B', '!(A1*A2 + B)', 'dont_use : true;'),
        simple('xor2', 5, 'A B', '(A&!B) | (!A&B)'),
      ],
      gate('assign y = ~(c | a & b) ^ ~(a & s);'),
    );
    expect(cells()).toEqual({ a21oi: 1, xor2: 1, nand2: 1 });
    expect(report()).toMatchObject({ area: 10, delay: 0.02, estimated: false });
  });

  it('interpolates in tables, in its own units', async () => {
    const table = (name, values) => `${name} (by_slew_and_load) { values (${values}); }`;
    const tables = ['cell_rise', 'cell_fall', 'rise_transition', 'fall_transition'].map((name) =>
      table(name, '"10, 60", \\\n "30, 80"'),
    );
    const buffer = cell(
      'b',
      1,
      input('A') + output('Y', 'A', `timing () { related_pin : A; ${tables.join(' ')} }`),
    );
    const { report } = await open([buffer], gate('b u(a, n), v(.A(n), .Y(y), .VPWR(1));'));
    // The first drives 2 fF, so takes 20 ps and gives a slew of 20 ps, which adds 4 to the second.
    expect(report().criticalPath.steps.map(({ delay }) => delay)).toEqual([0, 0.02, 0.014]);
  });

  it('proves a pipeline of its scan flip-flops behind its clock gate', async () => {
    const flipFlop = cell(
      'sdff',
      20,
      `ff (IQ, IQN) { next_state : "(D&!SE) | (SI&SE)"; clocked_on : CK; clear : "!RN"; }
       ${input('D, SI, SE, CK, RN')} ${output('Q', 'IQ', launch(100))} ${output('QN', 'IQN', launch(130))}`,
    );
    const clockGate = cell(
      'icg',
      12,
      `clock_gating_integrated_cell : latch_posedge; statetable ("CK E", "IQ") { table : "L L : - : L"; }
       ${input('CK', 'clock_gate_clock_pin : true;')} ${input('E', 'clock_gate_enable_pin : true;')}
       pin (GCK) { direction : output; state_function : "CK * IQ"; ${arc('CK', 15)} }`,
    );
    const tie = cell('tie', 1, output('HI', '1', '') + output('LO', '0', ''));
    const pipeline = (scan) => `// mulscope: expect p == a * b
      module m(input clk, rst_n, input [1:0] a, b, output [3:0] p);
        wire [3:0] inverse;
        tie t(.HI(one), .LO(zero));
        icg g(.CK(clk), .E(one), .GCK(gated));
        wire [3:0] product = a * b;
        sdff r[3:0] (.D(product), .SI(zero), .SE(${scan}), .CK(gated), .RN(rst_n), .QN(inverse));
        inv i[3:0] (.A(inverse), .Y(p));
      endmodule`;
    const cells = [flipFlop, clockGate, tie];
    const right = await open(cells, pipeline('zero'));
    expect(right.cells()).toMatchObject({ sdff: 4, icg: 1, tie: 1 });
    expect(right.workspace.arrivals(right.design).get('p')).toEqual([0.14, 0.14, 0.14, 0.14]);
    expect(right.faults()).toEqual([]);
    expect(await right.verdict()).toBe('proved');
    expect(await (await open(cells, pipeline('one'))).verdict()).not.toBe('proved');
  });

  it("takes the place of a cell's Verilog model", async () => {
    const model = 'module nand2(output Y, input A, B); and (n, A, B); not (Y, n); endmodule';
    const { cells } = await open([], `${gate('nand2 u(.A(a), .B(b), .Y(y));')} ${model}`);
    expect(cells()).toEqual({ nand2: 1 });
  });

  it('loses only the cell that has a fault, or that is not supported', async () => {
    const threeState = cell('tbuf', 1, input('A') + output('Y', 'A', 'three_state : "A";'));
    const { faults, verdict } = await open(
      [simple('odd', 1, 'A', 'A + Z'), threeState],
      `// mulscope: expect y == a\n${gate('tbuf u(.A(a), .Y(y));')}`,
    );
    expect(faults()).toEqual([
      '8 invalid-cell: The cell odd cannot be used: its function cannot be read: there is no pin Z.',
      expect.stringMatching(/^2 unsupported: .*tbuf \(tri-state logic\)/),
    ]);
    expect(await verdict()).toBe('unchecked');
  });

  it.each([
    [(text) => text.replace(/}$/, ''), /^2 .*this group is never closed/],
    [
      (text) => text.replace('time_unit :', 'time_unit'),
      /^4 .*expected ":" or "\(" after time_unit/,
    ],
    [(text) => text.replace('1ps', '1 parsec'), /^4 .*"1 parsec" is no unit/],
    [(text) => text.replace('table_lookup', 'generic_cmos'), /^3 .*only the table_lookup/],
    [() => 'module m; endmodule', /^1 .*expected ":" or/],
  ])('gives the line and cause when it is malformed', async (spoil, expected) => {
    const { faults } = await under('tiny.lib', spoil(library()), gate('assign y = a;'));
    expect(faults()).toEqual([expect.stringMatching(expected)]);
  });

  it('gives a library or a fault, wherever it is cut or spoilt', () => {
    const text = library(simple('xor2', 5, 'A B', 'A ^ B'));
    const edits = fc.tuple(fc.nat(text.length), fc.nat(40), fc.constantFrom(...'"(){};,:\\/* x1'));
    fc.assert(
      fc.property(edits, ([at, length, filler]) => {
        const read = readLibrary(text.slice(0, at) + filler + text.slice(at + length), 'x.lib');
        expect(read.library !== undefined || read.faults.length > 0).toBe(true);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

it('a function keeps its truth table in its usual shape', () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...'ABCDE'),
      tie('term').map((inner) => `!${inner}`),
      fc
        .tuple(tie('term'), fc.constantFrom(...'&|^ '), tie('term'))
        .map((parts) => `(${parts.join('')})`),
    ),
  }));
  fc.assert(
    fc.property(term, (text) => {
      const logic = parseFunction(text as string, 'liberty');
      const tableOf = ({ formula }) => truthTable(formula, logic.pins.length);
      expect(tableOf(inUsualShape(logic))).toEqual(tableOf(logic));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
