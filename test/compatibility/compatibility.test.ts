// What programs and files were written against. version-1/ was recorded from commit ab70140: a later
// release may add to it, but must never need it changed.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { runIn } from '../support/folder';

const folder = resolve('test/compatibility/version-1');
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { flags, choices, editor, runs } = json(join(folder, 'interface.json'));
const run = (line) => runIn(folder, line);

// The stored file list names a folder by this variable.
beforeAll(() => vi.stubEnv('MULSCOPE_TEST_SPARE', 'spare'));
afterAll(() => vi.unstubAllEnvs());

/** The type of every field. The items of a list are laid over each other. */
function fieldsOf(value) {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, fieldsOf(each)]));
  const items = value.map(fieldsOf);
  return typeof items[0] === 'object' ? [Object.assign({}, ...items.reverse())] : items.slice(0, 1);
}

describe('the command line', () => {
  test.each(Object.keys(flags))('%s keeps its flags', (command) => {
    const offered = [
      ...run(`${command} --help`).stdout.matchAll(/^ {2}((?:-\w, )?--[\w-]+)( <)?/gm),
    ];
    expect(offered.map(([, flag, value]) => flag + (value ? ' VALUE' : ''))).toEqual(
      expect.arrayContaining(flags[command]),
    );
  });

  test('generate keeps its presets and choices', () => {
    const lists = run('generate --list').stdout.split('\n\n');
    for (const [flag, names] of Object.entries(choices)) {
      const list = lists.find((each) => each.startsWith(`${flag}\n`));
      expect(list.match(/(?<=^ {2})\S+/gm)).toEqual(expect.arrayContaining(names));
    }
  });

  test.each(runs.map(({ line, ...rest }) => [line, rest]))(
    '%s keeps its status and its fields',
    (line, { status, fields }) => {
      const result = run(line);
      expect(result.status).toBe(status);
      if (fields) {
        expect(result.json.schema).toBe(1);
        expect(fieldsOf(result.json)).toMatchObject(fields);
      }
    },
  );
});

test('the extension keeps its command ids, settings, languages and scopes', () => {
  const { commands, configuration, languages, grammars } = json('package.json').contributes;
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(editor.commands));
  for (const [name, { enum: values, ...setting }] of Object.entries(editor.settings)) {
    expect(configuration.properties[name], name).toMatchObject(setting);
    if (values) expect(configuration.properties[name].enum).toEqual(expect.arrayContaining(values));
  }
  for (const [id, extensions] of Object.entries(editor.languages))
    expect(languages.find((each) => each.id === id).extensions).toEqual(
      expect.arrayContaining(extensions),
    );
  expect(grammars.map(({ scopeName }) => scopeName)).toEqual(expect.arrayContaining(editor.scopes));
});

describe('stored files open whole', () => {
  test('mulscope.json, a file list and a JSON library', () => {
    expect(run('analyze project --json').json).toMatchObject({
      top: 'mul',
      library: 'table',
      units: { area: 'µm²', delay: 'ps', energy: 'fJ' },
      cells: { AND2: 4, HA: 2, DFF: 4 },
      transistors: 116,
      area: 68,
      delay: 59,
      estimated: false,
      check: { verdict: 'proved', latency: 1 },
      diagnostics: [],
    });
  });

  test('a vector file', () => {
    const { vectors } = run('simulate project --vectors project/vectors.csv --json').json;
    expect(vectors).toMatchObject([
      {
        line: 3,
        inputs: { a: '3', b: '3' },
        outputs: { p: '9' },
        given: { p: '9' },
        matches: true,
      },
      {
        line: 4,
        inputs: { a: '3', b: '2' },
        outputs: { p: '6' },
        given: { p: '6' },
        matches: true,
      },
      {
        line: 5,
        inputs: { a: '2', b: '1' },
        outputs: { p: '2' },
        given: { p: "4'h2" },
        matches: true,
      },
      { line: 6, inputs: { a: '1', b: '1' }, outputs: { p: '1' }, matches: true },
    ]);
  });

  test("the library's energies, with the vector file as a trace", () => {
    const { json: power } = run('power project --stimulus project/vectors.csv --json');
    expect(power).toMatchObject({ unit: 'fJ', energyPerOperation: 75.5 });
  });
});
