import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultsOf, parse, show } from './support';

test.each([
  ['assign y = a', "«a» missing ';' after 'a'."],
  ['wire a', "«a» missing ';' after 'a'."],
  ['wire a\nfa u(a);', "«a» missing ';' after 'a'."],
  ['fa u(a)\nfa v(b);', "«)» missing ';' after ')'."],
  ['wire a b, c;', "«a» missing ',' after 'a'."],
  ['fa u(.a(x) .b(y));', "«)» missing ',' after ')'."],
  ['fa u(.a(x), y);', "«y» unexpected 'y'."],
  ['fa u(.a(x), );', "«,» nothing follows this ','."],
  ['assign y = (a & b;', "«(» this '(' has no matching ')'."],
  ['assign y = a[1]];', "«]» this ']' has no matching '['."],
  ['assign y = {a, (b};', "«(» this '(' has no matching ')'."],
  ['assign y = a + * b;', "«*» unexpected '*'."],
  ['assign y = a b;', "«b» unexpected 'b'."],
  ['assign y = a &;', "«;» unexpected ';'."],
  ['assign y = ;', "«;» unexpected ';'."],
  ['assign y;', "«;» unexpected ';'."],
  ['wire [3:0 a;', "«[» this '[' has no matching ']'."],
  ['wire input;', "«input» unexpected 'input'."],
  ['y = a;', "«y» an assignment needs 'assign', or an always block around it."],
  ['always @* begin x = 1\ny = 2; end', "«1» missing ';' after '1'."],
  ['always @* begin x = 1 end', "«1» missing ';' after '1'."],
  ['always @* if (a +) x = 1; else x = 2;', "«)» unexpected ')'."],
  ['always @* if (a begin x = 1; end else x = 2;', "«(» this '(' has no matching ')'."],
  ['always @* case (a) 1 x = 1; 2: x = 2; endcase', "«1» missing ':' after '1'."],
  ['always @* begin case (a) 1: x = 1; end', "«case» this 'case' has no matching 'endcase'."],
  ['always @* begin x = 1; always @* y = 1;', "«begin» this 'begin' has no matching 'end'."],
  ['for (i = 0; i < 2) begin wire a; end', "«2» missing ';' after '2'."],
  ['end', "«end» this 'end' has no matching 'begin'."],
  ['wire\u3000a;', '«\u3000» a full-width space (U+3000) stands here; use an ordinary space.'],
  ['wire a；', "«；» '；' is a full-width character; use ';'."],
  ['assign y = a ＆ b;', "«＆» '＆' is a full-width character; use '&'."],
  ['assign y = 1’b0;', "«’» '’' is a typographic character; use '''."],
  ['wire 进位;', '«进位» the character U+8FDB cannot stand in code.'],
  ['assign y = `W + 1;', '«`W» Macro `W is not defined.'],
  ['wire [`W-1:0] a;', '«`W» Macro `W is not defined.'],
  ['`CELL(a, b)', '«`CELL» Macro `CELL is not defined.'],
  ['initial $display("a);', '«"a);» this string has no closing quote.'],
])('%j is one fault and costs only its item', (item, fault) => {
  const text = `// 乘法器\nmodule m;\nwire first;\n${item}\nassign last = 1;\nendmodule\nmodule n; endmodule`;
  expect(faultsOf(text)).toEqual([fault]);
  const [m, n] = parse(text).modules.map(({ ast }) => ast);
  expect([m.damaged, n.damaged]).toEqual([true, false]);
  expect([m.items[0], m.items.at(-1)].map(show)).toEqual(['wire first', 'assign last = 1']);
});

