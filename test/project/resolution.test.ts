import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { workspaceOnDisk } from '../support/workspace';
import { at, gate, short, sourcesOf, user } from './support';

const top = user('top', 'fa');

describe('which module a name means', () => {
  it('takes the same file, then the nearest folder', () => {
    const { home } = sourcesOf({
      'fa.v': gate('fa'),
      'one/rtl/top.v': top,
      'one/cells/deep/er/fa.v': gate('fa', '|'),
      'two/top.v': top + gate('fa', '^'),
      'two/fa.v': gate('fa'),
      'three/top.v': top,
    });
    expect(home('fa', 'one/rtl/top.v')).toBe('one/cells/deep/er/fa.v');
    expect(home('fa', 'two/top.v')).toBe('two/top.v');
    expect(home('fa', 'three/top.v')).toBe('fa.v');
  });

  it('names rivals only where a tie has different definitions', () => {
    const { sources } = sourcesOf({
      'top.v': top,
      'copy.v': `// the same\n${gate('other')}${gate('fa').replaceAll(' ', '  ')}`,
      'fa.v': gate('fa'),
      'changed.v': gate('fa', '|'),
    });
    const { module, rivals } = sources.resolve('fa', at('top.v'));
    expect([module.file, ...rivals].map(short)).toEqual(['fa.v', 'changed.v']);
  });

  it('finds the siblings of a lone file, and looks no further', () => {
    const files = { 'my 乘法器/top.v': top, 'my 乘法器/全加器.V': gate('fa'), 'ha.v': gate('ha') };
    const { home } = sourcesOf(files, { lone: true });
    expect(home('fa', 'my 乘法器/top.v')).toBe('my 乘法器/全加器.V');
    expect(home('ha', 'my 乘法器/top.v')).toBeUndefined();
  });

  it('prefers given inputs to siblings', () => {
    const files = { 'a/top.v': top, 'a/fa.v': gate('fa'), 'b/fa.v': gate('fa', '|') };
    const { home, add } = sourcesOf(files, { lone: true });
    expect(home('fa', 'a/top.v')).toBe('a/fa.v');
    add('a/top.v', 'b');
    expect(home('fa', 'a/top.v')).toBe('b/fa.v');
  });

  it('passes over a definition that the preprocessor leaves out', () => {
    const hidden = `\`ifdef NEVER\n${gate('fa')}\`endif\n`;
    const { home } = sourcesOf({ 'top.v': top, 'fa.v': hidden, 'lib/fa.v': gate('fa') });
    expect(home('fa', 'top.v')).toBe('lib/fa.v');
  });

  it('skips node_modules, dot folders, excludes and headers', () => {
    const { add } = sourcesOf({
      'mulscope.json': '{ "exclude": ["old", "*_tb.v", "./gen/**"] }',
      ...Object.fromEntries(
        [
          'top.v',
          'node_modules/a.v',
          '.git/a.v',
          'x/old/a.v',
          'x/a_tb.v',
          'gen/a.v',
          'x/gen/a.SV',
          'a.vh',
        ].map((path) => [path, top]),
      ),
    });
    expect(add('.')).toEqual(['top.v', 'x/gen/a.SV']);
  });

  it.skipIf(process.platform === 'win32')('follows links, but not round a cycle', async () => {
    const root = mkdtempSync(join(tmpdir(), 'mulscope-'));
    onTestFinished(() => rmSync(root, { recursive: true }));
    for (const folder of ['a', 'b']) {
      mkdirSync(join(root, folder));
      writeFileSync(join(root, folder, `${folder}.v`), gate(folder));
      symlinkSync(folder === 'a' ? '../b' : '../a', join(root, folder, 'other'));
      symlinkSync('..', join(root, folder, 'up'));
    }
    const { sources } = await workspaceOnDisk();
    expect(sources.addInputs([join(root, 'a')])).toEqual(
      ['a/a.v', 'a/other/b.v'].map((path) => join(root, path)),
    );
  });
});

describe('changes', () => {
  it('follows files that are created, changed, renamed and deleted', () => {
    const { home, write } = sourcesOf({ 'top.v': top });
    expect(home('fa', 'top.v')).toBeUndefined();
    write('new/deep/fa.v', gate('fa'));
    expect(home('fa', 'top.v')).toBe('new/deep/fa.v');
    write('new/deep/fa.v', undefined, 'new');
    write('moved/deep/fa.v', gate('fa'), 'moved');
    expect(home('fa', 'top.v')).toBe('moved/deep/fa.v');
    write('moved/deep/fa.v', gate('ha'));
    expect([home('fa', 'top.v'), home('ha', 'top.v')]).toEqual([undefined, 'moved/deep/fa.v']);
    write('moved/deep/fa.v', undefined);
    expect(home('ha', 'top.v')).toBeUndefined();
  });

  it('lets a buffer hide the file until it is closed', () => {
    const { sources, home } = sourcesOf({ 'top.v': top, 'cell.v': gate('ha') });
    sources.setBuffer(at('cell.v'), gate('ha'));
    expect(home('fa', 'top.v')).toBeUndefined();
    sources.setBuffer(at('cell.v'), gate('fa'));
    expect(home('fa', 'top.v')).toBe('cell.v');
    sources.setBuffer(at('cell.v'), undefined);
    expect(home('fa', 'top.v')).toBeUndefined();
    sources.setBuffer(at('unsaved.v'), gate('fa'));
    expect(home('fa', 'top.v')).toBe('unsaved.v');
  });

  it('parses again only what an edit touches', () => {
    const { sources, write } = sourcesOf({ 'top.v': top, 'fa.v': gate('fa') });
    const before = sources.parsed(at('top.v'));
    sources.setBuffer(at('fa.v'), gate('fa', '|'));
    sources.setBuffer(at('top.v'), top);
    write('mulscope.json', '{ "library": "basic" }');
    expect(sources.parsed(at('top.v'))).toBe(before);
  });
});

