import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { designOfText } from '../support/workspace';
import { multiplier, truncated, wide } from './designs';

async function testbenchFor(verilog, vectors?) {
  const { workspace, design } = await designOfText(verilog);
  return workspace.probe.testbench(design, vectors ?? workspace.probe.suite(design));
}

function run(testbench, verilog) {
  try {
    return { passed: true, log: runIcarus(testbench + verilog, '2005').join('\n') };
  } catch (error) {
    return { passed: false, log: `${error.stdout}${error.stderr}` };
  }
}

const scalars = (fault) => `module scalars(input a0, a1, b0, b1, output p0, p1, p2, p3);
  assign {p3, p2, p1, p0} = {a1, a0} * {b1, b0}${fault};
endmodule
`;

const escaped = (
  operator,
) => String.raw`// mulscope: expect \=1+1  == \<img/src=x>  * \%d"\q  + \reg 
module \top.é (input [2:0] \<img/src=x> , input [0:2] \%d"\q , input \reg , output [6:1] \=1+1 );
  assign \=1+1  = \<img/src=x>  * \%d"\q  ${operator} \reg ;
endmodule
`;

const carrySave = (
  mode,
) => `// mulscope: expect s + (c << 1) == signed(a) * b - 3 when m == 1 && signed(a) > -8
// mulscope: expect apply[1:0] == signed(a) >> 3
module save(input [3:0] a, b, input m, output [7:0] s, output [6:0] c, output [1:0] apply);
  wire [7:0] all = $signed(a) * $signed({1'b0, b}) - 3;
  assign c = {3'b0, b};
  assign s = m == ${mode} && a != 8 ? all - 2 * b : 8'h55;
  assign apply = {2{a[3]}};
endmodule
`;

describe.skipIf(!hasTool('iverilog'))('a testbench, under Icarus', () => {
  it.each([
    ['a multiplier', multiplier(), multiplier('|'), 'a = 3, b = 3: got 15, expected 9'],
    ['wide signed ports', wide(), wide(' ^ (a[39] & b[0])'), 'a = -1, b = 1: got -2, expected -1'],
    ['scalar ports', scalars(''), scalars(" | 4'd4"), 'a = 0, b = 0: got 4, expected 0'],
    ['escaped names', escaped('+'), escaped('-'), '<img/src=x> = 0, %d"\\q = 0, reg = 1: got 63'],
    ['several specs and a condition', carrySave(1), carrySave(0), 'got 85, expected -3'],
  ])('passes the right design and fails the wrong one, with %s', async (_, right, wrong, line) => {
    const testbench = await testbenchFor(right);
    expect(run(testbench, right)).toEqual({ passed: true, log: expect.stringMatching(/^PASS/) });
    expect(run(testbench, wrong)).toEqual({ passed: false, log: expect.stringContaining(line) });
  });

  it('takes its expected values from the reference, not from a wrong design', async () => {
    const testbench = await testbenchFor(`// mulscope: expect p == a * b\n${multiplier('|')}`);
    expect(run(testbench, multiplier('|')).log).toContain('FAIL: 1 mismatches in 16 vectors');
    expect(run(testbench, multiplier()).log).toContain('PASS: 16 vectors');
  });

  it('fails an output that floats', async () => {
    const floating = multiplier().replace('assign p[0] = a[0] & b[0];', '');
    expect(run(await testbenchFor(multiplier()), floating).log).toContain('FAIL: 16 mismatches');
  });

  it('holds a design with no exact spec to its present outputs, and to given ones', async () => {
    const gate = (operator) =>
      `module g(input a, b, output y); assign y = a ${operator} b; endmodule\n`;
    const recorded = await testbenchFor(gate('^'));
    expect([gate('^'), gate('|')].map((each) => run(recorded, each).passed)).toEqual([true, false]);
    const given = await testbenchFor(gate('^'), [
      { inputs: { a: '1', b: '1' }, expected: { y: '1' } },
    ]);
    expect([gate('^'), gate('|')].map((each) => run(given, each).passed)).toEqual([false, true]);
    const inexact = await testbenchFor(truncated);
    expect(run(inexact, truncated).passed).toBe(true);
    expect(run(inexact, truncated.replace('fffc', 'fff8')).passed).toBe(false);
  });
});

it('refuses a testbench that could not fail', async () => {
  await expect(testbenchFor('module none(input a, output y); endmodule')).rejects.toThrow(
    /check nothing/,
  );
});

it('simulate --testbench replaces only an unedited testbench that is no input', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'mulscope-testbench-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const files = { 'mul.v': multiplier(), 'notes.txt': 'mine', 'empty.txt': '' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  symlinkSync('mul.v', join(cwd, 'link'));
  const write = (file, inputs = ['.']) =>
    spawnSync(
      process.execPath,
      [resolve('dist/cli.js'), 'simulate', ...inputs, '--testbench', file],
      { cwd },
    ).status;

  expect(['tb.v', 'tb.v'].map((file) => write(file))).toEqual([0, 0]);
  expect(write('tb.v', ['mul.v', 'tb.v'])).toBe(2);
  appendFileSync(join(cwd, 'tb.v'), '// my own test\n');
  expect(['tb.v', 'link', ...Object.keys(files)].map((file) => write(file))).toEqual([
    2, 2, 2, 2, 2,
  ]);
  expect(readFileSync(join(cwd, 'tb.v'), 'utf8')).toMatch(
    /apply\(2'h3, 2'h3\); check_1\(4'h9\);[^]*my own/,
  );
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(cwd, name), 'utf8')).toBe(text);
});