test.each([
  ['module m; wire a;\nmodule n; endmodule', "«module» this 'module' has no matching 'endmodule'."],
  ['module m; /* wire a;\nendmodule', "«/*» this comment is never closed with '*/'."],
  ['module m(input a\noutput b); endmodule', "«a» missing ',' after 'a'."],
  ['module m(input a, output b,); endmodule', "«,» nothing follows this ','."],
  ['module m(a, b)\ninput a, b; endmodule', "«)» missing ';' after ')'."],
  ['module m(a b); input a, b; endmodule', "«a» missing ',' after 'a'."],
  ['module m(input a; wire b; endmodule', "«(» this '(' has no matching ')'."],
  ['module m(input a; output b); endmodule', "«;» this list is separated by ',' and not by ';'."],
  ['module m; if (A) begin wire a; endmodule', "«begin» this 'begin' has no matching 'end'."],
  ['module (a); endmodule', "«(» a name must follow 'module'."],
  ['modul m; endmodule', "«endmodule» this 'endmodule' has no matching 'module'."],
  ['module m; endmodule assign a = b;', "«assign» 'assign' must stand inside a module."],
])('%j', (text, fault) => expect(faultsOf(text)).toEqual([fault]));

test('a faulty port leaves the others', () => {
  const [{ ast }] = parse('module m(input a, input [1:] b, output c); endmodule').modules;
  expect(show(ast.ports)).toBe('a; c');
});

test.each([
  ['blocks', `initial ${'begin '.repeat(9000)}${'end '.repeat(9000)}`],
  ['generate blocks', 'if (1) '.repeat(9000) + ';'],
  ['concatenations', `assign y = ${'{'.repeat(3000)}a${'}'.repeat(3000)};`],
  ['long lists', `assign y = ${'{a, '.repeat(3000)}a${'}'.repeat(3000)};`],
  ['unary operators', `assign y = ${'~'.repeat(400)}a;`],
  ['selects', `assign y = ${'a['.repeat(400)}0${']'.repeat(400)};`],
])('deeply nested %s meet the limit once', (_, item) => {
  const { diagnostics, modules } = parse(`module m; ${item} wire last; endmodule`);
  expect(diagnostics.map(({ code }) => code)).toEqual(['limit-exceeded']);
  expect(modules[0].ast.damaged).toBe(true);
});

const sample = `\`define P(x, y = 1) ((x) + y)
module m #(parameter W = 4) (input [W-1:0] a, b, output reg [2*W-1:0] p);
  typedef enum logic [1:0] {A, B = 2} s; wire [3:0] t = {2{a[1+:2]}}, u; (* keep *) and #1 g(u, a, b);
  function [1:0] f(input x); f = x ? 2'b1x : W'(\`P(x)); endfunction
  generate for (genvar i = 0; i < W; i++) begin : r fa #(.N(i)) c(.a(a[i]), .*); end endgenerate
  \`ifdef X assign t = "s"; \`else if (W) fa d(a, , b); \`endif
  always @(posedge a[0] or b) begin casez (a) 1, 2: p <= $signed(a) * b; default: if (a) p++; else t(1); endcase end
endmodule
primitive q(y, a); output y; input a; table 0 : 1; endtable endprimitive`;

test('garbled text never throws, and every place lies in the text', () => {
  expect(faultsOf(sample)).toEqual([]);
  const words = sample.match(/\w+|\s+|[^]/g)!;
  const edit = fc.tuple(fc.nat(words.length), fc.nat(3), fc.constantFrom('', '', ...words));
  const property = fc.property(
    fc.array(edit, { maxLength: 4 }),
    fc.nat(4 * sample.length),
    fc.boolean(),
    (edits, length, isOld) => {
      const garbled = [...words];
      for (const [at, count, word] of edits) garbled.splice(at, count, word);
      const text = garbled.join('').slice(0, length);
      const { diagnostics, modules } = parse(text, { path: isOld ? 't.v' : 't.sv' });
      const places = [
        ...diagnostics.map(({ where }) => where),
        ...modules.flatMap((m) => m.ast.items.map(m.locate)),
      ];
      expect(
        places.filter(({ start, end }) => !(start >= 0 && start < end && end <= text.length)),
      ).toEqual([]);
      for (const { ast } of modules) {
        expect(show(ast.items)).toBeTypeOf('string');
        if (ast.damaged) expect(diagnostics).not.toEqual([]);
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 1500 });
}, 120_000);
