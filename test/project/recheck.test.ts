import { mkdirSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LIBRARY_TEMPLATE } from '../../client/src/library/template';
import { diskReader } from '../../server/src/host/file-reader';
import { folderWith } from '../support/folder';
import { workspaceOnDisk } from '../support/workspace';
import { gate, MULTIPLIER, verdictIn } from './support';

const [AND, OR] = [gate('part'), gate('part', '|')];
const LISTED = { 'mulscope.json': '{ "fileLists": ["all.f"] }', 'far/away/or.v': OR };
const INCLUDING = `\`include "op.inc"\n${gate('part', '`OP')}`;
const SWITCHED = `\`ifdef BAD\n${OR}\`else\n${AND}\`endif\n`;
const TABLE = `module part(input a, b, output y);
  reg rom [0:3];
  initial $readmemb("rom.txt", rom);
  assign y = rom[{a, b}];
endmodule`;

async function project(files) {
  const home = folderWith({ 'mul.v': MULTIPLIER, 'cells/part.v': AND, ...files });
  const at = (path) => join(home, path);
  const workspace = await workspaceOnDisk();
  const { sources } = workspace;
  sources.setRoots([home]);
  while (sources.indexStep());
  return {
    at,
    workspace,
    sources,
    verdict: () => verdictIn(workspace, at('mul.v')),
    /** Undefined deletes it. */
    write(path, text) {
      mkdirSync(dirname(at(path)), { recursive: true });
      if (text === undefined) rmSync(at(path), { recursive: true });
      else writeFileSync(at(path), text);
    },
  };
}

