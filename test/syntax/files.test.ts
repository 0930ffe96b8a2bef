import { describe, expect, test } from 'vitest';
import { decodeSource } from '../../server/src/syntax/decode';
import { summarise } from '../../server/src/syntax/summary';
import { moduleOf, parse, show } from './support';

test('a module keeps its tree while its tokens stay, and its places follow the text', () => {
  const previous = parse('module a; wire x; endmodule module b; wire y; endmodule');
  const text = '// new\nmodule a; wire z; endmodule module b;\n  wire  y; /* new */ endmodule';
  const [a, b] = parse(text, { previous }).modules;
  expect(show(a.ast.items)).toBe('wire z');
  expect(b.ast).toBe(previous.modules[1].ast);
  expect(b.locate(b.ast.items[0].name).start).toBe(text.indexOf('y;'));
});

test('a changed macro or net type changes the tree', () => {
  const module = 'module a; wire [`W:0] x; endmodule';
  const previous = parse(`\`define W 1\n${module}`);
  for (const head of ['`define W 2', '`define W 1\n`default_nettype none']) {
    expect(parse(`${head}\n${module}`, { previous }).modules[0].ast).not.toBe(
      previous.modules[0].ast,
    );
  }
});

test('a module sees the declarations above it in its file, unless it has its own', () => {
  const text = (width) => `localparam W = ${width}, V = 1, U = 2; typedef logic [W:0] t;
    function f(input x); f = x; endfunction localparam UNUSED = 1;
    module a(input t x); localparam V = 3; assign y = f(V); endmodule`;
  expect(show(moduleOf(text(7)).items)).toBe(
    'localparam W = 7; localparam U = 2; typedef logic [W:0] t; f(input x):  {f = x}; input t x; localparam V = 3; assign y = f(V)',
  );
  const [module] = parse(text(8), { previous: parse(text(7)) }).modules;
  expect(show(module.ast.items[0])).toBe('localparam W = 8');
  expect(module.locate(module.ast.items[0].name).start).toBe(text(8).indexOf('W'));
});

test('directive comments belong to the module below or around them', () => {
  const text = `// mulscope: latency 3 \r\nmodule a; /* mulscope: ignore */ endmodule
    // see mulscope: the manual\n/*\n * mulscope: expect p == a * b\n */ module b; endmodule`;
  const found = parse(text).modules.map(({ directives }) => directives);
  expect(found.map((all) => all.map((one) => one.text))).toEqual([
    ['latency 3', 'ignore'],
    ['expect p == a * b'],
  ]);
  for (const { range, text: said } of found.flat())
    expect(text.slice(range.start, range.end)).toBe(said);
});

test('a summary lists what any branch defines and uses', () => {
  const summary = summarise(`\`include "d.vh"\n\`define W 8\n\`define CELL nand9\n// module no;
    module /* c */ top(a); \`ifdef X fa u(a); \`else ha #(1) v(a); \`endif \\$_OR_ g[1:0] (a); udp (y, a);
    for (i = 0; i < 1; i++) begin : row cell3 c(.port(a)); end bit b(a); endmodule primitive \\p.q (y); endprimitive`);
  expect(summary).toMatchObject({
    modules: ['top', 'p.q'],
    macros: ['W', 'CELL'],
    includes: ['d.vh'],
  });
  expect(summary.instantiated).toEqual(
    expect.arrayContaining(['fa', 'ha', '$_OR_', 'udp', 'cell3', 'bit', 'nand9']),
  );
  expect(summary.instantiated).not.toContain('top');
});

describe('decoding', () => {
  const code = '\nmodule m; endmodule\n';
  const text = `// 乘法器 é${code}`;

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16LE with a BOM', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16BE with a BOM', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('%s', (_, bytes) => expect(decodeSource(bytes)).toBe(text));

  test.each([
    ['gbk', '全加器', 'c8abbcd3c6f7'],
    ['gbk', '这是一个八位乘法器的部分积', 'd5e2cac7d2bbb8f6b0cbcebbb3cbb7a8c6f7b5c4b2bfb7d6bbfd'],
    ['gbk', '进位', 'bdf8cebb'],
    ['big5', '全加器', 'a5fea55bbeb9'],
    [
      'big5',
      '這是一個八位元乘法器的部分積',
      'b36fac4fa440add3a44ba6eca4b8adbcaa6bbeb9aabab3a1a4c0bf6e',
    ],
    ['big5', '乘法功能', 'adbcaa6ba55cafe0'],
    ['shift_jis', '全加算器', '915389c18e5a8aed'],
    [
      'shift_jis',
      'これは乗算器の部分積を表します',
      '82b182ea82cd8fe68e5a8aed82cc959495aa90cf82f0955c82b582dc82b7',
    ],
    [
      'latin1',
      'Größe des Addierers, © Müller',
      '4772f6df6520646573204164646965726572732c20a9204dfc6c6c6572',
    ],
    ['latin1', 'retenue propagée à gauche', '726574656e75652070726f706167e96520e020676175636865'],
    ['latin1', 'Größe', '4772f6df65'],
  ])('%s: %s', (_, comment, hex) => {
    const bytes = Buffer.concat([Buffer.from('// '), Buffer.from(hex, 'hex'), Buffer.from(code)]);
    expect(decodeSource(bytes)).toBe(`// ${comment}${code}`);
  });

  test('an empty file is text, and a binary one is not', () => {
    expect(decodeSource(new Uint8Array())).toBe('');
    const noise = Uint8Array.from({ length: 4096 }, (_, i) => (i * i * 31 + i * 7) >> 3);
    for (const bytes of [noise, new Uint8Array(64), Buffer.from('\x7fELF\x02\x01\x01\0\0\0\0\0')]) {
      expect(decodeSource(bytes)).toEqual({ failure: 'it is a binary file, not text' });
    }
  });
});
