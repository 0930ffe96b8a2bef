import { describe, expect, test } from 'vitest';
import { serverForEachTest } from '../support/lsp-server';

const PARTS = `//- /mul.v
module mul #(parameter W = 4) (input [W-1:0] a, b, output [2*W-1:0] p);
  assign p = W == 6 ? a * b & ~1 : a * b;
endmodule
//- /parts.v
module golden(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule
module other(input [3:0] a, b, output [7:0] p); assign p = b * a; endmodule
module xors(input [3:0] a, b, output [7:0] p); assign p = a ^ b; endmodule
module ticks #(parameter real T = 1.0) (output reg clk); always #(T) clk = ~clk; endmodule
module gated(input on, output reg clk); always #5 clk = on & ~clk; endmodule
module scramble(input clk, input [7:0] seed, output reg [7:0] q); always @(posedge clk) q <= ~q ^ seed; endmodule
module watch(input [3:0] a, b, input [7:0] p); always @(p) $display(p); endmodule
module suite #(parameter N = 2); mul #(N) m (); endmodule
module harness #(parameter N = 2) (input go, output reg done); mul #(N) m (); always #1 done = go; endmodule
`;

const startServer = serverForEachTest();
let client;

const benchWith = (items) => `module tb;
  reg [15:0] a, b; wire [31:0] p; real t; event e; reg [63:0] vectors [0:9999999];
  initial begin a = 3; #1 $display("%d", p); $finish; end
  always #5 a = ~a; task wait_a_while; #10; endtask initial forever @(a) -> e;
  ${items}
endmodule
`;

async function start(text, more = '') {
  client = await startServer({ fixture: `//- /tb.v\n${text}${PARTS}${more}` });
  await client.open('tb.v');
}

const meant = (line = 1, wanted = 'any') =>
  client.request('mulscope/modules', { uri: client.uri('tb.v'), line, wanted });
const named = ({ module, parameters, bench, problem }) =>
  problem ?? [module, parameters, bench?.path.join('.')].filter(Boolean).join(' ');

async function meantIn(items, line?) {
  await client.replace('tb.v', '/**/', items);
  const found = (await meant(line)).map(named);
  await client.replace('tb.v', items, '/**/');
  return found;
}

test('a testbench stands for its design, and the modules after it for themselves', async () => {
  await start(`// A comment.
module bench;
  reg [3:0] a, b; wire [7:0] p;
  dut_module dut (a, b, p);
  initial begin a = 3; b = 5; #1 $display("%d", p); $finish; end
endmodule
module dut_module (input [3:0] a, b, output [7:0] p);
  assign p = a * b;
endmodule
module inverter (input a, output y); assign y = ~a; endmodule
`);
  for (const wanted of ['any', 'multiplier'])
    for (const line of [1, 2, 5, 8])
      expect((await meant(line, wanted)).map(named)).toEqual(['dut_module']);
  expect((await meant(10)).map(named)).toEqual(['inverter']);
  const [target] = await meant();
  expect(
    await client.request('mulscope/simulate', { ...target, vectors: [{ a: '3', b: '5' }] }),
  ).toMatchObject([{ outputs: { p: '15' } }]);
});

test('the design is told from what stands beside it, or the user is asked', async () => {
  await start(benchWith('/**/'));
  const MUL = 'mul u';
  for (const [items, expected] of [
    ['ticks #(2.5) c (); gated g (); watch w (); mul u ();', [MUL]],
    ['golden g (); mul u ();', [MUL]],
    ['other u_ref (); mul u ();', [MUL]],
    ['scramble s (); mul u ();', [MUL]],
    ['other o (); xors uut ();', ['xors']],
    ['golden g (); xors x ();', ['xors']],
    ['golden g ();', ['golden']],
    ['mul u (); mul v ();', [MUL]],
    ['other o (); mul u ();', ['other', MUL]],
    ['mul #(2) dut2 (); mul #(3) dut3 (); other o ();', ['mul #(W = 2) dut2', 'mul #(W = 3) dut3']],
    // A right multiplier must not stand in for a design that is wrong or missing.
    ['other o (); xors x ();', ['other', 'xors']],
    ['golden g (); nonesuch u ();', ['tb instantiates nonesuch, which was not found.']],
  ])
    expect(await meantIn(items), `${items}`).toEqual(expected);
  expect(await meantIn('mul dut ();\ngolden g (\n);', 7)).toEqual(['golden']);
  await expect(meantIn('ticks c ();')).rejects.toThrow('The testbench tb instantiates no design.');
});

