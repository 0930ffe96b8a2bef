import { resolve } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fitsEffort } from '../../server/src/common/effort';
import { prospectOf } from '../../server/src/contract/prospect';
import { inlineRunner } from '../../server/src/host/jobs';
import { Designs } from '../../server/src/project/designs';
import * as clocked from '../support/clocked/designs';
import * as styles from '../support/clocked/styles';
import { HALF, TOP } from '../support/lsp-designs';
import { hasher, SYSTEM, TIMER } from '../support/other-rtl';
import { workspaceOf } from '../support/workspace';

const pathOf = (name) => resolve('/project', `${name}.v`);
const idOf = (module) => ({ file: pathOf(module), module });

async function project(files, ...open) {
  const entries = Object.entries(files).map(([name, text]) => [pathOf(name), text]);
  const workspace = await workspaceOf(Object.fromEntries(entries));
  for (const name of open) workspace.sources.setBuffer(pathOf(name), files[name]);
  return workspace;
}

function spyOn(object, method) {
  const spy = vi.spyOn(object, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe('what the text promises', () => {
  async function prospect(text) {
    const designs = new Designs((await project({ main: text })).sources);
    return prospectOf(designs, designs.hardwareIn(pathOf('main'))[0]);
  }
  const unnamed = (text) => text.replace(/module \w+/, 'module thing');
  const { uart, ...others } = styles;

  test.each(Object.entries({ ...clocked, ...others }))(
    '%s is looked at under any name',
    async (_, text) => {
      expect(await prospect(unnamed(typeof text === 'string' ? text : text(8)))).toBe('shaped');
    },
  );

  test.each([
    ['shaped', 'module t(a, b, p); input a, b; output p; wire [3:0] a, b; wire [7:0] p; endmodule'],
    ['shaped', 'module t(input a0, a1, b0, b1, output p0, p1, p2, p3); endmodule'],
    ['unclocked', HALF],
    ['none', TIMER],
    ['none', `// mulscope: ignore\n${TOP}`],
    ['none', 'module board(input clk, rst, output [7:0] led); always @(posedge clk) ; endmodule'],
    [
      'none',
      `module core(input [7:0] d, output [7:0] x, y); ${'inner u(); '}endmodule ${uart.replace(/module \w+/, 'module inner').replace('endmodule', `${'always @(posedge clk) r <= r + 1;'.repeat(200)} endmodule`)}`,
    ],
  ])('is %s (%#)', async (expected, text) => expect(await prospect(text)).toBe(expected));
});

test('a closed design that cannot be a multiplier is never elaborated unasked', async () => {
  const workspace = await project(
    { half: HALF, mul: TOP, timer: TIMER, system: SYSTEM },
    'half',
    'timer',
  );
  const elaborate = spyOn(Designs.prototype, 'elaborate');
  for (const name of ['half', 'timer']) {
    const file = pathOf(name);
    workspace.timing.baseline.willEdit(file);
    workspace.describe(file, { line: 1, column: 9 });
    workspace.timing.criticalLines(file);
    workspace.hierarchy.top(workspace.hierarchy.designOf(file));
    await workspace.hints.find(file, 10);
  }
  const elaborated = new Set(elaborate.mock.calls.map(([{ module }]) => module));
  expect([...elaborated].sort()).toEqual(['half', 'mul', 'timer']);
  const designs = workspace.timing.instances(idOf('timer')).map(({ design }) => design.module);
  expect(designs).toContain('system');
});

test.each([
  ['mul_array', true],
  ['multiplier_soc', false],
  ['emulator', false],
  ['accumulator', false],
  ['stimulus', false],
])('whether a closed %s puts its parts in the scope: %s', async (name, isCovered) => {
  const inside = name.endsWith('soc') ? 'timer t();' : '';
  const top = `module ${name}(input [3:0] addr, output y); half h(); ${inside} endmodule`;
  const { scope } = await project({ half: HALF, timer: TIMER, top }, 'half');
  expect(scope.covers(idOf('half'))).toBe(isCovered);
});

test('an open module inside a multiplier is examined, whatever its ports', async () => {
  const top = 'module mul_array(input [3:0] a, b, output [7:0] p); timer t(); endmodule';
  expect((await project({ timer: TIMER, top }, 'timer')).scope.isCandidate(idOf('timer'))).toBe(
    true,
  );
});

test('work that is dropped half done leaves no trace', async () => {
  const files = {
    top: `${hasher('inner', 1)}${hasher('top', 1).replace('endmodule', 'inner u(clk, addr, d); endmodule')}`,
  };
  const expected = (await project(files)).figures(idOf('top'));
  const workspace = await project(files);
  let drops = 0;
  for (let most = 1000; !fitsEffort(most, () => workspace.figures(idOf('top'))); most *= 1.5)
    drops++;
  expect(drops).toBeGreaterThan(3);
  expect(workspace.figures(idOf('top'))).toEqual(expected);
});

test('an inference outlives its caller, and ends with an edit of its design', async () => {
  const workspace = await project({ half: HALF, mul: TOP, timer: TIMER }, 'half', 'timer');
  const run = spyOn(inlineRunner, 'run');
  const edit = (name, text) => {
    workspace.sources.setBuffer(pathOf(name), text);
    workspace.dropOutdated();
  };
  const caller = new AbortController();
  const first = workspace.settle(idOf('mul'), caller.signal);
  caller.abort();
  edit('timer', TIMER.replace("8'd1", "8'd2"));
  const second = workspace.settle(idOf('mul'));
  expect(run).toHaveBeenCalledTimes(1);
  const { signal } = run.mock.calls[0][2];
  expect(signal.aborted).toBe(false);

  edit('half', HALF.replace('x & y', 'y & x'));
  expect(signal.aborted).toBe(true);
  await expect(first).rejects.toThrow();
  await second;
  expect(workspace.spec(idOf('mul')).text).toBe('p == a * b');
});
