import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { folderWith, run, runIn } from '../../support/folder';
import { files, multiplier } from './designs';

const column = (json, field) => json.designs.map((row) => row[field]);

describe('mulscope compare', () => {
  it('gives each design the figures of analyze and power, and marks only right designs as best', () => {
    const cwd = folderWith(files);
    const { json, status } = runIn(cwd, 'compare . --json --count 100 --library basic');
    expect([status, column(json, 'name')]).toEqual([1, ['lean', 'slow', 'wrong']]);
    expect(column(json, 'check').map(({ verdict }) => verdict)).toEqual([
      'proved',
      'proved',
      'mismatch',
    ]);
    expect(column(json, 'best')).toEqual([true, false, false]);
    const { transistors, delay } = runIn(cwd, 'analyze slow.v --json --library basic').json;
    const power = runIn(cwd, 'power slow.v --json --count 100 --library basic').json;
    expect(json.designs[1]).toMatchObject({ transistors, delay });
    expect(json.designs[1].energyPerOperation).toBeCloseTo(power.energyPerOperation, 4);
  });

  it('generates rivals for the same operands', () => {
    const { json } = run(
      files,
      'compare lean.v --generate=--encoding=booth4 --generate=--width=3 --json',
    );
    expect(column(json, 'operands')).toEqual(['2×2 unsigned', '2×2 unsigned', '3×3 signed']);
    expect(column(json, 'name')[1]).toBe('--encoding booth4');
    expect(json.designs[2].best).toBe(true);
  });

  it('sets clocked designs against the others, without their clocks and controls', () => {
    const rivals = ['registered', 'preset=shift-add-serial'].map((flag) => `--generate=--${flag}`);
    const { json } = run(files, `compare lean.v ${rivals.join(' ')} --json`);
    expect(column(json, 'operands')).toEqual(Array(3).fill('2×2 unsigned'));
    expect(column(json, 'best')).toEqual([true, false, false]);
  });

  it('uses one library, whatever each project chooses', () => {
    const projects = {
      'a/m.v': files['lean.v'],
      'b/m.v': files['lean.v'],
      'a/mulscope.json': '{"library":"generic180"}',
    };
    const { json } = run(projects, 'compare a b --json');
    expect(json.library).toBe('generic180');
    expect(column(json, 'area')).toEqual([json.designs[0].area, json.designs[0].area]);
  });

  it('gives a trace to a design whose ports have other names, in order', () => {
    const cwd = folderWith({ ...files, 't.csv': 'b,a\n1,3\n2,3\n', 'own.csv': 'm,n\n3,1\n3,2\n' });
    const { json } = runIn(cwd, 'compare lean.v slow.v --stimulus t.csv --json');
    const alone = runIn(cwd, 'power slow.v --stimulus own.csv --json').json;
    expect(json.designs[1].energyPerOperation).toBe(alone.energyPerOperation);
  });

  it('keeps a row for a design that lacks a module', () => {
    const lacking = {
      'x/lacking.v': 'module lacking(input [1:0] a, b, output [3:0] p); gone u(a, b, p); endmodule',
    };
    const { stdout, status } = run({ ...files, ...lacking }, 'compare lean.v x');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^lean +2×2 unsigned +proved .*\*$/m);
    expect(stdout).toMatch(/^lacking +unchecked/m);
  });

  it("writes CSV in which names stay text, and never over a file of the user's", () => {
    const cwd = folderWith({ 'f.v': multiplier('\\=cmd ', 'x ^ y'), 'mine.csv': 'a,b\n' });
    for (let time = 0; time < 2; time++)
      expect(runIn(cwd, 'compare f.v --csv out.csv').status).toBe(0);
    const [row] = parse(readFileSync(join(cwd, 'out.csv')), { columns: true, bom: true });
    expect(row).toMatchObject({ Design: "'=cmd", Verdict: 'proved', Transistors: '60' });
    expect(runIn(cwd, 'compare f.v --csv mine.csv').status).toBe(2);
    expect(readFileSync(join(cwd, 'mine.csv'), 'utf8')).toBe('a,b\n');
  });

  it.each(['compare', 'compare --generate=--adder=ripple', 'compare lean.v --generate=--colour'])(
    '%s is wrong usage',
    (line) => expect(run(files, line).status).toBe(2),
  );
});
