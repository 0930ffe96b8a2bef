// Runs dist/cli.js, which `npm test` builds first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cli, folderWith, run, runIn } from '../support/folder';

const multiplier = `module mul2(input [1:0] a, b, output [3:0] p);
  wire carry;
  assign p[0] = a[0] & b[0];
  half h0(a[1] & b[0], a[0] & b[1], p[1], carry);
  half h1(a[1] & b[1], carry, p[2], p[3]);
endmodule
`;
const half = `module half(input x, y, output s, c);
  assign s = x ^ y;
  assign c = x & y;
endmodule
`;
const good = { 'mul.v': multiplier, 'half.v': half };
const wrong = { ...good, 'half.v': half.replace('^', '|') };
const wide = (bits) =>
  `module wide(input [${bits - 1}:0] a, b, output [${2 * bits - 1}:0] p); assign p = a * b; endmodule`;

const places = ({ json }) => json.diagnostics.map(({ file, code }) => `${file} ${code}`);

describe('analyze', () => {
  it('prints JSON whose parts agree, with the sibling found', () => {
    const { status, json } = run(good, 'analyze mul.v --json --library basic');
    expect(status).toBe(0);
    expect(json).toMatchObject({
      schema: 1,
      top: 'mul2',
      library: 'basic',
      estimated: false,
      cells: { AND2: 6, XOR2: 2 },
      modules: { half: { instances: 2 } },
      check: { verdict: 'proved' },
      diagnostics: [],
    });
    expect(json.transistors).toBe(4 * 6 + 2 * json.modules.half.transistors);
    expect(Math.max(...json.arrivals.p)).toBe(json.delay);
    expect(json.criticalPath.reduce((sum, { delay }) => sum + delay, 0)).toBe(json.delay);
    expect(json.criticalPath.at(-1)).toMatchObject({ file: 'half.v', arrival: json.delay });
  });

  it('prints tables, and marks estimates', () => {
    const { stdout } = run(good, 'analyze .');
    expect(stdout).toMatch(/Delay +Time +Description/);
    expect(stdout).toMatch(/Verdict +proved/);
    expect(stdout).not.toContain('≈');
    expect(run({ 'w.v': wide(4) }, 'analyze w.v --no-check').stdout).toMatch(/Transistors +≈\d/);
  });

  it('passes on -D and -I', () => {
    const files = {
      'rtl/a.v': '`include "body.inc"\n',
      'inc/body.inc': 'module `NAME(input a, output y); assign y = ~a; endmodule\n',
    };
    expect(run(files, 'analyze rtl/a.v -DNAME=given -I inc --json').json.top).toBe('given');
  });

  it("minds a broken file in a folder only if it is the design's or was named", () => {
    const cwd = folderWith({ ...good, 'tb.v': 'module tb; assign = ; endmodule' });
    expect(runIn(cwd, 'analyze . --json')).toMatchObject({ status: 0, json: { diagnostics: [] } });
    expect(runIn(cwd, 'analyze mul.v tb.v').status).toBe(1);
    writeFileSync(join(cwd, 'half.v'), half.replace('module', 'modul'));
    expect(places(runIn(cwd, 'analyze . --json'))).toContain('half.v syntax-error');
  });

  it('blames the syntax error, not the user, when it splits the design into several', () => {
    const top = multiplier.replace('module', 'modul').replace('half h1', 'other h1');
    const files = { 'mul.v': top, 'half.v': half, 'other.v': half.replace('half', 'other') };
    const result = run(files, 'analyze . --json');
    expect([result.status, ...places(result)]).toEqual([1, 'mul.v syntax-error']);
  });

  it('gives a document and status 1 when a syntax error hides every module', () => {
    const result = run({ 'a.v': `/* ${multiplier}` }, 'analyze a.v --json');
    expect(result).toMatchObject({ status: 1, json: { top: null } });
    expect(places(result)).toEqual(['a.v syntax-error']);
  });
});

