import { describe, expect, it } from 'vitest';
import { at, gate, short, sourcesOf } from './support';

const named = gate('`NAME');
const switched = `\`ifdef FAST\n${gate('fast')}\`else\n${gate('slow')}\`endif\n`;
const defining = (name) => `\`define NAME ${name}\n`;

describe('includes', () => {
  it('looks beside the file, then in include folders, then nearby', () => {
    const { sources, modules, write } = sourcesOf({
      'rtl/top.v': `\`include "defs.vh"\n${named}`,
      'rtl/defs.vh': defining('beside'),
      'far/away/defs.vh': defining('given'),
      'inc/DEFS.VH': defining('nearby'),
    });
    sources.configure({ includeDirs: [at('far/away')] });
    expect(modules('rtl/top.v')).toEqual(['beside']);
    write('rtl/defs.vh', undefined);
    expect(modules('rtl/top.v')).toEqual(['given']);
    sources.configure({});
    expect(modules('rtl/top.v')).toEqual(['nearby']);
  });

  it('follows an edit to an included file, and knows who includes it', () => {
    const { sources, modules } = sourcesOf({
      'a/top.v': `\`include "outer.vh"\n${named}`,
      'a/outer.vh': '`include "defs.vh"\n',
      'a/defs.vh': defining('one'),
      'b/top.v': `\`include "defs.vh"\n${named}`,
      'b/defs.vh': defining('other'),
    });
    expect(modules('a/top.v')).toEqual(['one']);
    sources.setBuffer(at('a/defs.vh'), defining('two'));
    expect(modules('a/top.v')).toEqual(['two']);
    expect(sources.filesIncluding(at('a/defs.vh')).map(short)).toEqual(['a/outer.vh', 'a/top.v']);
  });
});

describe('macros of other files', () => {
  it('takes the nearest definition and follows it', () => {
    const { sources, modules } = sourcesOf({
      'a/top.v': named,
      'a/defs.v': defining('one'),
      'b/top.v': named,
      'b/defs.v': defining('other'),
    });
    expect(['a/top.v', 'b/top.v'].flatMap(modules)).toEqual(['one', 'other']);
    expect(sources.filesIncluding(at('a/defs.v')).map(short)).toEqual(['a/top.v']);
    sources.setBuffer(at('a/defs.v'), defining('two'));
    expect(modules('a/top.v')).toEqual(['two']);
  });

  it('takes the latest earlier definition where the files have an order', () => {
    const files = {
      'a.v': defining('a'),
      'b.v': defining('b'),
      'c.v': defining('c'),
      'top.v': named,
    };
    const { add, modules } = sourcesOf(files, { lone: true });
    add('a.v', 'b.v', 'top.v', 'c.v');
    expect(modules('top.v')).toEqual(['b']);
  });

  it.each([
    [['defs.v', 'top.v'], 'fast'],
    [['includer.v', 'top.v'], 'fast'],
    [['top.v', 'defs.v'], 'slow'],
    [['top.v'], 'slow'],
  ])('tests a macro as a compiler given %j would', (inputs, expected) => {
    const { add, modules } = sourcesOf(
      { 'defs.v': '`define FAST\n', 'includer.v': '`include "defs.v"\n', 'top.v': switched },
      { lone: true },
    );
    add(...inputs);
    expect(modules('top.v')).toEqual([expected]);
  });

  it('with no order, lets a file of macros flip an `ifdef, but not a testbench', () => {
    const { modules, write } = sourcesOf({
      'tb.v': '`define FAST\nmodule tb; endmodule\n',
      'top.v': switched,
    });
    expect(modules('top.v')).toEqual(['slow']);
    write('defs.v', '`define FAST\n');
    expect(modules('top.v')).toEqual(['fast']);
  });

  it("lets two files use each other's macros", () => {
    const { modules, codes } = sourcesOf({
      'a.v': `\`define A from_a\n${gate('`B')}`,
      'b.v': `\`define B from_b\n${gate('`A')}`,
    });
    expect(['a.v', 'b.v'].flatMap(modules)).toEqual(['from_b', 'from_a']);
    expect(['a.v', 'b.v'].flatMap(codes)).toEqual([]);
  });
});
