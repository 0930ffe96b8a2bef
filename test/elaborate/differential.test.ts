import { expect, test } from 'vitest';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { Random } from '../support/random';
import { designOfText } from '../support/workspace';
import { RandomModule } from './random-module';

const MODULES = 25;
const VECTORS = 24;
const SEEDS = Number(process.env.MULSCOPE_SEEDS ?? 8);

function vectorsFor({ inputs }, random) {
  const value = (width) =>
    random.chance(25)
      ? random.pick('01') + random.pick('01').repeat(width - 1)
      : random.bits(width);
  return Array.from({ length: VECTORS }, () =>
    Object.fromEntries(inputs.map(({ name, width }) => [name, `${width}'b${value(width)}`])),
  );
}

function benchFor({ name, inputs, outputs }, vectors) {
  const declare = (kind) => (net) => `${kind} [${net.width - 1}:0] ${net.name};`;
  const names = (nets) => nets.map((net) => net.name).join(', ');
  const show = `$display("${name}${' %b'.repeat(outputs.length)}", ${names(outputs)});`;
  const steps = vectors.map(
    (vector) => `#1 {${names(inputs)}} = {${Object.values(vector).join(', ')}}; #1 ${show}`,
  );
  return [
    `module bench_${name};`,
    ...inputs.map(declare('reg')),
    ...outputs.map(declare('wire')),
    `${name} dut (${names([...inputs, ...outputs])});`,
    `initial begin ${steps.join('\n')} end`,
    'endmodule',
  ].join('\n');
}

test.skipIf(!hasTool('iverilog')).each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  'random modules agree with Icarus on every output bit, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const modules = Array.from(
      { length: MODULES },
      (_, index) => new RandomModule(random, `m${index}`),
    );
    const vectors = modules.map((module) => vectorsFor(module, random));
    const printed = runIcarus(
      modules
        .map((module, index) => `${module.text}\n${benchFor(module, vectors[index])}`)
        .join('\n'),
      '2005',
    );
    for (const [index, { name, text, outputs }] of modules.entries()) {
      const { workspace, design } = await designOfText(text, { top: name });
      expect(
        workspace.designDiagnostics(design).filter(({ severity }) => severity === 'error'),
        text,
      ).toEqual([]);
      const results = await workspace.simulate(design, vectors[index]);
      const lines = results.map(({ ports }) =>
        [name, ...outputs.map((net) => ports[net.name])].join(' '),
      );
      expect(lines, text).toEqual(printed.filter((line) => line.startsWith(`${name} `)));
    }
  },
);
