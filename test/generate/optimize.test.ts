import { expect, test } from 'vitest';
import { designOfText } from '../support/workspace';
import { analysed, flawless, generator } from './generated';

const optimize = (request) => generator.optimize({ library: 'basic', effort: 0.03, ...request });

test.each([
  ['2', false, 'basic'],
  ['2x3', true, 'cmos'],
  ['3x8', false, 'cmos'],
  ['7x2', true, 'basic'],
  ['5x7', true, 'basic'],
  ['9x6', false, 'basic'],
  ['12', true, 'cmos'],
])(
  'every design on the front at %s is proved, and has the figures that analysis gives',
  async (width, unsigned, library) => {
    const search = await optimize({ width, unsigned, library });
    for (const point of search.front) {
      const { transistors, delay } = point;
      expect(await analysed(search.write(point), library)).toMatchObject({
        ...flawless,
        transistors,
        delay,
      });
    }
    const delays = search.front.map(({ delay }) => delay);
    expect(delays).toEqual([...new Set(delays)].sort((a, b) => a - b));
  },
);

test('at 16×16 it beats the compact Booth design in both cost and delay', async () => {
  const search = await optimize({ width: '16', maxDelay: 300, effort: 0.1 });
  const result = await analysed(search.write(search.best));
  expect(result).toMatchObject(flawless);
  expect(result.delay).toBeLessThanOrEqual(300);
  expect(result.transistors).toBeLessThan(6100);
});

test('a bound on transistors is kept, and one that cannot be gives no design', async () => {
  const { best } = await optimize({ width: '8', maxTransistors: 1662 });
  expect(best.transistors).toBeLessThanOrEqual(1662);
  expect(best.delay).toBeLessThan(253);
  expect((await optimize({ width: '8', maxTransistors: 100 })).best).toBeUndefined();
});

test('a seed gives the same file again, and another seed a different one', async () => {
  const body = async (seed) => {
    const search = await optimize({ width: '6', seed });
    return search.write(search.best).verilog.replace(/--seed \d+/, '');
  };
  const first = await body(1);
  expect(await body(1)).toBe(first);
  expect(await body(2)).not.toBe(first);
});

test('it reports progress and can be cancelled', async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('stopped'));
  await expect(
    generator.optimize(
      { width: '16', library: 'basic' },
      { signal: controller.signal, onProgress },
    ),
  ).rejects.toThrow('stopped');
});

test('the search for energy keeps to its bound, and gives the figure that power gives', async () => {
  const request = { width: '6', library: 'generic180', effort: 0.05, maxDelay: 2 };
  const power = { stimulus: { kind: 'narrow' }, count: 60 };
  const energyOf = async ({ verilog }) => {
    const { workspace, design } = await designOfText(verilog, { library: request.library });
    return (await workspace.power.estimate(design, power)).energyPerOperation;
  };
  const search = await generator.optimizeEnergy(request, power);
  const best = search.write(search.best);
  expect(await analysed(best, request.library)).toMatchObject({
    ...flawless,
    delay: search.best.delay,
  });
  expect(search.best.delay).toBeLessThanOrEqual(2);
  expect(search.best.energy).toBe(await energyOf(best));
  const usual = generator.generate({ width: '6', library: request.library });
  expect(search.best.energy).toBeLessThan(await energyOf(usual));
});
