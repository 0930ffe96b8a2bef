import { resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Designs } from '../../server/src/project/designs';
import { workspaceOf } from '../support/workspace';

const [CELL, TOP] = ['cell.v', 'top.v'].map((name) => resolve('/project', name));
const FILES = {
  [TOP]: `module row #(parameter N = 2) (input [3:0] a, output [3:0] y);
    part #(N) u(a[1:0], a[2], y[1:0]);
    part #(.W(1)) v(.x(a[3]), .z(y[2]));
    part w(a[1:0], 1'b0, y[3]);
  endmodule
  module top(input [3:0] a, output [3:0] y, z); row p(a, y); row #(3) q(y, z); endmodule`,
  [resolve('/project/mulscope.json')]: '{ "limits": { "gates": 400 } }',
};
const design = { file: TOP, module: 'top' };

const cell = ({
  header = 'parameter W = 2',
  ports = 'input [W-1:0] x, input e, output [W-1:0] z',
  body,
}) => `module part #(${header}) (${ports}); ${body} endmodule`;
const mostly = (first, ...others) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(first) }, fc.constantFrom(...others));
const cells = fc
  .record({
    header: mostly(undefined, 'parameter W = 1', 'parameter V = 1, W = 2', 'localparam W = 2'),
    ports: mostly(
      undefined,
      'input signed [W-1:0] x, input e, output signed [W-1:0] z',
      'input [W:0] x, input e, output [W-1:0] z',
      'input [W-1:0] x, output e, output [W-1:0] z',
      'input [W-1:0] x, input f, output [W-1:0] z',
    ),
    body: fc.constantFrom(
      'assign z = ~x;',
      'assign z = x & {W{e}};',
      'wire [W-1:0] t = ~x; assign z = ~t ^ x;',
      'assign z = x + 1;',
      'reg [W-1:0] r; always @(posedge e) r <= x; assign z = r;',
      'wire [99:0] t = ~{100{e}}; assign z = t;',
      'row r(x, z);',
      'gone g(x, z);',
      'assign z = ;',
    ),
  })
  .map(cell);

const withoutLibrary = (module) =>
  JSON.stringify(module, (key, value) => {
    if (key === 'library') return value.name;
    return typeof value === 'bigint' ? String(value) : value;
  });

test('after any edits, a design is what a fresh elaboration gives', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(cells, { minLength: 2, maxLength: 6 }), async (texts) => {
      const { sources } = await workspaceOf(FILES);
      const designs = new Designs(sources);
      for (const text of texts) {
        sources.setBuffer(CELL, text);
        expect(withoutLibrary(designs.elaborate(design))).toBe(
          withoutLibrary(new Designs(sources).elaborate(design)),
        );
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('an edit inside a cell leaves the logic of the modules above it as it was built', async () => {
  const { sources } = await workspaceOf(FILES);
  const designs = new Designs(sources);
  const [before, after] = ['assign z = ~x;', 'assign z = ~x ^ x;'].map((body) => {
    sources.setBuffer(CELL, cell({ body }));
    return designs.elaborate(design);
  });
  expect(after.totalGates).toBeGreaterThan(before.totalGates);
  expect(after.drivers).toBe(before.drivers);
});
