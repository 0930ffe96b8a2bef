import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serverForEachTest } from '../support/lsp-server';

const startServer = serverForEachTest();
const MUL = 'module mul(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule';

async function withFile(csv, more = '') {
  const client = await startServer({ fixture: `${more}//- /mul.v\n${MUL}\n//- /v.csv\n${csv}` });
  await client.open('mul.v');
  const target = { uri: client.uri('mul.v'), module: 'mul' };
  const file = client.uri('v.csv');
  const run = () => client.request('mulscope/run', { ...target, stimulus: { kind: 'file', file } });
  return { client, target, file, run };
}

test('the panel runs every row of a file, and is told how a column was read', async () => {
  const { client, run } = await withFile(`a,b,p\n${'0011,5,15\n'.repeat(600)}0010,2,5\n`);
  expect(await run()).toMatchObject({
    file: { vectors: 601, checked: 601, failed: 1 },
    failures: [{ line: 602, inputs: { a: '2', b: '2' }, expected: 'p = 5' }],
  });
  expect(JSON.stringify(client.all('window/showMessage'))).toMatch(/a is read as binary/);
});

test('the panel refuses a file past the limit', async () => {
  const limits = '//- /mulscope.json\n{ "limits": { "vectorRows": 2 } }\n';
  const { run } = await withFile('a,b\n1,2\n3,4\n', limits);
  await expect(run()).rejects.toThrow(/v\.csv:3: .*vectorRows/);
});

test('an export has the typed vector, and then the file', async () => {
  const { client, target, file } = await withFile('a,b\n2,3\n');
  const answer = await client.request('mulscope/exportVectors', {
    ...target,
    format: 'vcd',
    destination: client.uri('out.vcd'),
    vectors: [{ a: '1', b: '7' }],
    more: { file },
  });
  expect(answer).toEqual({ vectors: 2 });
  const dump = readFileSync(join(client.root, 'out.vcd'), 'utf8');
  expect(dump).toMatch(/b00000111 #[^]*\n#10\n[^]*b00000110 #[^]*\n#20\n$/);
});
