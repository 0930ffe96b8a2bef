import { expect, test } from 'vitest';
import { stagesOf } from '../../client/src/webview/grouping';

/** A path from an input through one gate, of delay 5, in each of the given instances. */
function stagesThrough(...paths) {
  const gates = paths.map((names, index) => ({
    delay: 5,
    arrival: 5 * (index + 1),
    instances: names.map((name) => ({ name, module: 'm' })),
  }));
  return stagesOf([{ delay: 0, arrival: 0, instances: [] }, ...gates]).map(
    ({ instance, start, end, runs }) => [
      instance?.name,
      start,
      end,
      runs.map(({ steps }) => steps.length),
    ],
  );
}

test('a block with instances inside is a stage, once for each time that the path enters it', () => {
  expect(stagesThrough(['tree', 'u0'], ['tree', 'u0'], ['tree'], [], ['tree', 'u1'])).toEqual([
    ['tree', 0, 15, [1, 2, 1]],
    [undefined, 15, 20, [1]],
    ['tree', 20, 25, [1]],
  ]);
});

test('the adders of a flat array share one stage', () => {
  expect(stagesThrough([], ['u0'], ['u0'], ['u1'])).toEqual([[undefined, 0, 20, [2, 2, 1]]]);
});

test('a path with no gate is its input alone', () => {
  expect(stagesThrough()).toEqual([[undefined, 0, 0, [1]]]);
});

test('a lone gate is drawn in the box of its parent, where the path goes on there', () => {
  const carry = (adder) => [
    ['sum', adder, 'stage'],
    ['sum', adder],
  ];
  expect(stagesThrough(...carry('u0'), ...carry('u1'))).toEqual([['sum', 0, 20, [1, 2, 2]]]);
});
