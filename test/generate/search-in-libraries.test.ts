import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { designOfText, workspaceOf } from '../support/workspace';

const ODD_NAME = resolve('/home/someone/a b\nmodule x; `y.json');
const FREE_INVERTER = {
  format: 1,
  cells: {
    NOT: { transistors: 0, area: 0, delay: 0 },
    NAND2: { transistors: 4, area: 1.5, delay: 1 },
    XOR2: { transistors: 8, area: 7.25, delay: 2 },
  },
};
const { generator } = await workspaceOf({ [ODD_NAME]: JSON.stringify(FREE_INVERTER) });
const optimize = (request) =>
  generator.optimize({ width: '4', library: 'generic180', effort: 0.03, ...request });

test.each(['generic180', 'xor-units'])(
  'the front under %s is what analysis gives',
  async (library) => {
    const search = await optimize({ library });
    expect(search.front.length).toBeGreaterThan(1);
    for (const point of search.front) {
      const { workspace, design } = await designOfText(search.write(point).verilog, { library });
      const { cost, transistors, area, delay } = workspace.report(design);
      expect({ cost, transistors, area, delay, encoding: point.encoding }).toEqual(point);
    }
  },
);

test('bounds hold for the real figures', async () => {
  const { front } = await optimize({});
  const middle = front[front.length >> 1];
  const [maxDelay, maxArea] = [middle.delay * 1.1, middle.area * 1.05];
  expect((await optimize({ maxDelay })).best.delay).toBeLessThanOrEqual(maxDelay);
  expect((await optimize({ maxArea })).best.area).toBeLessThanOrEqual(maxArea);
  expect((await optimize({ maxArea: 10 })).best).toBeUndefined();
});

test('a bound on what the library does not state is refused', async () => {
  await expect(optimize({ maxTransistors: 500 })).rejects.toThrow('--max-area');
  await expect(optimize({ library: 'cmos', maxArea: 500 })).rejects.toThrow('gives no area');
});

test('copes with a free inverter, and keeps the path of its file out of the header', async () => {
  const request = { width: '4', library: ODD_NAME, maxArea: 1000 };
  const search = await optimize(request);
  const generated = search.write(search.best);
  expect(generated.verilog.split('\n')[1]).toMatch(/ --library a\?b\?module\?x\?\?\?y\.json$/);
  expect((await generator.measure(request, generated).check()).verdict).toBe('proved');
});
