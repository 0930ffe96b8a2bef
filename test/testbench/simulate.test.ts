import { describe, expect, test } from 'vitest';
import { UsageError } from '../../server/src/common/usage-error';
import { moduleOf } from '../support/circuits';
import { designOfText } from '../support/workspace';

describe('simulate', () => {
  async function simulate(vector, body = 'assign p = $signed(a) * $signed(b);') {
    const { workspace, design } = await designOfText(moduleOf([4, 4, 8], body));
    return (await workspace.simulate(design, [vector]))[0];
  }

  test.each(['-3', '13', '0xD', '0b11_01', "4'hd", "4'sb1101", "-4'd3", "'o15", ' 013 '])(
    'reads %s',
    async (a) => {
      expect(await simulate({ a, b: '2' })).toEqual({
        inputs: { a: '-3', b: '2' },
        outputs: { p: '-6' },
        ports: { a: '1101', b: '0010', p: '11111010' },
        comparison: { expected: '-6', actual: '-6', matches: true },
      });
    },
  );

  test('runs a module without a spec, and shows unknown bits', async () => {
    const result = await simulate({ a: '9', b: '8' }, 'assign p[4:0] = a + b;');
    expect(result.ports.p).toBe('xxx10001');
    expect(result.outputs.p).toBe('x');
    expect(result.comparison).toBeUndefined();
  });

  test.each([
    [{ a: '1' }, /value for b/],
    [{ a: '1', b: '1', p: '1' }, /no input named "p".*a, b/],
    [{ a: '16', b: '1' }, /does not fit a/],
    [{ a: '-9', b: '1' }, /does not fit a/],
    ...['', '1.5', "2'd7", "4'bx1", "4'd0b1"].map((a) => [{ a, b: '1' }, /not a number/]),
  ])('refuses %j', async (vector, message) => {
    const error = await simulate(vector).catch((caught) => caught);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toMatch(message);
  });
});
