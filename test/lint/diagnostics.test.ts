import { describe, expect, test } from 'vitest';
import { designOfText } from '../support/workspace';

const inverter = 'module inv(input a, output y); assign y = ~a; endmodule';
const quick = { method: 'auto', seconds: 5 };

async function open(...lines) {
  const text = [
    'module m(input a, b, input [3:0] v, output y);',
    ...lines,
    'endmodule',
    inverter,
  ].join('\n');
  return designOfText(text, { top: 'm' });
}

async function faults(...lines) {
  const { workspace, design } = await open(...lines);
  return workspace.designDiagnostics(design);
}

const brief = ({ code, severity, where }) => `${where.line}:${where.column} ${severity} ${code}`;

describe('each fault is reported once, at its place', () => {
  test.each([
    ['assign y = a;', []],
    ['gone u (a, y);', ['2:1 error unknown-module']],
    ['inv u (.a(a), .q(y));', ['2:16 error unknown-port']],
    ['inv u (a, y, b);', ['2:14 error too-many-connections']],
    ['inv u (.a(v), .y(y));', ['2:11 warning width-mismatch']],
    ['inv u (.y(y));', ['2:5 error unconnected-input']],
    ['assign y = nope;', ['2:12 error undeclared-name']],
    ['assign y = a; assign y = b;', ['2:22 error multiple-drivers']],
    ['inv u (a, y); inv w (b, y);', ['2:25 error multiple-drivers']],
    ['wire n; assign y = a & n;', ['2:6 error undriven-net']],
    ['assign y = v[4];', ['2:12 warning select-out-of-range']],
    ['wire n = ~(a & b) | b; assign y = a;', ['2:10 warning unused-logic']],
    ['inv u (a, n); assign y = a;', ['2:5 warning unused-logic']],
    ['m u (a, b, v, y);', ['2:1 error recursive-instance']],
  ])('%s', async (body, expected) => {
    expect((await faults(body)).map(brief)).toEqual(expected);
  });
});

test('an undriven net is named by its bits', async () => {
  const [fault] = await faults('wire [7:0] n; assign n[3:1] = v[2:0]; assign y = ^n;');
  expect(fault.message).toBe('Nothing drives n[7:4], n[0].');
});

test('an undriven output that the design never reads is only a warning', async () => {
  const { workspace, design } = await designOfText(`
    module part(input a, output [1:0] y); assign y[0] = ~a; endmodule
    module top(input a, output y); wire [1:0] n; part u (a, n); assign y = n[0]; endmodule`);
  expect(workspace.designDiagnostics(design).map(brief)).toEqual(['2:39 warning undriven-net']);
});

test('a loop is spelt out, through instances too, and leaves the design unchecked', async () => {
  const { workspace, design } = await open('wire n;', 'assign y = a & n;', 'inv u (y, n);');
  const [fault, ...others] = workspace.designDiagnostics(design);
  expect(others).toEqual([]);
  expect(fault.message).toBe('Combinational loop: n → y → n.');
  expect(fault.related.map(({ where }) => where.line)).toEqual([4, 3]);
  const { result } = await workspace.check(design, quick);
  expect(result).toMatchObject({ verdict: 'unchecked', reason: 'it has a combinational loop' });
});

test('a vector that feeds its own higher bits is no loop', async () => {
  expect(await faults('wire [4:0] c;', 'assign c = {c[3:0] & v, a};', 'assign y = c[4];')).toEqual(
    [],
  );
});

test('a missing module is the reason for unchecked, and hides no other design', async () => {
  const { workspace, design } = await open('gone u (a, y);');
  expect((await workspace.check(design, quick)).result.reason).toBe('module gone is missing');
  expect(workspace.figures({ ...design, module: 'inv' })).toMatchObject({
    transistors: 2,
    delay: 3,
    estimated: false,
  });
});
