import { expect, test } from 'vitest';
import { writtenName } from '../../server/src/syntax/print';
import { designOfText } from '../support/workspace';

const plain = ['a', 'sum_1', '_n$2', 'Wire'];
const odd = ['wire', 'logic', 'config', 'a[3]', '2x', '$p', 'u.n'];

test('a name is escaped just where some tool would not read it', () => {
  expect(plain.map(writtenName)).toEqual(plain);
  expect(odd.map(writtenName)).toEqual(odd.map((name) => `\\${name} `));
});

test('a written name reads back as itself', async () => {
  const names = [...plain, ...odd];
  const { workspace, design } = await designOfText(
    `module m(output ${names.map(writtenName).join(', ')}); endmodule`,
    { name: 'design.sv' },
  );
  expect(workspace.report(design).ports.map(({ name }) => name)).toEqual(names);
});
