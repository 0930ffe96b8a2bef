import { expect, test } from 'vitest';
import { readVectors } from '../../server/src/simulation/vectors/csv';
import { assigning } from '../support/verdicts';
import { vectorFile } from '../support/vectors';
import { designOfText } from '../support/workspace';

const halves = assigning('input [6:0] x, output [6:0] y', 'y = x[6:3] * x[2:0]');
const cleared = assigning('input clear, input [3:0] a, b, output [7:0] p', 'p = clear ? 0 : a * b');
const shuttle = assigning(
  'input [7:0] ui_in, output [7:0] uo_out, uio_oe',
  'uo_out = ui_in[7:4] * ui_in[3:0], uio_oe = 0',
);

test.each([
  [halves, 'x[6:3],x[2:0],y\n9,3,27', { 'x[6:3]': '9', 'x[2:0]': '3' }],
  [halves, 'X[6:3],X[2:0],Y\n9,3,27', { 'x[6:3]': '9', 'x[2:0]': '3' }],
  [halves, 'a,b,p\n3,9,27', { a: '3', b: '9' }],
  [halves, 'a,b,expected\n3,9,27', { a: '3', b: '9' }],
  [halves, '3,9,27', { a: '3', b: '9' }],
  [cleared, '0,3,9,27', { clear: '0', a: '3', b: '9' }],
  [shuttle, 'ui_in,uo_out\n0x39,27', { ui_in: '57' }],
  [shuttle, '0x39,27,0', { ui_in: '57' }],
  [shuttle, 'ui_in[7:4],ui_in[3:0],uo_out\n3,9,27', { 'ui_in[7:4]': '3', 'ui_in[3:0]': '9' }],
])('%#: a vector file may name operands or whole ports', async (text, csv, inputs) => {
  const { workspace, design } = await designOfText(text);
  const { vectors, first } = readVectors(vectorFile(csv), workspace.probe.signature(design));
  const [{ result, matches }] = await workspace.probe.run(design, vectors);
  expect(Object.values(first.expected)).toContain('27');
  expect([result.inputs, matches]).toEqual([inputs, true]);
});
