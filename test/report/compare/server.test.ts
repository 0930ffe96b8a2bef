import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { serverForEachTest } from '../../support/lsp-server';
import { files } from './designs';

const startServer = serverForEachTest();
let client;
const design = (module) => ({ design: { uri: client.uri(`${module}.v`), module } });
const compare = (contenders, stimulus = { kind: 'random' }) =>
  client.request('mulscope/compare', { contenders, stimulus, count: 50 });
const candidates = async (...places) => {
  const within = places.length > 0 ? places.map((place) => client.uri(place)) : undefined;
  return (await client.request('mulscope/candidates', { within })).map(({ module }) => module);
};

beforeEach(async () => {
  const others = {
    'lean more/again.v': files['lean.v'].replace('lean', 'again'),
    'blink.v': 'module blink(input x, output y); assign y = ~x; endmodule',
  };
  const texts = Object.entries({ ...files, ...others });
  client = await startServer({
    fixture: texts.map(([name, text]) => `//- /${name}\n${text}\n`).join(''),
  });
});

test('offers the multipliers of the workspace, or what is in the chosen files and folders', async () => {
  expect((await candidates()).sort()).toEqual(['again', 'lean', 'slow', 'wrong']);
  expect(await candidates('lean more', 'slow.v')).toEqual(['again', 'slow']);
  expect(await candidates('blink.v')).toEqual(['blink']);
  expect(await candidates('lean')).toEqual([]);
});

test('compares unsaved text, and tells when an edit has outdated the result', async () => {
  const contenders = [design('lean'), design('wrong'), { request: { width: '2', unsigned: true } }];
  const state = () => client.request('mulscope/lineupState', { contenders });
  const verdicts = ({ rows }) => rows.map(({ check }) => check.verdict);
  const first = await compare(contenders);
  expect(verdicts(first)).toEqual(['proved', 'mismatch', 'proved']);
  expect(first.csv).toContain('"wrong","wrong.v","2×2 unsigned","mismatch"');

  await client.open('slow.v');
  await client.replace('slow.v', 'x & y', 'x | y');
  expect(await state()).toBe(first.state);
  await client.open('wrong.v');
  await client.replace('wrong.v', 'x | y', 'x ^ y');
  expect(await state()).not.toBe(first.state);
  expect(verdicts(await compare(contenders))).toEqual(['proved', 'proved', 'proved']);
});

test('leaves out a design that is gone, and gives the place of a bad row in a trace', async () => {
  const gone = { design: { uri: client.uri('slow.v'), module: 'renamed' } };
  const { rows, missing } = await compare([gone, design('lean')]);
  expect([rows.map(({ contender }) => contender), missing]).toEqual([
    [design('lean')],
    [gone.design],
  ]);

  writeFileSync(join(client.root, 'trace.csv'), 'a,b\n1,2\n3,zebra\n');
  const file = client.uri('trace.csv');
  const { message, fault } = await compare([design('lean')], { kind: 'trace', file });
  expect(message).toContain('zebra');
  expect(fault.place).toMatchObject({ file, line: 3 });
});

test('a request that overtakes the settings still gets their library', async () => {
  client.settings = { library: 'generic180' };
  const [, { library }] = await Promise.all([
    client.notify('workspace/didChangeConfiguration', { settings: null }),
    compare([design('lean')]),
  ]);
  expect(library).toBe('generic180');
});