function spyOn(object, method) {
  const spy = vi.spyOn(object, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** Makes every file look old, so that its stamp is trusted. */
function age() {
  const later = Date.now() + 60_000;
  spyOn(Date, 'now').mockReturnValue(later);
}

describe.each(['new', 'old'])('among %s files', (kind) => {
  it.each([
    ['an edit of the same size', {}, 'cells/part.v', OR, 'mismatch'],
    ['a deleted file', {}, 'cells/part.v', undefined, 'unchecked'],
    ['a deleted folder', {}, 'cells', undefined, 'unchecked'],
    ['a new and nearer file', {}, 'nearer.v', OR, 'mismatch'],
    ['a scanned file that gains the module', { 'other.v': gate('x') }, 'other.v', OR, 'mismatch'],
    [
      'a file in a new folder',
      { 'cells/part.v': '', 'x/y/z/part.v': AND },
      'new/er/part.v',
      OR,
      'mismatch',
    ],
    [
      'an include',
      { 'cells/part.v': INCLUDING, 'op.inc': '`define OP &', 'mulscope.json': '{}' },
      'op.inc',
      '`define OP |',
      'mismatch',
    ],
    [
      'an include that hides another',
      { 'cells/part.v': INCLUDING, 'op.inc': '`define OP &', 'mulscope.json': '{}' },
      'cells/op.inc',
      '`define OP |',
      'mismatch',
    ],
    [
      'a data file',
      { 'cells/part.v': TABLE, 'cells/rom.txt': '0 0 0 1' },
      'cells/rom.txt',
      '0 1 1 1',
      'mismatch',
    ],
    ['a file list', { ...LISTED, 'all.f': 'mul.v' }, 'all.f', 'far/away/or.v', 'mismatch'],
    ['a list that was missing', LISTED, 'all.f', 'far/away/or.v', 'mismatch'],
    [
      'a listed file that was missing',
      { ...LISTED, 'all.f': '.gen/p.v' },
      '.gen/p.v',
      OR,
      'mismatch',
    ],
    [
      'a library folder',
      { ...LISTED, 'all.f': '-y .lib +libext+.x', '.lib/a.x': '' },
      '.lib/part.x',
      OR,
      'mismatch',
    ],
    [
      'mulscope.json',
      { 'cells/part.v': SWITCHED, 'mulscope.json': '{}' },
      'mulscope.json',
      '{ "defines": { "BAD": 1 } }',
      'mismatch',
    ],
    [
      'a new mulscope.json',
      { 'cells/part.v': SWITCHED },
      'cells/mulscope.json',
      '{ "defines": { "BAD": 1 } }',
      'mismatch',
    ],
  ])('notices %s, once', async (_, files, path, text, expected) => {
    const { at, sources, verdict, write } = await project(files);
    if (kind === 'old') {
      // As if the clock had moved on since they were written.
      for (const old of ['.', 'cells', 'cells/part.v', ...Object.keys(files)].flatMap((each) => [
        at(each),
        dirname(at(each)),
      ]))
        utimesSync(old, 1e9, 1e9);
      age();
    }
    expect(await verdict()).toBe('proved');
    expect(sources.recheckDisk()).toBe(false);
    write(path, text);
    expect([sources.recheckDisk(), sources.recheckDisk()]).toEqual([true, false]);
    expect(await verdict()).toBe(expected);
    expect(sources.recheckDisk()).toBe(false);
  });
});

it('notices a cell library that appears and changes', async () => {
  const { at, sources, write } = await project({ 'mulscope.json': '{ "library": "lib/my.json" }' });
  const name = () => sources.libraryFor(at('mul.v')).name;
  expect(name()).toBe('cmos');
  write('lib/my.json', LIBRARY_TEMPLATE);
  expect([sources.recheckDisk(), name()]).toEqual([true, 'my']);
  write('lib/my.json', '{');
  expect([sources.recheckDisk(), name()]).toEqual([true, 'cmos']);
});

it('trusts no stamp that a write in the same tick would share', async () => {
  const { at } = await project({});
  const { ctimeMs } = statSync(at('mul.v'));
  const now = spyOn(Date, 'now');
  const hasStampAfter = (delay) => {
    now.mockReturnValue(ctimeMs + delay);
    return diskReader.stat(at('mul.v')).stamp !== undefined;
  };
  expect([5, 1000].map(hasStampAfter)).toEqual([false, true]);
  utimesSync(at('mul.v'), Math.floor(ctimeMs / 1000), Math.floor(ctimeMs / 1000));
  expect([1000, 9000].map(hasStampAfter)).toEqual([false, true]);
});

it('notices a file that changed between its scan and its parse', async () => {
  const { at, sources, verdict, write } = await project({ 'other.v': gate('x') });
  write('other.v', OR);
  sources.parsed(at('other.v'));
  write('other.v', gate('x'));
  expect(sources.recheckDisk()).toBe(true);
  expect(sources.parsed(at('other.v')).modules[0].ast.name.name).toBe('x');
  expect(await verdict()).toBe('proved');
});

it('keeps a buffer in reach when saving it brings back its folder', async () => {
  const { at, sources, verdict, write } = await project({});
  sources.setBuffer(at('cells/part.v'), AND);
  write('cells', undefined);
  sources.recheckDisk();
  await verdict();
  write('cells/part.v', AND);
  sources.changedOnDisk(at('cells/part.v'));
  expect(await verdict()).toBe('proved');
});

it('reports nothing that alters no answer', async () => {
  const { at, sources, verdict, write } = await project({});
  sources.setBuffer(at('mul.v'), MULTIPLIER);
  await verdict();
  write('known.v', gate('y'));
  sources.changedOnDisk(at('known.v'));
  const { revision } = sources;
  write('cells/copy', AND);
  renameSync(at('cells/copy'), at('cells/part.v'));
  utimesSync(at('cells/part.v'), 4e9, 4e9);
  for (const path of ['mul.v', 'run.log', '.mul.v.swp', '.git/HEAD']) write(path, OR);
  expect([sources.recheckDisk(), sources.revision]).toEqual([false, revision]);
});

it('checks loaded files on every call, and all others in turn, without reading them', async () => {
  const far = Array.from({ length: 400 }, (_, n) => [`far/${n % 4}/m${n}.v`, gate(`m${n}`)]);
  const { at, sources, verdict, write } = await project(Object.fromEntries(far));
  await verdict();
  age();
  // A slow disk, on which each call runs out of time.
  let clock = 0;
  spyOn(performance, 'now').mockImplementation(() => (clock += 10));
  const round = () => Array.from({ length: 5 }, () => sources.recheckDisk()).filter(Boolean);
  expect(round()).toEqual([]);

  const [stat, read] = [spyOn(diskReader, 'stat'), spyOn(diskReader, 'read')];
  sources.recheckDisk();
  expect(stat).toHaveBeenCalledWith(at('cells/part.v'));
  expect(stat.mock.calls.length).toBeLessThan(150);
  expect(read).not.toHaveBeenCalled();

  write('far/3/m399.v', gate('renamed'));
  expect(round()).toEqual([true]);
  expect(sources.resolve('renamed', at('mul.v')).module.file).toBe(at('far/3/m399.v'));
});
