import { readFileSync } from 'node:fs';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { describe, expect, test } from 'vitest';

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'))
    .then(() => oniguruma),
  loadGrammar: async (scope) =>
    JSON.parse(readFileSync(`syntaxes/${scope.replace('source.', '')}.tmLanguage.json`, 'utf8')),
});

/** The innermost scope of the first token that is exactly `word`, without its language. */
async function scopeOf(language, source, word) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  let state = textmate.INITIAL;
  for (const line of source.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const token = tokens.find(
      ({ startIndex, endIndex }) => line.slice(startIndex, endIndex) === word,
    );
    if (token) return token.scopes.at(-1).replace(/\.\w+$/, '');
    state = ruleStack;
  }
}

describe.each(['verilog', 'systemverilog'])('%s', (language) => {
  test.each([
    ['module adder(input a);', 'adder', 'entity.name.type.module'],
    ['module adder(input a);', 'input', 'storage.modifier'],
    ['wire \\a//b"(*[1] ;', '\\a//b"(*[1]', 'variable.other.escaped'],
    ['wire \\a/*b ;\nreg r;', 'reg', 'storage.type'],
    ['wire a$wire;', 'a$wire', 'variable.other'],
    ['(* keep = 1 *) wire w;', 'keep', 'entity.other.attribute-name'],
    ['(* src = "a*)" *) wire w;', 'wire', 'storage.type'],
    ['always @(*) begin', 'begin', 'keyword.control'],
    ['always @(* ) begin', 'begin', 'keyword.control'],
    ["x = 16'shFF_zx;", "16'shFF_zx", 'constant.numeric'],
    ["x = 4 'b 10?1;", "4 'b 10?1", 'constant.numeric'],
    ['`timescale 1ns/1ps', '1ns', 'constant.numeric'],
    ['`define WIDTH 8', 'WIDTH', 'entity.name.function.preprocessor'],
    ['wire [`WIDTH-1:0] w;', '`WIDTH', 'entity.name.function.preprocessor'],
    ['adder u0 (.a(x));', 'adder', 'entity.name.type.module'],
    ['adder u0[3:0] (x);', 'u0', 'variable.other.instance'],
    ['adder #(8) u0 (x);', 'adder', 'entity.name.type.module'],
    ['\\$_AND_ g (.A(x));', '\\$_AND_', 'entity.name.type.module'],
    ['adder u0 (.cin(x));', 'cin', 'variable.parameter.port'],
    ['nand g (y, a, b);', 'nand', 'support.type.primitive'],
    ['always @(a or (b))', 'a', 'variable.other'],
    ['else if (a)', 'if', 'keyword.control'],
    ['begin : row', 'row', 'entity.name.label'],
    ['y = $signed(a);', '$signed', 'support.function.system'],
    ['"unclosed\nwire w;', 'wire', 'storage.type'],
    ['// mulscope: expect p == a * b', 'expect', 'keyword.control.mulscope'],
    ['/* mulscope: ignore */ wire w;', 'wire', 'storage.type'],
    ['// expect wire', ' expect wire', 'comment.line.double-slash'],
  ])('in %j, %s is %s', async (source, word, scope) => {
    expect(await scopeOf(language, source, word)).toBe(scope);
  });
});

test('SystemVerilog keywords are ordinary names in Verilog', async () => {
  expect(await scopeOf('systemverilog', 'bit b;', 'bit')).toBe('storage.type');
  expect(await scopeOf('verilog', 'wire bit;', 'bit')).toBe('variable.other');
  expect(await scopeOf('systemverilog', "y = '1;", "'1")).toBe('constant.numeric');
});
