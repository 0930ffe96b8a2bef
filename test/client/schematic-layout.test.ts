import { expect, test } from 'vitest';
import {
  allBoxes,
  boxesOf,
  boxName,
  defaultFolds,
} from '../../client/src/critical-path/page/grouping';
import { firstOf, lastOf, layOut } from '../../client/src/critical-path/page/layout';
import { stepsAt } from '../../client/src/critical-path/page/selection';
import { designAt } from '../support/workspace';

const path = (...instances) =>
  instances.map((names) => ({
    instances: names
      .split(' ')
      .filter(Boolean)
      .map((name) => ({ name, module: 'm' })),
  }));
const outline = (items) =>
  items.map((item) =>
    typeof item === 'number' ? item : { [boxName(item)]: outline(item.children) },
  );
const { workspace, design } = await designAt('examples/compact-booth');
const { steps } = workspace.views.view(design).path;

test('nests boxes, joins those with the same gates, and boxes each crossing', () => {
  expect(outline(boxesOf(path('', 'a b c', 'a b c', 'a', 'd e', '', 'a')))).toEqual([
    0,
    { a: [{ 'b.c': [1, 2] }, 3] },
    { 'd.e': [4] },
    5,
    { a: [6] },
  ]);
});

test('folds the adders of a long path, but not the array that holds them', () => {
  const adders = Array.from({ length: 600 }, (_, gate) => `array fa${Math.floor(gate / 3)}`);
  const folds = defaultFolds(boxesOf(path('', ...adders)), 120);
  expect([folds.size, folds.has('array')]).toEqual([200, false]);
  expect(defaultFolds(boxesOf(steps), 120).size).toBe(0);
});

test.each([300, 700, 1400])('places every step once, without overlap, in %i pixels', (width) => {
  const items = boxesOf(steps);
  for (const folded of [undefined, ...allBoxes(items)]) {
    let next = 0;
    for (const { symbols } of layOut(items, (box) => box === folded, width).rows) {
      let edge = 0;
      for (const symbol of symbols) {
        expect([firstOf(symbol.item), symbol.x >= edge]).toEqual([next, true]);
        [next, edge] = [lastOf(symbol.item) + 1, symbol.x + symbol.width];
      }
      expect(edge).toBeLessThan(width);
    }
    expect(next).toBe(steps.length);
  }
});

test('leads from the source of each gate back to it, and from an instance to its gates', () => {
  steps.forEach(({ place }, index) => expect(stepsAt(steps, place, index)).toContain(index));
  const inside = stepsAt(steps, steps.at(-1).instances[0].place).map((index) => steps[index]);
  expect(inside).toEqual(steps.filter(({ net }) => net.startsWith('adder.')));
  expect(stepsAt(steps, { ...steps[1].place, line: 1 })).toEqual([]);
});
