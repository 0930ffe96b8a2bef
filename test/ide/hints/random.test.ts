import { expect, test } from 'vitest';
import { isEquivalent } from '../../../server/src/ide/hints/equivalence';
import { flatten } from '../../../server/src/netlist/flatten';
import { Designs } from '../../../server/src/project/designs';
import { evaluate } from '../../../server/src/simulation/evaluate';
import { Random } from '../../support/random';
import { designOfText } from '../../support/workspace';
import { FULL_ADDER, hintsFor } from './support';

const INPUTS = 5;

function randomDesign(random) {
  const nets = ['a[0]', 'a[1]', 'a[2]', 'a[3]', '\\b+ '];
  const operand = () =>
    random.chance(6) ? random.pick(["1'b0", "1'b1"]) : random.pick(nets.slice(-6));
  const term = (depth) => {
    if (depth === 0 || random.chance(15)) return operand();
    if (random.chance(25)) return `${random.pick(['~', '~', '!'])}(${term(depth - 1)})`;
    const joined = `${term(depth - 1)} ${random.pick(['&', '|', '^', '~^', '&', '|', '&&'])} ${term(depth - 1)}`;
    return random.chance(60) ? `(${joined})` : joined;
  };
  const lines = Array.from({ length: 6 }, (_, at) => {
    const [net, carry] = [`n${at}`, `k${at}`];
    const kind = random.below(5);
    const line =
      [
        `wire ${net} = ${term(3)};`,
        `wire ${net}; assign ${net} = ${term(3)}; // note`,
        `wire ${net}; ${random.pick(['and', 'nor', 'xnor'])} (${net}, ${operand()}, ${operand()}, ${operand()});`,
      ].at(kind) ??
      `wire ${net}, ${carry}; cell3 u${at}(${term(1)}, ${operand()}, ${random.pick(nets)}, ${net}, ${carry});`;
    nets.push(...(kind > 2 ? [net, carry] : [net]));
    return line;
  });
  return `${FULL_ADDER}module m(input [3:0] a, input \\b+ , output [1:0] y);
${lines.join('\n')}
assign y = {n5, ${random.pick(nets)}};
endmodule\n`;
}

async function measure(text, library?) {
  const { workspace, design } = await designOfText(text, { top: 'm', library });
  const module = new Designs(workspace.sources).elaborate(design);
  const rows = Array.from({ length: 1 << INPUTS }, (_, row) => {
    const vector = Uint8Array.from({ length: INPUTS }, (_, bit) => (row >> bit) & 1);
    return evaluate(flatten(module).circuit, vector).join('');
  });
  return { module, rows: rows.join(), figures: workspace.figures(design) };
}

test.each(['cmos', 'basic'])(
  'every fix keeps the function and gains what it says: %s',
  async (library) => {
    const random = new Random(library.length);
    const codes = new Set();
    for (let round = 0; round < 15; round++) {
      const text = randomDesign(random);
      const before = await measure(text, library);
      for (const { code, fixed, effects } of await hintsFor(text, { library })) {
        if (effects.at(-1).module !== 'm') continue;
        codes.add(code);
        const after = await measure(fixed, library);
        expect(after.rows, fixed).toBe(before.rows);
        expect(fixed.split('// note')).toHaveLength(text.split('// note').length);
        expect(effects.at(-1)).toEqual({
          module: 'm',
          before: before.figures,
          after: after.figures,
        });
        const figure = code === 'late-input' ? 'delay' : 'transistors';
        expect(after.figures[figure]).toBeLessThan(before.figures[figure]);
      }
    }
    expect(codes.size).toBe(4);
  },
  60_000,
);

test('the miter accepts no edit that changes the function', async () => {
  const random = new Random(7);
  let changed = 0;
  for (let round = 0; round < 100; round++) {
    const text = randomDesign(random);
    const spots = [...text.matchAll(/ [&|^] |a\[\d\]/g)].filter((x) => x.index > FULL_ADDER.length);
    const { 0: old, index } = random.pick(spots);
    const slip = old.startsWith('a') ? `a[${random.below(4)}]` : random.pick([' & ', ' | ', ' ^ ']);
    const before = await measure(text);
    const after = await measure(text.slice(0, index) + slip + text.slice(index + old.length));
    if (before.rows === after.rows) continue;
    changed++;
    expect(isEquivalent(before.module, after.module, new Set()), text).toBe(false);
  }
  expect(changed).toBeGreaterThan(8);
}, 60_000);
