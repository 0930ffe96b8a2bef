import { describe, expect, test } from 'vitest';
import { faultsOf, itemsOf, moduleOf, parse, show } from './support';

const lowers = (cases, options?) =>
  test.each(cases)('%s', (text, tree = text.slice(0, -1)) =>
    expect(show(itemsOf(text, options))).toBe(tree),
  );

describe('declarations', () =>
  lowers([
    ['wire signed [3:0] a, b [2] = c;', 'wire signed [3:0] a; wire signed [3:0] b[2] = c'],
    ['output reg [1:0][W-1:0] q [0:1];', 'output logic [1:0][(W - 1):0] q[0:1]'],
    [
      'input wire logic a; supply0 gnd; integer i = 0;',
      'input wire logic a; supply0 gnd; integer i = 0',
    ],
    ['wire (strong0, weak1) [1:0] #(1, 2) a = b; wire #D c;', 'wire [1:0] a = b; wire c'],
    ['parameter W = 8, V = W[1:0];', 'parameter W = 8; parameter V = W[1:0]'],
    [
      'localparam int unsigned N = 2; parameter signed [3:0] K = 1;',
      'localparam int unsigned N = 2; parameter signed [3:0] K = 1',
    ],
    [
      'typedef logic [7:0] t; t [1:0] x; input t y; wire t z;',
      'typedef logic [7:0] t; t [1:0] x; input t y; wire t z',
    ],
    ['typedef enum logic [1:0] {A, B = 2} s;', 'typedef logic [1:0] enum{.A(), .B(2)} s'],
    ['enum {A, B} s;', 'int enum{.A(), .B()} s'],
    [
      'real r; string s; p::t x;',
      "<'real' declarations> r; <'string' declarations> s; <packages> x",
    ],
    ['typedef struct packed { logic a; logic [1:0] b; } s;', "typedef <'struct' declarations> s"],
    ['parameter type T = logic [3:0];', "parameter <'type' declarations> T = <a type as a value>"],
    [
      'genvar i, j; specify (a *> y) = (1, 2); if (a) (b => y) = 1; endspecify specparam d = 1;',
      '',
    ],
  ]));

describe('structure', () =>
  lowers([
    ['assign (strong0, weak1) #1.5 a = b, {c, d[0]} = e;', 'assign a = b; assign {c, d[0]} = e'],
    [
      'and #(1, 2) g[1:0] (y, a, ~b), (z, a, b); not (y, z, a);',
      'and g[1:0](y, a, (~b)); and(z, a, b); not(y, z, a)',
    ],
    ['bufif1 b(y, a, e); pullup (p);', 'bufif1 b(y, a, e); pullup(p)'],
    [
      'fa #(.W(8), .V()) u(.a(x[0]), .b(), .c, .*), v();',
      'fa #(.W(8), .V()) u(.a(x[0]), .b(), .c(c))*; fa #(.W(8), .V()) v()',
    ],
    ['fa #(8, W[1:0]) u[3:0](a, , b, );', 'fa #(8, W[1:0]) u[3:0](a, , b, )'],
    ['fa #5 fa(, a); fa #() u(a); udp (y, a);', 'fa #(5) fa(, a); fa u(a); udp(y, a)'],
    ['(* src = "a;*)" *) \\$_AND_ \\g[0] (.A(\\a[1] ));', '$_AND_ g[0](.A(a[1]))'],
    ['defparam u.g[1].W = 4;', 'defparam u.g[1].W = 4'],
    [
      'generate for (genvar i = 0; i < 4; i++) begin : g localparam K = i; fa u(a[i]); end : g endgenerate',
      'for (i = 0; (i < 4); (i + 1)) g{localparam K = i; fa u(a[i])}',
    ],
    [
      'if (A) wire a; else if (B) l: begin end else begin : e wire b; end',
      'if A {wire a} if B l{} else e{wire b}',
    ],
    ['case (W) 1, 2: wire a; default ; endcase', 'case W {1, 2: {wire a}; : {}}'],
  ]));

describe('behaviour', () =>
  lowers([
    [
      'always @(*) a = b; always @* ; always @( * ) ;',
      'always @() a = b; always @() {}; always @() {}',
    ],
    [
      'always_ff @(posedge c or negedge r, x[0]) q <= #1 a <= b;',
      'always_ff @(posedge c, negedge r, x[0]) q <= (a <= b)',
    ],
    [
      'always_comb begin : b int i; #1 i += 2; --i; {x, y[1+:2]} >>>= 1; end',
      'always_comb @() b{int i; i = (i + 2); i = (i - 1); {x, y[1+:2]} = ({x, y[1+:2]} >>> 1)}',
    ],
    ['initial if (a) if (b) x = 1; else x = 2;', 'initial @() if a if b x = 1 else x = 2'],
    [
      "initial unique casez (s) 2'b1?, a ? 1 : 0: x = 1; default: ; endcase",
      'initial @() casez s {2, (a ? 1 : 0): x = 1; : {}}',
    ],
    [
      'initial for (int i = 0, j = 1; i < 2; i++, j = j * 2) continue;',
      'initial @() for (int i = 0, int j = 1; (i < 2); i = (i + 1), j = (j * 2)) continue',
    ],
    [
      'initial begin while (a) break; repeat (2) t(1); t; disable b; $readmemh("", m); end',
      'initial @() {for (; a; ) break; repeat 2 t(1); t(); disable b; $readmemh(0, m)}',
    ],
    [
      'function automatic signed [3:0] f(input [1:0] a, b, output int c); return a; endfunction',
      'f(input [1:0] a, input [1:0] b, output int c): signed [3:0] {return a}',
    ],
    ['function f; input a; reg t; f = a; endfunction', 'f(input a, logic t):  {f = a}'],
    ['task t(a); endtask function void g(); endfunction : g', 't(input a) {}; g() {}'],
    [
      'l: assert property (@(posedge c) a |-> ##1 b) else $error("x"); initial assert (a);',
      'initial @() {}',
    ],
    ['initial if (c) assert (a); else x = 1;', 'initial @() if c {} else x = 1'],
  ]));