test('a testbench may take a clock', async () => {
  await start('module tb(input clk); mul #(5) u (); always @(posedge clk) $finish; endmodule\n');
  expect((await meant()).map(named)).toEqual(['mul #(W = 5) u']);
});

describe('parameters', () => {
  test('are those that the testbench gives', async () => {
    await start(benchWith('/**/'));
    for (const [items, expected] of [
      ['localparam N = $clog2(200); mul #(.W(N)) u ();', ['mul #(W = 8) u']],
      ['mul #($bits(a)) u ();', ['mul #(W = 16) u']],
      ['mul u (); defparam u.W = 5; ticks c (); defparam c.T = 2.5;', ['mul #(W = 5) u']],
      ['if (0) mul #(2) u (); else begin : g mul #(3) u (); end', ['mul #(W = 3) g.u']],
      [
        'for (genvar i = 2; i < 4; i++) begin : g mul #(i) u (); end',
        ['mul #(W = 2) g[2].u', 'mul #(W = 3) g[3].u'],
      ],
      [
        'function integer twice(input integer n); twice = 2 * n; endfunction mul #(twice(4)) u ();',
        ['mul #(W = 8) u'],
      ],
      ['suite #(7) s ();', ['mul #(W = 7) s.m']],
      ['suite s (); defparam s.m.W = 9;', ['mul #(W = 9) s.m']],
      ['harness #(5) h ();', ['mul #(W = 5) h.m']],
    ])
      expect(await meantIn(items), `${items}`).toEqual(expected);
  });

  test('are never replaced by others where they cannot be told', async () => {
    await start(benchWith('/**/'));
    for (const items of [
      'mul #(a) u ();',
      'mul #(.WIDTH(8)) u ();',
      'mul #(nowhere) u (); golden g ();',
      'mul u (); defparam u.W = a;',
      'mul u (); if (1) begin : g defparam u.W = 5; end',
      'if (a) mul #(2) u ();',
      'function integer f(input integer n); f = n; fork f = 9; join_none endfunction mul #(f(4)) u ();',
      'suite #(a) s ();',
      'mul u (); defparam u.W = ;',
    ])
      expect(await meantIn(items), items).toEqual([expect.stringMatching(/cannot be told/)]);
  });

  test('come through the testbench from mulscope.json', async () => {
    const config = '//- /mulscope.json\n{ "parameters": { "tb.N": 5 } }';
    await start(benchWith('parameter N = 2; mul #(N + 2) u ();'), config);
    expect((await meant()).map(named)).toEqual(['mul #(W = 7) u']);
  });

  test('hold for every request, follow an edit, and leave the module its own verdict', async () => {
    await start(benchWith('mul #(6) u ();'));
    await client.open('mul.v');
    const [{ uri, module, bench }] = await meant();
    const target = { uri, module, bench };
    const check = (of) => client.request('mulscope/check', { ...of, method: 'auto' });
    const probe = () =>
      client.request('mulscope/probe', {
        ...target,
        values: { a: '31', b: '31' },
        showInText: true,
      });

    expect((await probe()).outputs).toMatchObject([{ width: 12, value: { decimal: '960' } }]);
    expect(JSON.stringify(await client.inlayHints('mul.v'))).toContain('(960)');
    expect(await check(target)).toMatchObject({ verdict: 'mismatch' });
    expect(await check({ uri, module })).toMatchObject({ verdict: 'proved' });
    await client.request('mulscope/estimatePower', { ...target, stimulus: { kind: 'random' } });
    expect(await client.request('mulscope/knownPower', target)).not.toBeNull();
    expect(await client.request('mulscope/knownPower', { uri, module })).toBeNull();

    await client.replace('tb.v', '#(6)', '#(5)');
    expect((await probe()).outputs).toMatchObject([{ width: 10, value: { decimal: '961' } }]);
    await client.replace('tb.v', 'mul #(5) u', 'golden u');
    await expect(probe()).rejects.toThrow('tb.u is no longer an instance of mul.');
    await client.replace('tb.v', 'golden u ();', '');
    await expect(probe()).rejects.toThrow('tb has no instance u.');
  });
});