describe('a large workspace', () => {
  const files = Object.fromEntries(
    Array.from({ length: 600 }, (_, n) => [`far/${n % 6}/m${n}.v`, user(`m${n}`, n ? 'x' : 'fa')]),
  );
  const listed = {
    'mulscope.json': '{ "fileLists": ["all.f"] }',
    'all.f': [...Object.keys(files), 'near/top.v'].join('\n'),
  };

  it('answers from the own folder at once, and indexes the rest without parsing', () => {
    const { sources, home, reads, parses } = sourcesOf({
      ...files,
      'near/top.v': top,
      'near/fa.v': gate('fa'),
    });
    const users = () => sources.filesInstantiating('fa', at('near/fa.v')).map(short);
    expect(reads).toEqual([]);
    expect(home('fa', 'near/top.v')).toBe('near/fa.v');
    expect(users()).toContain('near/top.v');
    expect(reads.filter((path) => path.startsWith('far'))).toEqual([]);
    const { revision } = sources;
    while (sources.indexStep());
    expect(sources.revision).toBeGreaterThan(revision);
    expect(users()).toContain('far/0/m0.v');
    expect(parses).toEqual(['near/top.v', 'near/fa.v']);
  });

  it.each([{}, listed])('leaves far definitions to the index only when in haste', (project) => {
    const all = { ...files, ...project, 'near/top.v': `\`NOPE ${top}`, 'near/fa.v': gate('fa') };
    expect(sourcesOf(all).home('m7', 'near/top.v')).toBe('far/1/m7.v');
    const { sources, home, reads } = sourcesOf(all);
    sources.answerInHaste();
    expect([home('fa', 'near/top.v'), home('m7', 'near/top.v')]).toEqual(['near/fa.v', undefined]);
    expect(reads.filter((path) => path.startsWith('far'))).toEqual([]);
    while (sources.indexStep());
    expect(home('m7', 'near/top.v')).toBe('far/1/m7.v');
  });

  it('reads no other file again when a listed file or mulscope.json is opened and closed', () => {
    const { sources, home, reads } = sourcesOf({ ...files, ...listed, 'near/top.v': top });
    while (sources.indexStep());
    home('nope', 'near/top.v');
    reads.length = 0;
    const run = sources.runFor(at('near/top.v'));
    sources.setBuffer(at('far/1/m7.v'), gate('fa'));
    expect(home('fa', 'near/top.v')).toBe('far/1/m7.v');
    sources.setBuffer(at('far/1/m7.v'), undefined);
    expect(sources.runFor(at('near/top.v'))).toBe(run);
    sources.setBuffer(at('mulscope.json'), '{}');
    expect(home('fa', 'near/top.v')).toBeUndefined();
    expect(reads).toEqual(['far/1/m7.v']);
    sources.setBuffer(at('mulscope.json'), '{ "limits": { "fileBytes": 9 } }');
    expect(sources.summary(at('far/1/m7.v')).modules).toEqual([]);
  });
});

describe('text', () => {
  it.each(['\n', '\r\n', '\r'])('counts lines that end with %j', (end) => {
    const text = ['// 乘法 😀', '', 'wire x;'].join(end);
    const { sources } = sourcesOf({ 'a.v': text });
    const start = text.indexOf('x');
    expect(sources.place({ file: at('a.v'), start, end: start + 1 })).toMatchObject({
      line: 3,
      column: 6,
      endColumn: 7,
    });
    expect(sources.offset(at('a.v'), { line: 3, column: 6 })).toBe(start);
    expect(sources.offset(at('a.v'), { line: 1, column: 99 })).toBe(text.indexOf(end));
  });

  it('reports files that are binary, gone or too large, and never reads the last', () => {
    const { codes, reads } = sourcesOf({
      'mulscope.json': '{ "limits": { "fileBytes": 100 } }',
      'binary.v': Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0),
      'large.v': gate('fa').repeat(5),
    });
    expect(['binary.v', 'gone.v', 'large.v'].flatMap(codes)).toEqual([
      'unreadable-file',
      'unreadable-file',
      'limit-exceeded',
    ]);
    expect(reads).not.toContain('large.v');
  });
});
