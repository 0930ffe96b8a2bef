import { expect, test } from 'vitest';
import { check, edited } from '../support/clocked/check';
import * as styles from '../support/clocked/styles';

const { accumulator, uart, ...multipliers } = styles;
const design = (name) => multipliers[name](4);
const faulty = (name, from, to) => edited(design(name), from, to);

test.each([
  ['validPipeline', /any cycle with valid_in = 1, and each result marked by valid_out = 1/],
  ['stalledPipeline', /marked by out_valid = 1; while stall = 0/],
  ['elasticPipeline', /marked by out_valid = 1; while out_ready = 1/],
  ['pulseFsm', /until done = 1/],
  ['booth4', /until valid_o = 1/],
  ['lateResult', /until the cycle after done = 1/],
  ['earlyDone', /any number of operations after reset/],
  ['addThenShift', /any number of operations after power-up/],
  ['repeatedAddition', /any number/],
  ['busyWhileBitsRemain', /until busy = 0.*any number/],
])('%s is proved on either clock edge', async (name, conditions) => {
  for (const text of [design(name), design(name).replace(/posedge (?=clk)/gi, 'negedge ')])
    expect(await check(text)).toMatchObject({
      verdict: 'proved',
      conditions: expect.stringMatching(conditions),
    });
});

test.each([
  ['an early valid flag', 'validPipeline', 'valid_out <= v2', 'valid_out <= v1', /cycle -1/],
  ['a stage lost in a bubble', 'validPipeline', 'if (v2) p', 'if (v1) p', /valid_in = 0 at/],
  [
    'a result that is overwritten while it waits',
    'elasticPipeline',
    'begin out_valid <= v; p <= x * y; end',
    'out_valid <= v; p <= x * y;',
    /stall by out_ready = 0 at cycle \+2/,
  ],
  [
    'a done that fails beside a sound busy',
    'pulseFsm',
    'done <= 1',
    'done <= a != 11',
    /done signals no result/,
  ],
])('%s is a mismatch', async (_, name, from, to, pattern) => {
  const { verdict, counterexample } = await check(faulty(name, from, to));
  expect([verdict, counterexample.pattern]).toEqual(['mismatch', expect.stringMatching(pattern)]);
});

test('the cycles of a stall show the wrong result under its flag', async () => {
  const { counterexample } = await check(
    faulty(
      'stalledPipeline',
      'p <= x * y; v <= {v[0], in_valid}; end',
      'v <= {v[0], in_valid}; end always @(posedge clk) p <= x * y;',
    ),
  );
  const { cycles, inputs, actual } = counterexample;
  expect(cycles.slice(-4)).toMatchObject([
    { ...inputs, in_valid: '1' },
    { stall: '0' },
    { stall: '1' },
    { out_valid: '1', p: actual },
  ]);
});

test('a right-shifting design that stops a step early is a mismatch', async () => {
  expect(await check(faulty('pulseFsm', 'count == 3', 'count == 2'))).toMatchObject({
    verdict: 'mismatch',
    spec: 'p == a * b',
  });
});

test('a valid flag that never comes is reported', async () => {
  const { faults } = await check(faulty('validPipeline', 'valid_out <= v2', 'valid_out <= 0'));
  expect(faults).toContain('never-done');
});

test.each([
  ['from the third operation on', 'uses + done'],
  ['after a long rest', 'state == 0 ? uses + 1 : 0'],
  ['after two products that no sample has', 'uses + (done && p == 143)'],
])('a variable-time design that fails %s is not proved', async (_, next) => {
  const counting = faulty(
    'earlyDone',
    'reg [1:0] state;',
    `reg [1:0] state, uses; always @(posedge clk) uses <= rst ? 0 : ${next};`,
  );
  const { verdict } = await check(edited(counting, 'p <= 0;', 'p <= uses == 2;'));
  expect(['tested', 'mismatch']).toContain(verdict);
});

test.each([
  ['a multiply-accumulate unit', accumulator],
  ['a slow transmitter with the ports of a multiplier', uart],
])('%s is left alone', async (_, text) => {
  expect(await check(text)).toMatchObject({ verdict: 'unchecked', diagnostics: [] });
});
