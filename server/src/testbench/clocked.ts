import * as l10n from '@vscode/l10n';
import type { JobRunner } from '../common/job';
import { UsageError } from '../common/usage-error';
import { bitsOf, compare, wordTexts } from '../contract/reference';
import { portWords } from '../netlist/ports';
import type { JobControl } from '../proof/results';
import { play, type Bench } from '../simulation/cycles/play';
import type { TimedResult, Values } from '../simulation/results';
import { inputBits, type DesignUnderTest } from './dut';

function requireEveryInput({ inputs, reason }: DesignUnderTest, vector: Values): void {
  const names = inputs.map(({ name }) => name);
  const missing = names.filter((name) => !Object.hasOwn(vector, name)).join(', ');
  // A name that is no input is the likelier slip, and is reported later.
  if (!missing || Object.keys(vector).some((name) => !names.includes(name))) return;
  throw new UsageError(
    reason === undefined
      ? l10n.t('Give a value for {0}: a vector that names a control is one cycle.', missing)
      : l10n.t('Give a value for {0}: each vector is one cycle, as {1}.', missing, reason),
  );
}

/** A comparison that fails wins over the others. */
export async function simulateClocked(
  runner: JobRunner,
  dut: DesignUnderTest,
  bench: Bench,
  given: readonly Values[],
  { signal }: JobControl = {},
): Promise<TimedResult[]> {
  if (given.length === 0) return [];
  if (!bench.protocol) requireEveryInput(dut, given[0]);
  const played = await runner.run(play, { bench, vectors: inputBits(dut, given) }, { signal });
  const ports = portWords(dut.circuit);
  return played.map(({ values, ...timing }) => {
    const comparisons = dut.specs.flatMap((spec) => compare(spec, values) ?? []);
    const comparison = comparisons.find(({ matches }) => !matches) ?? comparisons.at(0);
    return {
      inputs: wordTexts(dut.inputs, values),
      outputs: wordTexts(dut.outputs, values),
      ports: wordTexts(ports, values, bitsOf),
      ...(comparison && { comparison }),
      timing,
    };
  });
}
