import { describe, expect, it } from 'vitest';
import { toJSONSchema } from 'zod/mini';
import schema from '../../schemas/mulscope.schema.json';
import { defaultLimits } from '../../server/src/common/limits';
import { configSchema } from '../../server/src/project/sources/config-schema';
import { at, gate, sourcesOf, user } from './support';

const named = gate('`NAME');

describe('file lists', () => {
  it('reads files, nested lists, libraries, include folders and defines', () => {
    const { add, modules, home, faults } = sourcesOf(
      {
        'sim/all.f': [
          '// comment',
          '# comment',
          '-timescale 1ns/1ps -sv +libext+.v /* gone.v',
          'gone.v */ +define+NAME=listed+OTHER \\',
          '+incdir+../inc',
          '..\\rtl\\top.v// comment',
          '"../my rtl/a.v" -F ../ip/ip.f',
          '../my rtl/b.v',
          '${ROOT}/rtl/g*.v model.vhd',
          '-v ../lib/fa.v -y ../cells',
        ].join('\r\n'),
        'ip/ip.f': 'ip.v',
        'ip/ip.v': `\`include "x.inc"\n`,
        'inc/x.inc': gate('included'),
        'rtl/top.v': named,
        'rtl/glob.v': '',
        'rtl/fa.v': gate('fa'),
        'my rtl/a.v': '',
        'my rtl/b.v': '',
        'lib/fa.v': gate('fa', '|'),
        'cells/ha.v': gate('ha'),
      },
      { lone: true, variables: { ROOT: at('.') } },
    );
    expect(add('sim/all.f')).toEqual([
      'rtl/top.v',
      'my rtl/a.v',
      'ip/ip.v',
      'my rtl/b.v',
      'rtl/glob.v',
    ]);
    expect(faults()).toEqual([]);
    expect(['rtl/top.v', 'ip/ip.v'].flatMap(modules)).toEqual(['listed', 'included']);
    expect([home('fa', 'rtl/top.v'), home('ha', 'rtl/top.v')]).toEqual(['lib/fa.v', 'cells/ha.v']);
  });

  it('reports each fault at its place and keeps the rest', () => {
    const { add, faults } = sourcesOf({
      'a.f': 'gone.v\n  -f a.f\n+incdir+gone\n$UNSET/a.v\n+define+1x\na.v\n-v',
      'a.v': '',
    });
    expect(add('a.f')).toEqual(['a.v']);
    expect(faults()).toEqual([
      'a.f:1:1 missing-file',
      'a.f:2:6 invalid-file-list',
      'a.f:3:1 missing-folder',
      'a.f:4:1 invalid-file-list',
      'a.f:5:1 invalid-file-list',
      'a.f:7:1 invalid-file-list',
    ]);
  });
});

describe('mulscope.json', () => {
  it('has a JSON schema that says what the reader accepts', () => {
    expect(schema).toEqual({
      ...toJSONSchema(configSchema, { target: 'draft-7' }),
      title: 'mulscope.json',
      allowComments: true,
      allowTrailingCommas: true,
    });
  });

  it('applies the nearest one, below the overrides', () => {
    const { sources, modules } = sourcesOf({
      'mulscope.json': '{ "library": "basic", /* why */ "defines": { "NAME": "outer" }, }',
      'a/b/top.v': named,
      'c/mulscope.json': '{ "defines": { "NAME": "inner" } }',
      'c/top.v': named,
    });
    const files = ['a/b/top.v', 'c/top.v'];
    const libraries = () => files.map((file) => sources.settingsFor(at(file)).library);
    expect([...files.flatMap(modules), ...libraries()]).toEqual([
      'outer',
      'inner',
      'basic',
      'cmos',
    ]);
    sources.configure({ library: 'cmos', defines: { NAME: 'flag' } });
    expect([...files.flatMap(modules), ...libraries()]).toEqual(['flag', 'flag', 'cmos', 'cmos']);
  });

  it('lets its file lists choose among definitions, and follows edits to them', () => {
    const { home, write } = sourcesOf({
      'mulscope.json': '{ "fileLists": ["files.f"] }',
      'files.f': 'top.v fast/fa.v',
      'top.v': user('top', 'fa'),
      'fa.v': gate('fa'),
      'fast/fa.v': gate('fa', '|'),
    });
    expect(home('fa', 'top.v')).toBe('fast/fa.v');
    write('files.f', 'top.v');
    expect(home('fa', 'top.v')).toBe('fa.v');
  });

  it('reports faults at their place while the rest applies', () => {
    const { sources, modules, faults, write } = sourcesOf({
      'mulscope.json': [
        '{ "libary": "basic",',
        '  "defines": { "NAME": "kept", "BAD": [] },',
        '  "includeDirs": [7, "gone"],',
        '  "limits": { "gates": 10, "nesting": -1 } }',
      ].join('\n'),
      'top.v': named,
    });
    expect(faults().sort()).toEqual([
      'mulscope.json:1:3 unknown-setting',
      'mulscope.json:2:39 invalid-setting',
      'mulscope.json:3:19 invalid-setting',
      'mulscope.json:3:22 missing-folder',
      'mulscope.json:4:39 invalid-setting',
    ]);
    expect(modules('top.v')).toEqual(['kept']);
    expect(sources.settingsFor(at('top.v')).limits).toEqual({ ...defaultLimits, gates: 10 });
    write('mulscope.json', '{ "library": "basic"\n  "exclude": [] }');
    expect(faults()).toEqual(['mulscope.json:2:3 invalid-json']);
    expect(sources.settingsFor(at('top.v')).library).toBe('basic');
  });

  it.each([
    '[]',
    'null',
    '{',
    '['.repeat(100_000),
    '{ "exclude": [""] }',
    '{ "defines": { "1": 1 } }',
  ])('refuses nonsense %#', (text) => {
    const { sources, faults } = sourcesOf({ 'mulscope.json': text });
    expect(faults()).toHaveLength(1);
    expect(sources.settingsFor(at('top.v'))).toEqual({ library: 'cmos', limits: defaultLimits });
  });
});
