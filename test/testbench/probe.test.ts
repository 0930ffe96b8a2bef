import { text as textOf } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { Claims } from '../../server/src/contract/claims';
import { inlineRunner } from '../../server/src/host/jobs';
import { flatten } from '../../server/src/netlist/flatten';
import { Designs } from '../../server/src/project/designs';
import { Probe } from '../../server/src/testbench/probe';
import { designOfText } from '../support/workspace';
import { multiplier, truncated, wide } from './designs';

async function read(verilog, values) {
  const { workspace, design } = await designOfText(verilog);
  return workspace.probe.read(design, values);
}

describe('a reading', () => {
  it('gives the result and the reference in three bases, with the wrong bits', async () => {
    const { comparisons } = await read(multiplier('|'), { a: '0b11', b: "2'h3" });
    expect(comparisons).toMatchObject([
      {
        agreement: 'mismatch',
        actual: { decimal: '15', hex: 'f', binary: '1111' },
        expected: { decimal: '9', hex: '9', binary: '1001' },
        wrongBits: [1, 2],
        difference: '6',
      },
    ]);
  });

  it('reads hexadecimal as the bits of a signed word', async () => {
    const { inputs, comparisons } = await read(wide(), { a: '0x8000000000', b: '-3' });
    expect(inputs[0].value.decimal).toBe(String(-(2n ** 39n)));
    expect(comparisons[0]).toMatchObject({
      agreement: 'match',
      actual: { decimal: String(3n << 39n) },
    });
  });

  it('puts each error with its input, and gives no result', async () => {
    const { inputs, outputs } = await read(multiplier(), { a: '4', b: 'two' });
    expect(inputs.map(({ error }) => error)).toEqual([
      expect.stringMatching(/does not fit a/),
      expect.stringMatching(/not a number/),
    ]);
    expect(outputs).toEqual([]);
  });

  it('marks only the bits that are unknown', async () => {
    const verilog = `// mulscope: expect p == a * b\n${multiplier().replace('assign p[0] = a[0] & b[0];', '')}`;
    const [comparison] = (await read(verilog, { a: '2', b: '1' })).comparisons;
    expect(comparison).toMatchObject({
      agreement: 'mismatch',
      actual: { binary: '001x' },
      wrongBits: [0],
    });
  });

  it('tells an inexact or an excluded vector from a mismatch', async () => {
    expect((await read(truncated, { a: '3', b: '5' })).comparisons).toMatchObject([
      { agreement: 'inexact', difference: '-3' },
    ]);
    const conditional = `// mulscope: expect p == a * b when a != 3\n${multiplier('|')}`;
    expect((await read(conditional, { a: '3', b: '3' })).comparisons).toMatchObject([
      { agreement: 'excluded', wrongBits: [] },
    ]);
  });

  it('needs no spec, and starts an input that is left out at 0', async () => {
    const verilog =
      'module g(input __proto__, constructor, output y); assign y = ~(__proto__ | constructor); endmodule';
    expect(await read(verilog, {})).toMatchObject({
      specs: [],
      outputs: [{ value: { decimal: '1' } }],
    });
  });
});

it('the current vector follows edits, waits out a broken design, and can be cleared', async () => {
  const {
    workspace: { sources },
    design,
  } = await designOfText(multiplier());
  const designs = new Designs(sources);
  const claims = new Claims(designs);
  const probe = new Probe(claims, inlineRunner, () => undefined);
  const product = () => {
    const top = designs.elaborate(design);
    const values = probe.valuesIn(top);
    return values && Array.from(flatten(top).circuit.ports[2].signals, (signal) => values[signal]);
  };

  expect([1, 2].map(() => probe.show(design, { a: '3', b: '3' }))).toEqual([true, false]);
  expect(product()).toEqual([1, 0, 0, 1]);
  expect(probe.valuesIn(designs.elaborate({ ...design, module: 'half' }))).toBeUndefined();
  sources.setBuffer(design.file, multiplier('^ ;'));
  expect(product()).toBeUndefined();
  sources.setBuffer(design.file, multiplier('|'));
  expect(product()).toEqual([1, 1, 1, 1]);
  expect(probe.clear()).toBe(true);
  expect(product()).toBeUndefined();
});

it('lists different failures, the counterexample first', async () => {
  const { workspace, design } = await designOfText(
    `// mulscope: expect p == signed(a) * signed(b)\n${wide(' ^ (a[39] & b[0])')}`,
  );
  const { result } = await workspace.check(design, { method: 'random', seconds: 10 });
  const failures = await workspace.probe.failures(design, result.counterexample.inputs);
  expect(failures[0].inputs).toEqual(result.counterexample.inputs);
  expect(workspace.probe.read(design, {}).notable.inputs).toEqual(result.counterexample.inputs);
  expect(new Set(failures.map(({ inputs }) => JSON.stringify(inputs))).size).toBe(20);
  for (const { inputs, expected, actual } of failures) {
    const product = BigInt(inputs.a) * BigInt(inputs.b);
    expect([expected, actual]).toEqual([String(product), String(product ^ 1n)]);
  }
});

it('a dump holds the inner nets by scope, and an array word by word', async () => {
  const verilog = multiplier().replace(
    'wire carry;',
    'wire carry; wire [1:0] m [0:1]; assign m[0] = a; assign m[1] = ~a;',
  );
  const { workspace, design } = await designOfText(verilog);
  const vectors = [
    { a: '3', b: '3' },
    { a: '2', b: '1' },
  ].map((inputs) => ({ inputs }));
  const [names, scopes, values] = [{}, [], {}];
  for (const line of (await textOf(workspace.probe.dump(design, vectors))).split('\n')) {
    const words = line.split(' ');
    if (words[0] === '$scope') scopes.push(words[2]);
    else if (words[0] === '$upscope') scopes.pop();
    else if (words[0] === '$var') names[[...scopes, words[4]].join('.')] = words[3];
    else if (line[0] === 'b') (values[words[1]] ??= []).push(words[0].slice(1));
    else if (/^[01x]/.test(line)) (values[line.slice(1)] ??= []).push(line[0]);
  }
  expect(scopes).toEqual([]);
  const changes = ['p', 'carry', 'h0.s', 'h1.y', '\\m[1]'].map((name) =>
    values[names[`mul2.${name}`]].join(),
  );
  expect(changes).toEqual(['1001,0010', '1,0', '0,1', '1,0', '00,01']);
});
