import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { diskReader } from '../../server/src/host/file-reader';
import { SourceSet } from '../../server/src/project/sources/source-set';
import { folderWith } from '../support/folder';
import { loadParser } from '../support/parser';
import { Random } from '../support/random';
import { gate, user } from './support';

const parser = await loadParser();

const SOURCES = [
  gate('fa'),
  gate('fa', '|'),
  gate('ha'),
  '`include "h.vh"\n',
  '`define M 1\n',
  `\`ifdef M\n${gate('fa', '^')}\`endif\n`,
];
const TEXTS = {
  ...Object.fromEntries(
    ['a.v', 'h.vh', 'x/a.v', 'x/h.vh', 'x/y/b.v', 'z/c.v'].map((path) => [`ws/${path}`, SOURCES]),
  ),
  'out/d.v': SOURCES,
  'ws/ip/d.v': SOURCES,
  'ws/all.f': ['z/c.v top.v', 'x/*.v', '-y x/y', '+incdir+x a.v', 'ip/d.v'],
  'ws/mulscope.json': [
    '{}',
    '{ "fileLists": ["all.f"] }',
    '{ "exclude": ["x"] }',
    '{ "defines": { "M": 1 } }',
  ],
};

it.skipIf(process.platform === 'win32').each([1, 2, 3, 4])(
  'answers as a fresh start would, after random edits and changes on disk (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const pick = (items) => random.pick(items);
    const home = folderWith({ 'ws/top.v': user('top', 'fa'), 'out/keep': '' });
    const at = (path) => join(home, path);
    symlinkSync(at('out'), at('ws/ip'));
    const buffers = new Map();
    function start() {
      const sources = new SourceSet(diskReader, parser);
      sources.setRoots([at('ws')]);
      for (const [path, text] of buffers) sources.setBuffer(path, text);
      return sources;
    }
    const answers = (sources) =>
      ['fa', 'ha'].map((name) => {
        const { module, rivals } = sources.resolve(name, at('ws/top.v')) ?? {};
        const text = module && sources.withIncludes(module.file).map((file) => sources.text(file));
        return {
          file: module?.file,
          rivals,
          text,
          faults: sources.projectDiagnostics([at('ws/top.v')]),
        };
      });

    const sources = start();
    const steps = [];
    for (let step = 0; step < 60; step++) {
      const file = pick(Object.keys(TEXTS));
      const [path, text] = [at(file), pick(TEXTS[file])];
      const action = pick([
        'write',
        'write',
        'write',
        'delete',
        'delete folder',
        'edit',
        'close',
        'close',
      ]);
      const isWatched = random.chance(30);
      steps.push([action, file, text, isWatched].join(' '));
      if (action === 'edit' || action === 'close') {
        if (action === 'edit') buffers.set(path, text);
        else buffers.delete(path);
        sources.setBuffer(path, buffers.get(path));
      } else if (action === 'write') {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, text);
      } else
        rmSync(action === 'delete' ? path : at(pick(['ws/x', 'ws/z'])), {
          recursive: true,
          force: true,
        });
      if (isWatched) sources.changedOnDisk(path);
      if (random.chance(30)) continue;
      sources.recheckDisk();
      expect(answers(sources), steps.join('\n')).toEqual(answers(start()));
      expect(sources.recheckDisk(), steps.join('\n')).toBe(false);
    }
  },
);
