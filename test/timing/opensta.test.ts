import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, runIn } from '../support/folder';
import { corpusFolder, hasCorpus, hasOsu018, hasTool, osu018 } from '../support/oracles';

const library = join(osu018, 'osu018_stdcells.lib');
const tool = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' });

function yosysArea(cwd) {
  const script = `read_liberty -lib ${library}; read_verilog mul.v; stat -liberty ${library}`;
  return Number(/Chip area for .*: ([\d.]+)/.exec(tool(cwd, 'yosys', '-p', script))[1]);
}

/** By bit of p. */
function openStaArrivals(cwd) {
  const report = tool(cwd, 'sta', '-no_init', '-no_splash', '-exit', 'run.tcl');
  const arrivals = [];
  for (const [, bit, time] of report.matchAll(/^p\[(\d+)\] \(output\)\s+\S+\s+([\d.]+)/gm))
    arrivals[bit] = Math.max(arrivals[bit] ?? 0, Number(time));
  return arrivals;
}

function expectAgreement(verilog, clock = '') {
  const cwd = folderWith({
    'mul.v': verilog,
    // OpenSTA reads no attributes, and no signed nets.
    'plain.v': verilog.replace(/\(\*.*?\*\)|\bsigned\b/g, ''),
    'run.tcl': `read_liberty ${library}; read_verilog plain.v; link_design mul; ${clock}
      report_checks -unconstrained -to [all_outputs] -group_count 100 -format end -digits 6`,
  });
  const { json } = runIn(cwd, `analyze mul.v --library ${library} --json --no-check`);
  expect(json.diagnostics).toEqual([]);
  expect(json.area).toBe(yosysArea(cwd));
  const expected = openStaArrivals(cwd);
  expect(expected).toHaveLength(json.arrivals.p.length);
  json.arrivals.p.forEach((arrival, bit) => expect(arrival / expected[bit]).toBeCloseTo(1, 3));
  const { check } = runIn(cwd, `verify mul.v --library ${library} --json --timeout 100`).json;
  expect(check.verdict).toBe('proved');
}

describe.skipIf(!hasOsu018() || !hasTool('yosys') || !hasTool('sta'))('the OSU library', () => {
  it.skipIf(!hasCorpus()).each(['s8', 's16'])('%s agrees with Yosys and OpenSTA', (name) => {
    expectAgreement(readFileSync(join(corpusFolder, 'yosys', `${name}_osu018.v`), 'utf8'));
  });

  it('agrees on adder cells, multiplexers and flip-flops', () => {
    const product = (a, b) => `AND2X1 g${a}${b} (.A(q[${a}]), .B(b[${b}]), .Y(t${a}${b}));`;
    expectAgreement(
      `// mulscope: expect p == a * b0
      module mul(clk, a, b0, p);
        input clk; input [2:0] a; input [1:0] b0; output [4:0] p; wire [2:0] q; wire [1:0] b;
        ${[0, 1, 2].map((bit) => `DFFPOSX1 ra${bit} (.CLK(clk), .D(a[${bit}]), .Q(q[${bit}]));`).join('\n')}
        ${[0, 1].map((bit) => `DFFPOSX1 rb${bit} (.CLK(clk), .D(b0[${bit}]), .Q(b[${bit}]));`).join('\n')}
        ${[0, 1, 2].flatMap((a) => [0, 1].map((b) => product(a, b))).join('\n')}
        MUX2X1 m (.A(t00), .B(t00), .S(t21), .Y(low));
        INVX2 i (.A(low), .Y(p[0]));
        HAX1 h1 (.A(t10), .B(t01), .YS(p[1]), .YC(c1));
        FAX1 f2 (.A(t20), .B(t11), .C(c1), .YS(p[2]), .YC(c2));
        HAX1 h3 (.A(t21), .B(c2), .YS(p[3]), .YC(p[4]));
      endmodule`,
      'create_clock -period 10 clk',
    );
  });
});
