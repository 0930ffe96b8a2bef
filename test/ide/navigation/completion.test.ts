import { expect, test } from 'vitest';
import { project } from './support';

const LIBRARY = `module adder #(parameter W = 4, S = 0, localparam L = 1)
  (input [W-1:0] a, b, output \\y$} ); endmodule`;

async function offered(body) {
  const { navigation, marks } = await project({
    'adder.sv': LIBRARY,
    'top.v': `module top (input x);\n${body}\nendmodule`,
  });
  return navigation.suggestions(marks[0].file, marks[0]).items;
}

test.each([
  ['adder u (.§', 'a b y$}'],
  ['adder u (§);', 'a b y$}'],
  ['adder u (.a(x), .§\n adder v (.b(x));', 'b y$}'],
  ['adder u (.§, .a({x, x}));', 'b y$}'],
  ['adder #(.W(2)) u [1:0] (.b(x), // b\n §', 'a y$}'],
  ['adder u (.a(x)), v (.b(x), .§', 'a y$}'],
  ['adder #(.§', 'W S'],
  ['adder #(.W(2), .§) u (.a(x));', 'S'],
  ['adder u (.a(§', ''],
  ['adder u (x, §', ''],
  ['adder u (.a(x), /* .§ */', ''],
  ['gone u (.§', ''],
  ['add§', 'adder'],
  ['if (1) begin : g\n add§\n end', 'adder'],
  ['always @* begin y = 1; end\n add§', 'adder'],
  ['always @* begin y = 1;\n add§\n end', ''],
  ['assign y = add§', ''],
  ['wire add§', ''],
])('%j offers %j', async (body, names) => {
  expect((await offered(body)).map(({ name }) => name).join(' ')).toBe(names);
});

test('writes an instance with a free name and every port', async () => {
  const [{ snippet }] = await offered('wire u_adder;\nadd§');
  expect(snippet).toBe(
    'adder ${1:u_adder_2} (\n\t.a(${2:a}),\n\t.b(${3:b}),\n\t.\\\\y\\$\\} (${4:\\\\y\\$\\} })\n);',
  );
});

test('changes only the name where the rest is written', async () => {
  expect(await offered('add§ u (.a(x));')).toMatchObject([{ snippet: 'adder' }]);
  expect((await offered('adder u (.a§(x));'))[0]).toMatchObject({
    snippet: '.a',
    detail: 'input [W-1:0]',
  });
});
