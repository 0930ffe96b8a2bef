import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { Uris } from '../../server/src/lsp/uris';
import { folderWith, runIn } from '../support/folder';
import { workspaceOnDisk } from '../support/workspace';
import { gate, MULTIPLIER, user, verdictIn } from './support';

const [AND, OR] = [gate('part'), gate('part', '|')];

async function linked(files, links, root = '.') {
  const home = folderWith(files);
  const at = (path) => join(home, path);
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(at(link)), { recursive: true });
    symlinkSync(at(target), at(link));
  }
  const workspace = await workspaceOnDisk();
  const { sources } = workspace;
  const uris = new Uris(sources);
  const uri = (path) => pathToFileURL(at(path)).href;
  uris.setFolders([uri(root)]);
  sources.setRoots([at(root)]);
  const edit = (path, text) => sources.setBuffer(uris.open(uri(path), 'verilog'), text);
  return {
    at,
    workspace,
    sources,
    uris,
    uri,
    edit,
    verdict: (top) => verdictIn(workspace, at(top)),
  };
}

describe.skipIf(process.platform === 'win32')('links', () => {
  it('knows the files of a linked workspace folder through that folder', async () => {
    const files = { 'real/mul.v': MULTIPLIER, 'real/cells/part.v': AND };
    const { at, sources, uris, uri, edit, verdict } = await linked(files, { link: 'real' }, 'link');
    writeFileSync(at('real/mulscope.json'), '{ "fileLists": ["all.f"] }');
    writeFileSync(at('real/all.f'), `"${at('real/cells/part.v')}"`);
    const partUri = () => uris.uriOf(sources.resolve('part', at('link/mul.v')).module.file);
    expect([await verdict('link/mul.v'), partUri()]).toEqual(['proved', uri('link/cells/part.v')]);
    edit('real/cells/part.v', OR);
    expect([await verdict('link/mul.v'), partUri()]).toEqual([
      'mismatch',
      uri('real/cells/part.v'),
    ]);
  });

  describe.each([
    ['file', { 'design/part.v': 'vendor/part.v' }],
    ['folder', { 'design/ip': 'vendor' }],
  ])('to a %s', (_, links) => {
    const files = { 'design/mul.v': MULTIPLIER, 'vendor/part.v': AND };

    it.each(['.', 'design'])(
      'shows the buffer of its target, in the workspace %s',
      async (root) => {
        const { at, workspace, sources, uris, uri, edit, verdict } = await linked(
          files,
          links,
          root,
        );
        const [top, part] = [at('design/mul.v'), at('vendor/part.v')];
        expect(await verdict('design/mul.v')).toBe('proved');
        edit('vendor/part.v', AND);
        edit('vendor/part.v', OR);
        expect(await verdict('design/mul.v')).toBe('mismatch');
        expect(uris.uriOf(sources.resolve('part', top).module.file)).toBe(uri('vendor/part.v'));
        expect(workspace.designsUsing(part).map(({ file }) => file)).toEqual([part, top]);
        const uses = workspace.navigation.references(part, { line: 1, column: 9 }, true);
        expect(uses.map(({ file }) => file).sort()).toEqual([top, part]);
        sources.setBuffer(part, undefined);
        expect(await verdict('design/mul.v')).toBe('proved');
      },
    );

    it('follows a watcher that reports its target', async () => {
      const { at, sources, verdict } = await linked(files, links, 'design');
      expect(await verdict('design/mul.v')).toBe('proved');
      writeFileSync(at('vendor/part.v'), OR);
      sources.changedOnDisk(at('vendor/part.v'));
      expect(await verdict('design/mul.v')).toBe('mismatch');
    });

    it('notices that it leads elsewhere, even to the same text', async () => {
      const { at, sources, edit, verdict } = await linked(
        { ...files, 'other/part.v': AND },
        links,
        'design',
      );
      edit('other/part.v', OR);
      expect(await verdict('design/mul.v')).toBe('proved');
      const [[link, target]] = Object.entries(links);
      rmSync(at(link));
      symlinkSync(at(target.replace('vendor', 'other')), at(link));
      expect([sources.recheckDisk(), sources.recheckDisk()]).toEqual([true, false]);
      expect(await verdict('design/mul.v')).toBe('mismatch');
    });
  });

  it('gives a linked file the neighbours of the link', async () => {
    const { verdict } = await linked(
      {
        'shared/part.v': user('part', 'leaf'),
        'good/mul.v': MULTIPLIER,
        'good/leaf.v': gate('leaf'),
        'bad/mul.v': MULTIPLIER,
        'bad/leaf.v': gate('leaf', '|'),
      },
      { 'good/part.v': 'shared/part.v', 'bad/part.v': 'shared/part.v' },
    );
    expect([await verdict('good/mul.v'), await verdict('bad/mul.v')]).toEqual([
      'proved',
      'mismatch',
    ]);
  });

  it('takes `..` from the target of a link, as a simulator does', async () => {
    const files = {
      'real/design/mul.v': MULTIPLIER,
      'real/design/mulscope.json': '{ "fileLists": ["all.f"] }',
      'real/design/all.f': '../part.v',
      'real/part.v': OR,
      'part.v': AND,
    };
    const { verdict } = await linked(files, { link: 'real/design' }, 'link');
    expect(await verdict('link/mul.v')).toBe('mismatch');
  });

  it('sees no second definition in a file that a list names twice', async () => {
    const files = {
      'mul.v': MULTIPLIER,
      'cells/part.v': AND,
      'mulscope.json': '{ "fileLists": ["all.f"] }',
      'all.f': 'mul.v cells/part.v ip/part.v',
    };
    const { at, sources } = await linked(files, { ip: 'cells' });
    expect(sources.compiledWith([at('mul.v')]).flat()).toEqual([at('mul.v'), at('cells/part.v')]);
  });

  it('prints an input as it was given', async () => {
    const { at } = await linked(
      { 'real/bad.v': 'module m(input a); wire; endmodule' },
      { link: 'real' },
    );
    expect(runIn(at('.'), 'analyze link/bad.v').stdout).toContain('link/bad.v:1:');
  });
});

it('keeps apart the names that a disk keeps apart', async (context) => {
  const { at, sources } = await linked({ 'part.v': AND }, {});
  if (existsSync(at('PART.V'))) context.skip();
  writeFileSync(at('PART.V'), OR);
  expect(['part.v', 'PART.V', 'Part.v'].map((name) => sources.text(at(name)))).toEqual([
    AND,
    OR,
    undefined,
  ]);
});
