import { expect, test } from 'vitest';
import { runIcarus } from '../support/icarus';
import { hasTool } from '../support/oracles';
import { Random } from '../support/random';
import { benchFor, simulatedLines } from './cycles';
import { RandomClockedModule } from './random-clocked';

const MODULES = 6;
const CYCLES = 24;
const SEEDS = Number(process.env.MULSCOPE_SEEDS ?? 3);

test.skipIf(!hasTool('iverilog')).each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  'random clocked modules agree with Icarus on every cycle, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const modules = Array.from(
      { length: MODULES },
      (_, index) => new RandomClockedModule(random, `m${index}`),
    );
    const vectors = modules.map((module) => module.vectors(CYCLES));
    const printed = runIcarus(
      modules
        .map((module, index) => `${module.text}\n${benchFor(module, vectors[index])}`)
        .join('\n'),
      '2005',
      Object.assign({}, ...modules.map(({ files }) => files)),
    );
    for (const [index, module] of modules.entries()) {
      expect(await simulatedLines(module, vectors[index]), module.text).toEqual(
        printed.filter((line) => line.startsWith(`${module.name} `)),
      );
    }
  },
);
