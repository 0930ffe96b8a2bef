import { expect, test } from 'vitest';
import { inlineRunner } from '../../server/src/host/jobs';
import { Verifier } from '../../server/src/proof/verifier';
import { arrayMultiplier, moduleOf, productSpec } from '../support/circuits';
import { circuitOfText } from '../support/workspace';

const verifier = new Verifier(inlineRunner);

async function counterexampleOf(verilog, signed = false, seconds = 0) {
  const circuit = await circuitOfText(verilog, 'm');
  const result = await verifier.check(circuit, productSpec(circuit, signed), {
    method: 'auto',
    seconds,
  });
  return result.counterexample;
}

function wrongWhen(n, condition, signed = false) {
  const product = signed ? '$signed(a) * $signed(b)' : 'a * b';
  const body = `wire [${2 * n - 1}:0] q = ${product}; assign p = q ^ {${condition}, 2'b0};`;
  return counterexampleOf(moduleOf([n, n, 2 * n], body), signed);
}

test.each([
  [16, 'a[3] && a[9] && a[12] && b[5] && b[10] && b[14]', false, [4616, 17440]],
  [16, "a == 16'h8000 && b != 0", true, [-32768, 1]],
  [16, 'a[15] && b[15] && a[6:4] == 5 && b[9:7] == 6', true, [-48, -256]],
  [
    64,
    'a[50] && a[41] && a[3] && b[20] && b[9] && b[33]',
    false,
    [2 ** 50 + 2 ** 41 + 8, 2 ** 33 + 2 ** 20 + 512],
  ],
])('simplifies a %i-bit failure at %s', async (n, condition, signed, [a, b]) => {
  expect((await wrongWhen(n, condition, signed)).inputs).toEqual({ a: `${a}`, b: `${b}` });
});

test('shows each number in three bases, with the wrong bits', async () => {
  const { words, wrongBits } = await wrongWhen(5, "a == 5'h1d && b == 7", true);
  expect(words).toEqual([
    { name: 'a', role: 'input', decimal: '-3', hex: '1d', binary: '11101' },
    { name: 'b', role: 'input', decimal: '7', hex: '07', binary: '00111' },
    { name: 'p', role: 'expected', decimal: '-21', hex: '3eb', binary: '1111101011' },
    { name: 'p', role: 'actual', decimal: '-17', hex: '3ef', binary: '1111101111' },
  ]);
  expect(wrongBits).toEqual([2]);
});

test('keeps the known bits of a result with an x', async () => {
  const found = await counterexampleOf(moduleOf([4, 4, 8], 'assign p[6:0] = a * b | 1;'));
  expect(found.words[3]).toMatchObject({ decimal: 'x', hex: 'x1', binary: 'x0000001' });
  expect(found.wrongBits).toEqual([0, 7]);
});

test.each([
  [8, "a == 8'h80 && b != 0", 'only when a = −128'],
  [8, 'a[3] && b[7]', 'only when a[3] = 1 and b is negative'],
  [8, 'a[5:3] == 5 && !b[7]', "only when a[5:3] = 3'b101 and b is not negative"],
  [8, 'a[3] || a == 37 && b == 91', undefined],
  [16, "a == 16'h8000 && b != 0", 'in every failure seen, a = −32768'],
  [16, 'a[3] && b[15]', 'in every failure seen, a[3] = 1 and b is negative'],
  [16, "a == 16'h8000 || b == 16'h8000", undefined],
  [16, 'a[3] ^ b[2]', undefined],
])('words what %i-bit failures at %s share', async (n, condition, pattern) => {
  expect((await wrongWhen(n, condition, true)).pattern).toBe(pattern);
});

test('says only when of a wide design once algebra has proved it', async () => {
  const verilog = arrayMultiplier(16, { term: 'a[j] & b[i] & (i != 9 || j != 3)' });
  const patternWithin = async (seconds) =>
    (await counterexampleOf(verilog, false, seconds)).pattern;
  expect(await patternWithin(0)).toBe('in every failure seen, a[3] = 1 and b[9] = 1');
  expect(await patternWithin(60)).toBe('only when a[3] = 1 and b[9] = 1');
});

test('does not say only when where one hidden failure breaks the pattern', async () => {
  const term = 'a[j] & b[i] & (i != 9 || j != 3) ^ (i + j == 0 && a == 46071 && b == 23485)';
  const { pattern = '' } = await counterexampleOf(arrayMultiplier(16, { term }), false, 60);
  expect(pattern).not.toMatch(/only when.*a\[3\]/);
});

test('names bits as the port declares them', async () => {
  const verilog = `module m(input [1:4] a, input [7:4] b, output [7:0] p);
    assign p = a * b ^ (a[1] & !a[2] & b[5]);
  endmodule`;
  expect((await counterexampleOf(verilog)).pattern).toBe("only when a[1:2] = 2'b10 and b[5] = 1");
});

test.each([2, 8])('enumerates %i-bit operands however little time is left', async (n) => {
  const circuit = await circuitOfText(moduleOf([n, n, 2 * n], 'assign p = a * b;'), 'm');
  for (const method of ['auto', 'exhaustive']) {
    const result = await verifier.check(circuit, productSpec(circuit), { method, seconds: -1 });
    expect(result.verdict).toBe('proved');
  }
});
