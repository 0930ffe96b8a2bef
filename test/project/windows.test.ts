import { afterAll, describe, expect, it, vi } from 'vitest';
import { loadParser } from '../support/parser';
import { gate, MULTIPLIER, verdictIn } from './support';

// Test files share their modules, so the engine is loaded afresh for this one and again after it.
const parser = await loadParser();
vi.resetModules();
vi.doMock('node:path', async () => (await vi.importActual('node:path')).win32);
afterAll(() => {
  vi.doUnmock('node:path');
  vi.resetModules();
});
const { inlineRunner } = await import('../../server/src/host/jobs');
const { Uris } = await import('../../server/src/lsp/uris');
const { SourceSet } = await import('../../server/src/project/sources/source-set');
const { Workspace } = await import('../../server/src/workspace/workspace');
const { caselessReader } = await import('../support/memory-files');

const [AND, OR] = [gate('part'), gate('part', '|')];

/** `home` holds a multiplier whose list names its part as `listed`. A decoy lies nearer. */
function editorOn({
  home = 'C:\\Proj',
  folder = 'file:///c%3A/proj',
  listed = 'Cells/Part.v',
  files = {},
  links = {},
}) {
  const relative = {
    'mulscope.json': '{ "fileLists": ["FILES.F"] }',
    'files.f': `mul.v\n"${listed}"`,
    'mul.v': MULTIPLIER,
    'decoy.v': gate('part', '^'),
    'Cells\\Part.v': AND,
    ...files,
  };
  const disk = Object.fromEntries(
    Object.entries(relative).map(([path, text]) => [`${home}\\${path}`, text]),
  );
  const sources = new SourceSet(caselessReader(disk, links), parser);
  const workspace = new Workspace(sources, inlineRunner);
  const uris = new Uris(sources);
  uris.setFolders([folder]);
  sources.setRoots([uris.pathOf(folder)]);
  const top = uris.pathOf(`${folder}/mul.v`);
  return { disk, sources, workspace, uris, top, verdict: () => verdictIn(workspace, top) };
}

describe('an unsaved edit reaches the verdict', () => {
  const share = { home: '\\\\Server\\Share\\Proj', folder: 'file://server/share/Proj' };
  it.each(
    [
      { listed: 'C:/Proj/Cells/Part.v', uri: 'file:///c%3A/Proj/Cells/Part.v' },
      { listed: 'c:\\proj\\cells\\part.v', uri: 'file:///C:/Proj/Cells/Part.v' },
      { listed: 'cells/PART.V', uri: 'file:///c:/PROJ/CELLS/part.v' },
      { listed: '.\\x\\..\\Cells\\.\\Part.v', uri: 'file:///c%3a/proj/x/../cells/part.v' },
      { listed: '\\\\?\\c:\\proj\\Cells\\Part.v', uri: 'file:///C%3A/Proj/Cells/Part.v' },
      { listed: 'CELLS/p*.V', uri: 'file:///C:/Proj/Cells/Part.v' },
      {
        listed: 'C:/Link/part.v',
        uri: 'file:///C:/Proj/Cells/Part.v',
        links: { 'C:\\Link': 'C:\\Proj\\Cells' },
      },
      {
        listed: 'C:/Proj/Cells/Part.v',
        uri: 'file:///z%3A/cells/part.v',
        folder: 'file:///z%3A',
        links: { 'Z:\\': 'C:\\Proj' },
      },
      {
        ...share,
        listed: '//SERVER/share/proj/Cells/Part.v',
        uri: 'file://Server/Share/proj/cells/part.v',
      },
      {
        ...share,
        listed: '\\\\?\\UNC\\server\\SHARE\\Proj\\Cells\\Part.v',
        uri: 'file://server/share/Proj/Cells/Part.v',
      },
    ].map((each) => [each.listed, each.uri, each]),
  )('listed as %s and opened as %s', async (_, uri, setup) => {
    const { sources, workspace, uris, top, verdict } = editorOn(setup);
    expect(await verdict()).toBe('proved');
    expect(sources.projectDiagnostics()).toEqual([]);

    const part = uris.open(uri, 'verilog');
    sources.setBuffer(part, OR);
    expect(await verdict()).toBe('mismatch');
    expect(workspace.designsUsing(part).map(({ file }) => file)).toEqual([part, top]);
    const [definition] = workspace.navigation.definitions(top, { line: 3, column: 4 });
    expect(uris.uriOf(definition.file)).toBe(uri);

    sources.setBuffer(part, undefined);
    expect(await verdict()).toBe('proved');
    expect(sources.recheckDisk()).toBe(false);
  });

  it('in an include, a file list and mulscope.json', async () => {
    const { sources, verdict } = editorOn({
      files: {
        'mulscope.json': '{ "fileLists": ["FILES.F"], "includeDirs": ["c:/PROJ/inc"] }',
        'Cells\\Part.v': `\`include "OP.INC"\n${gate('part', '`OP')}`,
        'Inc\\op.inc': '`define OP &',
      },
    });
    for (const [path, text] of [
      ['c:/proj/INC/Op.inc', '`define OP |'],
      ['c:\\PROJ\\Files.f', 'mul.v decoy.v'],
      ['c:\\proj\\MulScope.json', '{}'],
    ]) {
      expect(await verdict()).toBe('proved');
      sources.setBuffer(path, text);
      expect(await verdict()).toBe('mismatch');
      sources.setBuffer(path, undefined);
    }
  });
});

