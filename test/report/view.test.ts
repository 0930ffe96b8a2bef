import { parse } from 'csv-parse/sync';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { designAt, designOfText } from '../support/workspace';
import { FORMULA, MARKUP, ODD_NAMES } from './designs';

// NAND2 takes 5, NOT 3 and XOR2 15.
const SMALL = `module cell2(input a, b, output y); wire n = ~(a & b); assign y = n ^ a; endmodule
module top(input a, b, output [2:0] p);
  wire dead = ~b;
  cell2 u(a, b, p[1]);
  assign p[0] = ~a, p[2] = p[1] ^ b;
endmodule`;

async function viewsOf(text) {
  const { workspace, design } = await designOfText(text, {
    top: /module top/.test(text) ? 'top' : undefined,
  });
  return {
    view: (net?) => workspace.views.view(design, net),
    find: (query) => workspace.views.findNets(design, query).map(({ net }) => net),
    document: (format) => workspace.views.document(design, format, basename),
  };
}

describe('paths', () => {
  test('lists one path for each endpoint, the slowest first', async () => {
    const { worstPaths, path } = (await viewsOf(SMALL)).view();
    expect(
      worstPaths.map(({ net, arrival, slack, gates }) => [net, arrival, slack, gates]),
    ).toEqual([
      ['p[2]', 35, 0, 3],
      ['p[1]', 20, 15, 2],
      ['p[0]', 3, 32, 1],
    ]);
    expect(path.steps.map(({ net }) => net)).toEqual(['b', 'u.n', 'u.y', 'p[2]']);
  });

  test('leads to any net, and falls back to the critical path', async () => {
    const { view, find } = await viewsOf(SMALL);
    expect(view('u.n').path).toMatchObject({ endpoint: 'u.n', arrival: 5, slack: 0 });
    expect(view('p').path.endpoint).toBe('p[2]');
    expect(view('p[1]').path.slack).toBe(15);
    expect(view('dead').path).toMatchObject({ arrival: 3, slack: undefined });
    expect(view('p[3]')).toMatchObject({ missingNet: 'p[3]', path: { endpoint: 'p[2]' } });
    expect([find('U.N'), find('p[1]'), find('none')]).toEqual([['u.n'], ['p[1]'], []]);
  });

  test('ends each path of a real design at the arrival of its bit', async () => {
    const { workspace, design } = await designAt('examples/compact-booth');
    workspace
      .arrivals(design)
      .get('p')
      .forEach((arrival, bit) => {
        const { steps } = workspace.views.view(design, `p[${bit}]`).path;
        expect(steps.reduce((sum, { delay }) => sum + delay, 0)).toBe(arrival);
      });
  });

  test.each(['cmos', 'generic180'])(
    'sums up each path as it is in full, under %s',
    async (library) => {
      const { workspace, design } = await designAt('examples/compact-booth', { library });
      for (const { net, start, gates } of workspace.views.view(design).worstPaths) {
        const { path } = workspace.views.view(design, net);
        expect([start, gates]).toEqual([path.steps[0].net, path.gates]);
      }
    },
  );

  test('says where a path starts at no input, and when there is no path', async () => {
    const broken = await viewsOf(
      'module m(input a, output y);\nwire w;\nassign y = ~w;\nendmodule',
    );
    expect(broken.view().path.steps[0]).toMatchObject({ net: 'undriven or x', place: { line: 3 } });
    const empty = await viewsOf('module m(input a); endmodule');
    expect(empty.view().path).toBeUndefined();
    expect(empty.document('html')).not.toContain('Critical path');
  });
});

describe('reports', () => {
  test('CSV has numbers as numbers, and no formula', async () => {
    const rows = parse((await viewsOf(ODD_NAMES)).document('csv'), { bom: true });
    expect(rows.map((row) => row.slice(0, 5))).toContainEqual([
      `'${FORMULA}`,
      MARKUP,
      '2',
      '18',
      '0',
    ]);
    expect(rows.flat()).toContain('a|b"[c](d)');
    expect(rows.flat().filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
  });

  test.each(['md', 'html'])('names stay text in %s', async (format) => {
    const text = (await viewsOf(ODD_NAMES)).document(format);
    expect(text).not.toMatch(/<img|<script|https?:/);
    expect(text.replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code))).toContain(MARKUP);
    if (format === 'md') expect(text).not.toMatch(/a\|b|\]\(/);
  });

  test('marks estimates', async () => {
    const { document } = await viewsOf(
      'module m(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule',
    );
    for (const format of ['md', 'csv', 'html']) expect(document(format)).toContain('≈ Delay');
  });
});