describe('headers', () => {
  test('ANSI ports inherit, and body parameters are local after a parameter list', () => {
    const { ports, items } =
      moduleOf(`module m #(W = 1, parameter int A = 2, B = 3, localparam C = 4)
      (input signed [W:0] a, b [2], [1:0] c, output reg d = 0, e); parameter P = 1; endmodule : m`);
    expect(show(ports)).toBe('a; b; c; d; e');
    expect(show(items)).toBe(
      'parameter W = 1; parameter int A = 2; parameter int B = 3; localparam C = 4; ' +
        'input signed [W:0] a; input signed [W:0] b[2]; input [1:0] c; ' +
        'output logic d = 0; output logic e; localparam P = 1',
    );
  });

  test('lists of thousands of ports, names and connections', () => {
    const names = Array.from({ length: 4000 }, (_, i) => `p${i}`);
    const named = names.map((name) => `.${name}(${name}[0])`).join(', ');
    const { ports, items } = moduleOf(`module m(${names}); input ${names};
      s u(${named}); s v(${names.join(', ')}); s #(${named}) w(); and (${names}); endmodule`);
    expect(ports.map(show)).toEqual(names);
    expect(items.slice(0, 4000).map(({ name }) => name.name)).toEqual(names);
    expect(items.slice(4000).map(show)).toEqual([
      `s u(${named})`,
      `s v(${names.join(', ')})`,
      `s #(${named}) w()`,
      `and(${names.join(', ')})`,
    ]);
  });

  test('UDPs', () => {
    const udp = (rows) =>
      moduleOf(`primitive p(y, a, b); output y; input a, b; table ${rows} endtable endprimitive`);
    expect(udp('0 ? : 1; 1X:x; b1 : 0;').primitive).toBe(true);
    expect(show(udp('0 ? : 1; 1X:x; b1 : 0;').items[3])).toBe('0?:1 1x:x b1:0');
    expect(show(udp('(01) 0 : ? : 0; * ? : ? : -; (?0) ?:?:-;').items[3])).toBe(
      '<sequential UDPs>',
    );
  });
});

describe('SystemVerilog words in a Verilog file', () =>
  lowers(
    [
      [
        'wire bit, final, do, logic; assign bit = do & logic[0];',
        'wire bit; wire final; wire do; wire logic; assign bit = (do & logic[0])',
      ],
      ['bit final(.int(byte), .do(return));', 'bit final(.int(byte), .do(return))'],
      [
        'input [3:0] bit; always @(bit or do) begin : final int[0] = bit; end',
        'input [3:0] bit; always @(bit, do) final{int[0] = bit}',
      ],
      [
        'logic [1:0] bit; always_comb for (int i = 0; i < 1; i++) bit = 1;',
        'logic [1:0] bit; always_comb @() for (int i = 0; (i < 1); i = (i + 1)) bit = 1',
      ],
      [
        'typedef enum logic {A} t; function int f(); return 1; endfunction',
        'typedef logic enum{.A()} t; f(): int {return 1}',
      ],
      ['wire \\module , \\logic ;', 'wire module; wire logic'],
    ],
    { path: '/p/T.V' },
  ));

test('testbench code is no error', () => {
  const text = `
    package p; typedef int t; function int f(); return 1; endfunction endpackage
    interface bus(input clk); logic a; modport s(input a); endinterface
    class c extends d; rand int x; constraint k { x < 4; } endclass
    module tb import p::*; (bus.s port, bus other);
      timeunit 1ns; import q::x;
      class e; function new(); endfunction endclass
      covergroup g @(posedge clk); coverpoint a { bins b = {1}; } endgroup
      property held; a |=> b; endproperty
      default clocking cb @(posedge clk); endclocking
      event done; int queue[$], dynamic[], table_[string]; mailbox #(int) box; virtual bus v;
      always #5ns clk = ~clk;
      initial begin
        automatic c object = new();
        dynamic = new[4]; queue = {}; queue.push_back(queue[$]); void'(object.randomize() with { x > 1; });
        fork begin @(posedge clk) a <= 1; end wait (a) -> done; join_none
        forever @(negedge clk); repeat (2) @(posedge clk); #(T / 2); #10 $finish;
        foreach (queue[i]) $display("%d;", queue[i],, $time); do a++; while (a < 3);
        force u.a = 1; release u.a; a = @(posedge clk) b; {a, b} = $random(seed) % 4;
        case (a) inside [0:3]: b = 1; endcase
        wait fork; disable fork; a = $urandom_range(3) * 1.0e-3; $stop();
      end
      final $display("done");
    endmodule`;
  expect(faultsOf(text)).toEqual([]);
  const { modules } = parse(text);
  expect(modules.map(({ ast }) => [ast.name.name, ast.damaged])).toEqual([['tb', false]]);
  expect(show(modules[0].ast.items)).toContain("<'always' without an event control>");
});