it('follows a watcher that spells paths its own way', async () => {
  const { disk, sources, uris, verdict } = editorOn({});
  const report = (uri) => sources.changedOnDisk(uris.pathOf(uri));
  expect(await verdict()).toBe('proved');
  disk['C:\\Proj\\Cells\\Part.v'] = OR;
  report('file:///c%3A/proj/cells/part.v');
  expect(await verdict()).toBe('mismatch');
  delete disk['C:\\Proj\\Cells\\Part.v'];
  report('file:///c%3A/proj/CELLS/PART.v');
  expect(sources.projectDiagnostics().map(({ code }) => code)).toEqual(['missing-file']);
  disk['C:\\Proj\\cells\\part.V'] = AND;
  report('file:///c%3A/proj/cells/part.V');
  expect(await verdict()).toBe('proved');
});

it('keeps the buffer of a file that is renamed to another case', async () => {
  const { disk, sources, uris, verdict } = editorOn({});
  const part = uris.open('file:///c%3A/Proj/Cells/Part.v', 'verilog');
  sources.setBuffer(part, AND);
  expect(await verdict()).toBe('proved');
  delete disk['C:\\Proj\\Cells\\Part.v'];
  disk['C:\\Proj\\Cells\\PART.v'] = AND;
  sources.recheckDisk();
  sources.setBuffer(part, OR);
  expect(await verdict()).toBe('mismatch');
});

it('spells a closed file as the editor spells its folder', () => {
  const { sources, uris, top } = editorOn({
    folder: 'file:///C:/proj/',
    files: { 'Cells\\my #1.v': '' },
  });
  expect(uris.uriOf(sources.resolve('part', top).module.file)).toBe('file:///C:/proj/Cells/Part.v');
  expect(uris.uriOf('C:\\Proj\\Cells\\my #1.v')).toBe('file:///C:/proj/Cells/my%20%231.v');
  expect(uris.uriOf('D:\\Other\\a.v')).toBe('file:///d%3A/Other/a.v');
});

it('keeps a file open until both of its URIs are closed', () => {
  const { uris } = editorOn({});
  const [first, second] = ['file:///C:/Proj/mul.v', 'file:///c%3A/proj/MUL.v'];
  const path = uris.open(first, 'verilog');
  expect(uris.open(second, 'verilog')).toBe(path);
  expect(uris.twinOf(second)).toBe(first);
  uris.close(second);
  expect([uris.uriOf(path), uris.twinOf(first)]).toEqual([first, undefined]);
});

it('excludes in any case', () => {
  const { sources } = editorOn({ files: { 'mulscope.json': '{ "exclude": ["CELLS"] }' } });
  expect([...sources.filesAround()]).toEqual(['C:\\Proj\\decoy.v', 'C:\\Proj\\mul.v']);
});

it('takes inputs once each, spelt as they were first given', () => {
  const disk = { 'C:\\Proj\\Mul.v': MULTIPLIER, 'C:\\Proj\\Part.v': AND, 'C:\\Proj\\a.f': 'MUL.V' };
  const sources = new SourceSet(caselessReader(disk), parser);
  expect(sources.addInputs(['c:/proj/mul.v', 'C:\\PROJ', 'C:\\Proj\\a.f'])).toEqual([
    'c:\\proj\\mul.v',
    'c:\\proj\\Part.v',
  ]);
});
