import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { valueLines, valuesText } from '../../../server/src/lsp/timing-wording';
import { EVERY_MODULE } from '../../support/lsp-client';
import { serverForEachTest } from '../../support/lsp-server';
import { MULTIPLIER, PIPELINE } from '../../timing/pipeline';

const CELL = 'module both(input x, y, output z);\n  assign z = x & y;\nendmodule\n';
const TOP = `module top(input a, b, output p);
  wire k;
  both u(a, b, k);
  both v(k, b, p);
endmodule
`;
const SAVED = '12 transistors · delay 14';

const startServer = serverForEachTest();
let client;
const figures = async () => (await client.titles('top.v'))[0];
const labels = async (file) => (await client.inlayHints(file)).map(({ label }) => label);
const marks = () => client.request('mulscope/criticalLines', { uri: client.uri('both.v') });

beforeEach(async () => {
  const fixture = `//- /both.v\n${CELL}//- /top.v\n${TOP}//- /mul.v\n${MULTIPLIER}`;
  client = await startServer({ settings: EVERY_MODULE, fixture });
  await client.open('both.v');
});

test('the change since the last save shows above an edit in another file', async () => {
  expect(await figures()).toBe(SAVED);
  await client.replace('both.v', 'x & y', '~(x & y)');
  expect(await figures()).toBe('8 transistors (−4) · delay 10 (−4)');
  expect(await client.request('mulscope/status', { uri: client.uri('both.v'), line: 2 })).toEqual({
    design: { uri: client.uri('top.v'), module: 'top' },
    figures: await figures(),
  });
  await client.save('both.v');
  expect(await figures()).toBe('8 transistors · delay 10');
  await client.replace('both.v', '~(x & y)', 'x & y');
  expect(await figures()).toBe('12 transistors (+4) · delay 14 (+4)');
});

test('no change is shown for half a statement, a discarded edit or a reloaded file', async () => {
  await client.replace('both.v', '& y', '& ');
  expect(await figures()).not.toContain('(');
  await client.close('both.v');
  expect(await figures()).toBe(SAVED);
  await client.open('both.v');
  writeFileSync(join(client.root, 'both.v'), CELL.replace('x & y', '~(x & y)'));
  await client.replace('both.v', 'x & y', '~(x & y)');
  expect(await figures()).toBe('8 transistors · delay 10');
});

test('inlay hints and the lens follow the selected instance', async () => {
  expect(await labels('top.v')).toEqual(['@7', '@14']);
  expect(await labels('both.v')).toEqual(['@14']);
  const design = { uri: client.uri('top.v'), module: 'top' };
  await client.request('mulscope/selectInstance', { design, path: ['u'] });
  expect(await labels('both.v')).toEqual(['@7']);
  expect(await client.titles('both.v')).toContain('shown as u in top (selected, of 2) · slack 0');
  expect(client.all('workspace/inlayHint/refresh')).not.toEqual([]);
});

test('inlay hints and marks can be switched off', async () => {
  expect(await marks()).toEqual([{ line: 2, isTied: false }]);
  client.settings = { inlayHints: { enabled: false }, criticalPathMarks: { enabled: false } };
  await client.notify('workspace/didChangeConfiguration', { settings: null });
  await expect.poll(marks).toEqual([]);
  expect(await labels('both.v')).toEqual([]);
});

test('a register shows the arrival at D and the launch from Q', async () => {
  await client.replace('both.v', CELL, PIPELINE.replace('module top', 'module pipe'));
  const hints = await client.inlayHints('both.v');
  expect(hints.map(({ label }) => label)).toEqual(['D@0', 'D@3', '@12', '@17', 'D@32', '@15']);
  expect(hints[4].tooltip).toBe('arrival at D 32 · slack 0\nlaunch from Q 12 · slack 17');
  const hover = (line, character) =>
    client.hover({ file: 'both.v', position: { line, character } });
  expect(await hover(4, 9)).toMatch(/arrival at D 32 · slack 0\s+launch from Q 12 · slack 17/);
  expect(await hover(5, 7)).not.toContain('at D');
});

test('a clocked multiplier shows its slowest stage, its latency and its conditions', async () => {
  await client.open('mul.v');
  await expect
    .poll(async () => (await client.titles('mul.v')).join('|'), { timeout: 20_000 })
    .toMatch(/^✓ proved.*\|≈\d+ transistors · slowest stage ≈\d+ · latency 2\|/);
  const hover = await client.hover({ file: 'mul.v', position: { line: 0, character: 8 } });
  expect(hover).toContain('new operands on every cycle');
});

test('a bus is read in hex, decimal and binary', () => {
  expect(valuesText([{ bits: '11110', signed: true }])).toBe('0x1E (-2)');
  expect(valuesText([{ bits: '1x000', signed: false }])).toBe('0x1x');
  expect(valueLines({ bits: '11110', signed: false })).toEqual([
    '0x1E (30), or -2 if signed',
    '0b1_1110',
  ]);
});
