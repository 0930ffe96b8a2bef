import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { designAt, workspaceOnDisk } from '../support/workspace';

const BOOTH = 'examples/compact-booth';
const filesOf = (name) => readdirSync(`examples/${name}`).map((f) => resolve('examples', name, f));
const textOf = (name) =>
  filesOf(name)
    .map((file) => readFileSync(file, 'utf8'))
    .join('');
const numbers = (text) => text.split(' ').map(Number);

describe.each(['basic', 'cmos'])('compact Booth under %s', (library) => {
  test('has the reference cost, delay, cells and arrivals', async () => {
    const { workspace, design } = await designAt(BOOTH, { library });
    const report = workspace.report(design);
    expect(report).toMatchObject({ transistors: 6530, delay: 470, estimated: false });
    expect(Object.fromEntries(report.cells.map(({ cell, count }) => [cell, count]))).toEqual({
      NOT: 254,
      NAND2: 363,
      NOR2: 68,
      AND2: 35,
      OR2: 14,
      AOI22: 496,
      XOR2: 3,
    });
    const arrivals = workspace.arrivals(design);
    expect(arrivals.get('row0')[0]).toBe(22);
    for (let row = 1; row < 8; row++)
      expect(arrivals.get(`row${row}`)).toEqual(
        numbers('26 32 39 46 53 60 67 74 81 88 95 102 109 116 121 129 129 110'),
      );
    expect(arrivals.get('p')).toEqual([
      ...numbers('22 32 51 80 99 128 147 176 195 224 243 272 282 292 302 312'),
      ...numbers('322 332 342 352 362 372 382 392 402 412 422 432 442 452 462 470'),
    ]);
  });

  test.each([
    ['xor_stage', { transistors: 14, delay: 17 }],
    ['full_adder', { transistors: 32, delay: 34 }],
    ['half_adder', { transistors: 14, delay: 12 }],
    ['compressor', { transistors: 64, delay: 68, instances: 36 }],
    ['compressor_no_cin', { transistors: 46, delay: 46, instances: 4 }],
    ['compressor_0', { transistors: 46, delay: 46, instances: 1 }],
    ['compressor_1', { transistors: 46, delay: 46, instances: 1 }],
    ['compressor_01', { transistors: 34, delay: 37, instances: 3 }],
    ['negator', { transistors: 242, delay: 111 }],
    ['booth_row', { transistors: 294, delay: 30, instances: 7 }],
    ['booth_first_row', { transistors: 274, delay: 26 }],
    ['partial_products', { transistors: 2574 }],
    ['reduction', { transistors: 3058 }],
    ['final_adder', { transistors: 898 }],
  ])('%s has its block figures', async (module, figures) => {
    const { workspace, design } = await designAt(BOOTH, { library });
    const { modules } = workspace.report(design);
    expect(modules.find(({ name }) => name === module)).toMatchObject(figures);
  });
});

test.each([
  ['full_adder', 'sum', [34, 34, 17]],
  ['full_adder', 'carry', [27, 27, 10]],
  ['half_adder', 'carry', [7, 7]],
  ['compressor', 'sum', [68, 68, 51, 34, 17]],
])('%s has its pin delays to %s', async (top, output, delays) => {
  const { workspace, design } = await designAt(BOOTH, { top });
  const { pinDelays } = workspace.describe(design.file, workspace.modulesIn(design.file)[0].place);
  expect(pinDelays.filter(({ to }) => to === output).map(({ delay }) => delay)).toEqual(delays);
});

test('no example has a diagnostic when all are in one workspace', async () => {
  const workspace = await workspaceOnDisk();
  workspace.sources.setRoots([resolve('examples')]);
  while (workspace.sources.indexStep());
  const files = ['compact-booth', 'array-4x4', 'planted-bug', 'pipelined', 'serial'].flatMap(
    filesOf,
  );
  expect(files.flatMap((file) => workspace.fileDiagnostics(file))).toEqual([]);
  const designs = files.flatMap((file) => workspace.modulesIn(file));
  expect(designs.flatMap((design) => workspace.designDiagnostics(design))).toEqual([]);
});

test.each([
  ['array-4x4', { verdict: 'proved' }],
  ['pipelined', { verdict: 'proved', latency: 3, spec: 'p == signed(a) * signed(b)' }],
  ['serial', { verdict: 'proved', latency: 9, spec: 'p == a * b' }],
  ['planted-bug', { verdict: 'mismatch', counterexample: { inputs: { a: '-128' } } }],
])('%s gets its verdict', async (name, expected) => {
  const { workspace, design } = await designAt(`examples/${name}`);
  const { result } = await workspace.check(design, { method: 'exhaustive', seconds: 30 });
  expect(result).toMatchObject(expected);
});

describe.skipIf(!hasTool('iverilog'))('against `*` in Icarus', () => {
  /** The values of `a` for which some product was wrong. */
  function wrongOperands(verilog, top, type, width, stimulus) {
    const bench = `module bench;
      reg ${type} [${width - 1}:0] a, b; wire ${type} [${2 * width - 1}:0] p; integer i;
      ${top} dut(a, b, p);
      task check; begin #1 if (p !== a * b) $display("%0d", a); end endtask
      initial begin ${stimulus} $display("done"); end
    endmodule`;
    const lines = runIcarus(verilog + bench, '2001');
    expect(lines.pop()).toBe('done');
    return [...new Set(lines)];
  }
  const every = (count) => `for (i = 0; i < ${count}; i = i + 1) begin {a, b} = i; check; end`;

  test('compact Booth is right on corners and random operands', () => {
    const stimulus = `for (i = 0; i < 1000; i = i + 1) begin {a, b} = $random; check; end
      for (i = 0; i < 64; i = i + 1) begin
        a = {i[0], {14{i[1]}}, i[2]}; b = {i[3], {14{i[4]}}, i[5]}; check;
      end`;
    expect(
      wrongOperands(textOf('compact-booth'), 'compact_booth_16x16', 'signed', 16, stimulus),
    ).toEqual([]);
  });

  test('the array is right for every input', () => {
    expect(wrongOperands(textOf('array-4x4'), 'array_4x4', '', 4, every(256))).toEqual([]);
  });

  test('the planted bug shows only at -128, and the README mends it', () => {
    const faulty = textOf('planted-bug');
    const mended = faulty.replace('chosen[7], chosen[7:0]', 'chosen');
    expect(wrongOperands(faulty, 'booth_8x8', 'signed', 8, every(65536))).toEqual(['-128']);
    expect(wrongOperands(mended, 'booth_8x8', 'signed', 8, every(65536))).toEqual([]);
  });
});
