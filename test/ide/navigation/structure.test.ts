import { expect, test } from 'vitest';
import { pathOf, project } from './support';

const DESIGN = {
  'cell.v': 'module inv (input a, output y); not (y, a); endmodule',
  'row.v': `module row (input [7:0] a, output [7:0] y);
    for (genvar i = 0; i < 6; i++) begin : g inv u (a[i], y[i]); end
    inv rest [1:0] (a[7:6], y[7:6]); endmodule`,
  'top.v':
    'module top (input [7:0] a, output [7:0] y); wire [7:0] t; row p (a, t), q (t, y); endmodule',
  'tb.v': 'module tb; top dut (); endmodule',
};
const top = { file: pathOf('top.v'), module: 'top' };

test('outlines a module, with each port once', async () => {
  const { navigation } = await project(`module m (y); parameter W = 2; output [W:0] y; reg [W:0] y;
    if (W) begin inv u (); end if (W) begin : g wire t; end function f(input x); f = x; endfunction endmodule`);
  const shape = ({ name, detail, children }) => [
    `${name} ${detail ?? ''}`.trim(),
    ...children.map(shape),
  ];
  expect(navigation.outline(pathOf('main.sv')).map(shape)).toEqual([
    ['m', ['W = 2'], ['y output [W:0]'], ['u inv'], ['g', ['t']], ['f', ['x input']]],
  ]);
});

test('finds workspace symbols, the closest match first', async () => {
  const { navigation } = await project({
    'a.v': 'module f_big_a; endmodule\nmodule fa; endmodule module other; fa u (); endmodule',
    'b.vh': '`define FAST 1',
  });
  expect(navigation.symbols('FA')).toMatchObject([
    { name: 'fa', kind: 'module', place: { line: 2, column: 8 } },
    { name: 'FAST', kind: 'macro' },
    { name: 'f_big_a' },
  ]);
});

test('takes a file to the outermost multiplier, or else the outermost module', async () => {
  const { hierarchy, scope } = (await project(DESIGN)).workspace;
  for (const file of Object.keys(DESIGN)) expect(hierarchy.designOf(pathOf(file))).toEqual(top);
  scope.didExamine({ file: pathOf('row.v'), module: 'row' }, true);
  expect(hierarchy.designOf(pathOf('cell.v')).module).toBe('row');
});

test('keeps the design that is shown when two share the file', async () => {
  const { hierarchy } = await project({
    ...DESIGN,
    'other.v': 'module other (input [1:0] a, output y); inv u (a[0], y); endmodule',
  });
  for (const shown of [top, { file: pathOf('other.v'), module: 'other' }])
    expect(hierarchy.designOf(pathOf('cell.v'), shown)).toEqual(shown);
});

test('gives transistors and share, and groups a long loop', async () => {
  const { hierarchy } = await project(DESIGN);
  expect(hierarchy.top(top)).toMatchObject({ transistors: 32, share: 1 });
  expect(hierarchy.below(top, ['q'])).toMatchObject([
    { name: 'g[*].u', count: 6, transistors: 12, share: 12 / 32, place: { line: 2 } },
    { transistors: 2, hasChildren: false },
    { transistors: 2, hasChildren: false },
  ]);
  expect(hierarchy.below(top, ['q'], 'g[*].u').map(({ name }) => name)).toEqual(
    [0, 1, 2, 3, 4, 5].map((index) => `g[${index}].u`),
  );
  expect(hierarchy.below(top, ['gone', 'u'])).toEqual([]);
});

test('marks estimates, and gives no figure for logic that is missing', async () => {
  const { workspace, hierarchy } = await project(DESIGN);
  const edit = (body) =>
    workspace.sources.setBuffer(
      pathOf('row.v'),
      `module row (input [7:0] a, output [7:0] y); ${body} endmodule`,
    );
  edit('assign y = a * a;');
  expect(hierarchy.below(top, [])[0]).toMatchObject({ estimated: true, shareEstimated: true });
  edit('gone u (a, y);');
  expect(hierarchy.below(top, [])[0]).toMatchObject({ transistors: undefined, share: undefined });
});