describe('verify', () => {
  it('gives a real counterexample and status 1', () => {
    const { status, json } = run(wrong, 'verify . --json');
    expect(Object.keys(json)).toEqual(['schema', 'top', 'check', 'diagnostics']);
    expect(status).toBe(1);
    expect(json.check.counterexample).toMatchObject({
      inputs: { a: '3', b: '3' },
      expected: '9',
      actual: '15',
    });
    expect(json.check.suspects).toContainEqual(
      expect.objectContaining({ file: 'half.v', line: 2 }),
    );
    const { stdout } = run(wrong, 'verify .');
    expect(stdout).toMatch(/^mul\.v:1:\d+: error: [^]*half\.v:2:\d+: note: /);
    expect(stdout).toMatch(/expected +9 +9 +1001\nactual +15 +f +1111\nwrong bits +\^\^\n/i);
  });

  it('takes the spec from --expect, and the design that it fits', () => {
    const result = run(good, 'verify . --expect {c,s}==x+y --expect c==x*y --json');
    expect(result).toMatchObject({
      status: 0,
      json: { top: 'half', check: { verdict: 'proved' } },
    });
    expect(run(good, 'verify . --expect p==a*b+1').status).toBe(1);
  });

  it('measures an approximate design, and fails only on a broken bound', () => {
    const { status, json } = run(wrong, 'verify . --approximate --json');
    expect([status, json.check.verdict]).toEqual([0, 'approximate']);
    expect(json.check.errors).toMatchObject({ wce: 6, mae: 6 / 16, exhaustive: true });
    const bounded = (wce) => ({
      ...wrong,
      'mul.v': `// mulscope: approximate wce <= ${wce}\n${multiplier}`,
    });
    expect(run(bounded(6), 'analyze .')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/wce\) +6, for a = 3, b = 3/),
    });
    expect(run(bounded(5), 'verify .').status).toBe(1);
    expect(run(bounded(6), 'simulate . --set a=3 --set b=3')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('inexact'),
    });
  });

  it('fails on a broken budget', () => {
    const files = { ...good, 'mul.v': `// mulscope: budget delay <= 28\n${multiplier}` };
    const result = run(files, 'analyze . --no-check --json');
    expect([result.status, ...places(result)]).toEqual([1, 'mul.v budget-exceeded']);
  });

  it.each([
    ['mul.v', 'proved', 0],
    ['half.v', 'unchecked', 3],
    ['w.v --method random --timeout 1 --threads 1', 'tested', 3],
  ])('%s is %s', (line, verdict, status) => {
    const result = run({ ...good, 'w.v': wide(20) }, `verify ${line} --json`);
    expect(result).toMatchObject({ status, json: { check: { verdict } } });
  });
});

describe('simulate', () => {
  it('runs --set and --vectors, and fails on a mismatch', () => {
    const { json } = run(good, 'simulate . --set a=3 --set b=0b10 --json');
    expect(json.vectors).toMatchObject([{ outputs: { p: '6' }, matches: true }]);
    const result = run({ ...wrong, 'v.csv': 'a\n1\n3\n' }, 'simulate . --vectors v.csv --set b=3');
    expect(result.status).toBe(1);
    expect(result.stdout).toMatch(/3 +3 +3 +15 +mismatch: the spec gives 9/);
  });

  it('replaces an earlier waveform, and no other file', () => {
    const files = { ...good, 'v.csv': 'a,b\n3,2\n' };
    const cwd = folderWith(files);
    const dumpTo = (path) => runIn(cwd, `simulate mul.v --vectors v.csv --vcd ${path}`).status;
    expect(['w.vcd', 'w.vcd', 'half.v', 'v.csv'].map(dumpTo)).toEqual([0, 0, 2, 2]);
    expect(readFileSync(join(cwd, 'w.vcd'), 'utf8')).toContain('b0110 #');
    for (const [path, text] of Object.entries(files))
      expect(readFileSync(join(cwd, path), 'utf8')).toBe(text);
  });

  const many = { ...good, 'v.csv': `a,b\n${'3,2\n'.repeat(20_000)}` };

  it('writes all of a large output to a pipe', () => {
    expect(run(many, 'simulate . --vectors v.csv --json').json.vectors).toHaveLength(20_000);
  });

  it('is quiet when the reader leaves early', async () => {
    const args = [cli, 'simulate', '.', '--vectors', 'v.csv'];
    const child = spawn(process.execPath, args, { cwd: folderWith(many) });
    child.stdout.once('data', () => child.stdout.destroy());
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([errors.join(''), status]).toEqual(['', 0]);
  });
});

describe('wrong usage', () => {
  it.each([
    ['analyse .', /Did you mean analyze/],
    ['analyze gone.v', /no file or folder gone\.v/],
    ['analyze binary.v', /binary/],
    ['analyze mul.v --top nope', /no module nope/],
    ['analyze mul.v w.v', /--top: mul2, wide/],
    ['analyze mul.v --library nope', /cmos, basic/],
    ['verify mul.v --expect p==a*q', /column 6: mul2 has no port or parameter q/],
    ['verify mul.v --timeout soon', /number above 0/],
    ['simulate mul.v', /--set a=VALUE --set b=VALUE/],
    ['simulate mul.v --set a=1 --set b=4', /\b4\b/],
  ])('%s', (line, message) => {
    const result = run({ ...good, 'w.v': wide(3), 'binary.v': '\x7fELF\0\0\0\0\0\0' }, line);
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('lsp', () => {
  it('answers on standard output', async () => {
    const child = spawn(process.execPath, [cli, 'lsp', '--stdio']);
    onTestFinished(() => void child.kill());
    const params = { processId: null, rootUri: null, capabilities: {} };
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk));
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    await expect.poll(() => output, { timeout: 30_000 }).toContain('"hoverProvider"');
  });
});
