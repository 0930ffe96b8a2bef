// How often the mutated line of a single-site mutant is named, how often it gets a fix, and how fast.
import { openWorkspace } from '../server/src/host/open-workspace';
import { isInTopThree, locateMutants, share } from '../test/faults/mutants';
import { EXAMPLES } from '../test/faults/support';
import { percentile, type Measurement } from './measurement';

const MUTANTS = 100;
const SEED = 2;

export default async function faultLocation(): Promise<Measurement[]> {
  const rows: Measurement[] = [];
  for (const example of EXAMPLES) {
    const workspace = await openWorkspace();
    const outcomes = await locateMutants(workspace, example, MUTANTS, SEED);
    await workspace.dispose();
    const times = outcomes.map(({ milliseconds }) => milliseconds);
    const percent = (name, holds): Measurement => ({
      name: `${example}: ${name}`,
      value: 100 * share(outcomes, holds),
      unit: '%',
    });
    rows.push(
      { ...percent('mutated line in the first three', isInTopThree), target: { atLeast: 80 } },
      percent('mutated line first', ({ rank }) => rank === 1),
      percent('mutants with a proved fix', ({ fixes }) => fixes.length > 0),
      { name: `${example}: time, median`, value: percentile(times, 0.5), unit: 'ms' },
      {
        name: `${example}: time, 95th percentile`,
        value: percentile(times, 0.95),
        unit: 'ms',
        target: { atMost: 1000 },
      },
    );
  }
  return rows;
}
