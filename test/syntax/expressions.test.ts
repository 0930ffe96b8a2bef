import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { faultsOf, itemsOf, show, valueOf } from './support';

describe('expressions', () => {
  test.each([
    ['a ^~ b', '(a ~^ b)'],
    ['~&a | ~|b', '((~&a) | (~|b))'],
    ['~~a & !~b', '((~(~a)) & (!(~b)))'],
    ['- -a', '(-(-a))'],
    ['a&~b|~a&b', '((a & (~b)) | ((~a) & b))'],
    ['a ==? b !=? c', '((a ==? b) !=? c)'],
    ['a<<<1>>>2', '((a <<< 1) >>> 2)'],
    ['a?b:c?d:e', '(a ? b : (c ? d : e))'],
    ['a?b?c:d:e', '(a ? (b ? c : d) : e)'],
    ['a[1][i+:2]', 'a[1][i+:2]'],
    ['a[i-:W-1]', 'a[i-:(W - 1)]'],
    ['a[b[c]:0]', 'a[b[c]:0]'],
    ['g[i].u.x[3:0]', 'g[i].u.x[3:0]'],
    ['{a, {2{b, c}}}', '{a, {2{b, c}}}'],
    ['{(W-1){a[0]}}', '{(W - 1){a[0]}}'],
    ['{W-1{a}}', '{(W - 1){a}}'],
    ['{2{{3{a}}}}', '{2{{3{a}}}}'],
    ['{a}', '{a}'],
    ['{a, b}[1]', '{a, b}[1]'],
    ['{a, b}[1:0]', '{a, b}[1:0]'],
    ['f(a, 1) + $clog2(W) + g()', '((f(a, 1) + $clog2(W)) + g())'],
    ['$signed(a) * $signed({1, b})', '($signed(a) * $signed({1, b}))'],
    ['$bits(a[1:0])', '$bits(a[1:0])'],
    ["signed'(a) + int'(b)", "($signed(a) + int'(b))"],
    ["(W+1)'(a) + W'(b) + 4'(c)", "(((W + 1)'(a) + W'(b)) + 4'(c))"],
    ["'{1, 2}", "'{1, 2}"],
    ['(1:2:3)', '2'],
    ['a + (* keep *) b', '(a + b)'],
    ['\\a[1] + a[1] + \\a//b  + a$b', '(((a[1] + a[1]) + a//b) + a$b)'],
    ['1.5 + p::x', '(<real numbers> + <packages>)'],
    ['a inside {1, [2:3]}', "<the operator 'inside'>"],
    ['{<<{a}}', "<the operator '{<<{…}}'>"],
    ["'{default: 0}", '<patterns with keys or repetition>'],
    ["'{2{0}}", '<patterns with keys or repetition>'],
    ['$bits(logic [3:0])', '$bits(<a type as a value>)'],
    ['f(.x(1))', 'f(<named arguments>)'],
  ])('%s', (text, tree) => expect(show(valueOf(text))).toBe(tree));

  // IEEE 1800-2017, table 11-2, tightest first.
  const levels = [
    '**',
    '* / %',
    '+ -',
    '<< >> <<< >>>',
    '< <= > >=',
    '== != === !==',
    '&',
    '^ ~^',
    '|',
    '&&',
    '||',
  ].map((level) => level.split(' '));

  function grouped(terms) {
    const rest = [...terms];
    for (const level of levels) {
      for (let at = 1; at < rest.length; at += 2) {
        if (!level.includes(rest[at])) continue;
        rest.splice(at - 1, 3, `(${rest.slice(at - 1, at + 2).join(' ')})`);
        at -= 2;
      }
    }
    return rest[0];
  }

  test('operators bind as the standard says, in constant expressions too', () => {
    const operand = fc.constantFrom('a', '2', 'b[0]', '~c', '-d', '&e');
    const chain = fc
      .tuple(
        operand,
        fc.array(fc.tuple(fc.constantFrom(...levels.flat()), operand), { maxLength: 4 }),
      )
      .map((parts) => parts.flat(2));
    const property = fc.property(chain, chain, chain, fc.boolean(), (c, t, f, isChoice) => {
      const tree = (terms) => grouped(terms.map((term) => term.replace(/^[~&-]\w$/, '($&)')));
      const text = (isChoice ? [...c, '?', ...t, ':', ...f, '? x : y'] : c).join(' ');
      const wanted = isChoice ? `(${tree(c)} ? ${tree(t)} : (${tree(f)} ? x : y))` : tree(c);
      expect(show(itemsOf(`wire [${text}:0] w; assign y[${text}] = ${text};`))).toBe(
        `wire [${wanted}:0] w; assign y[${wanted}] = ${wanted}`,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each([
    ['chain', (n) => Array(n).fill('a').join(' ^ '), 'left'],
    ['bracketed chain', (n) => '('.repeat(n - 1) + 'a' + ' + b)'.repeat(n - 1), 'left'],
    ['choice', (n) => 's ? a : '.repeat(n - 1) + 'b', 'whenFalse'],
  ])('a %s thousands long', (_, make, side) => {
    let length = 0;
    for (let node = valueOf(make(5000)); node; node = node[side]) length++;
    expect(length).toBe(5000);
  });

  test('a concatenation keeps thousands of parts in order', () => {
    const parts = Array.from(
      { length: 5000 },
      (_, i) => [`n${i}`, `v[${i}]`, `{${i}, w[1:0]}`][i % 3],
    );
    const text = `{${parts.join(', ')}}`;
    expect(show(itemsOf(`assign ${text.replace(/\{\d+/g, '{k')} = {2${text}};`)[0].value)).toBe(
      `{2${text}}`,
    );
  });
});

describe('numbers', () => {
  test.each([
    ['12', { value: 12n, width: 32, sizing: 'unsized', signed: true }],
    ['1_000', { value: 1000n }],
    ['4294967296', { value: 1n << 32n, width: 34 }],
    ["8'shFF", { value: 255n, width: 8, sizing: 'sized', signed: true }],
    ["4 'h 1F", { value: 15n, width: 4, signed: false }],
    ["'d5", { value: 5n, width: 32, sizing: 'unsized', signed: false }],
    ["6'o17", { value: 15n }],
    ["4'b1x?0", { value: 8n, xMask: 4n, zMask: 2n }],
    ["8'bx1", { value: 1n, xMask: 0xfen }],
    ["8'hz", { zMask: 0xffn }],
    ["8'dx", { xMask: 0xffn }],
    ["'1", { value: 1n, width: 1, sizing: 'fill' }],
    ["'z", { zMask: 1n, sizing: 'fill' }],
    ['"A\\n"', { value: 0x410an, width: 16, text: 'A\n' }],
  ])('%s', (text, fields) => expect(valueOf(text)).toMatchObject(fields));

  test("a choice may follow a number's digits directly", () => {
    expect(show(valueOf("a==4'd1?b:c"))).toBe('((a == 1) ? b : c)');
  });

  test.each(["2'b12", "0'd1", "4'hG"])('%s is refused', (text) => {
    expect(faultsOf(`module m; assign y = ${text}; endmodule`)).toEqual([
      `«${text}» ${text} is not a valid number.`,
    ]);
  });

  test('a huge width meets the limit', () => {
    expect(faultsOf("module m; assign y = 99999999999'bx; endmodule")[0]).toContain('vectorBits');
  });
});
