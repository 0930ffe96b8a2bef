// The energy ratios and logic delays of Huang (2003) at 32×32, beside the published ones.
import { openWorkspace } from '../server/src/host/open-workspace';
import type { Measurement } from './measurement';

const OPERATIONS = 1000;
const STIMULI = ['random', 'narrow'] as const;
/** A published saving this clear should show here too. */
const CLEAR = { published: 0.7, ours: 0.85 };
const DELAY_TOLERANCE = 0.15;

const array = { reduction: 'array', flow: 'sscc', fullAdder: 'mux', adder: 'lookahead' };
const registered = { ...array, registered: true };
const fast = { encoding: 'npr3b', adder: 'earliest-first-ao' };

/** Name, design, baseline, and the published ratio on each stimulus. */
const ratios = [
  ['npr3a / pr3a', { ...array, encoding: 'npr3a' }, { ...array, encoding: 'pr3a' }, [0.92, 0.67]],
  ['radix-4 / radix-2 array', { ...array, encoding: 'npr3b' }, array, [0.46, 0.6]],
  ['sm / twos', { ...registered, representation: 'sm' }, registered, [0.98, 0.12]],
  ['lr-array cssc / array', { ...array, reduction: 'lr-array', flow: 'cssc' }, array, [0.68, 0.57]],
  [
    'ullrlf / tree-9to4',
    { ...fast, reduction: 'ullrlf' },
    { ...fast, reduction: 'tree-9to4' },
    [0.9, 0.92],
  ],
  ['gating p / registered', { ...array, gating: 'p' }, registered, [1.03, 0.33]],
  ['gating joint / registered', { ...array, gating: 'joint' }, registered, [1.02, 0.18]],
  ['gating general / registered', { ...array, gating: 'general' }, registered, [1.11, 0.15]],
] as const;

const delays = { 'tree-9to4': 18, leapfrog: 22, eolrlf: 18.5, ullrlf: 19 };

async function energyRows({ comparer }): Promise<Measurement[]> {
  const requests = new Set(ratios.flatMap(([, design, baseline]) => [design, baseline]));
  const entrants = [...requests].map((request) => ({ request: { ...request, width: '32' } }));
  const rows: Measurement[][] = [];
  for (const [index, kind] of STIMULI.entries()) {
    // The tests prove these designs; here random vectors are check enough.
    const options = { library: 'generic180', stimulus: { kind }, count: OPERATIONS, seconds: 1 };
    const comparison = await comparer.compare(entrants, options);
    const energyOf = (request): number => {
      const { name, check, power } = comparison.rows[[...requests].indexOf(request)];
      if (check.verdict === 'mismatch' || !power) throw new Error(`${name}: ${check.verdict}.`);
      return power.energyPerOperation;
    };
    rows.push(
      ratios.map(([name, design, baseline, published]) => ({
        name: `${name}, ${kind} (${[design, baseline].map((each) => Math.round(energyOf(each))).join(' / ')} pJ)`,
        value: energyOf(design) / energyOf(baseline),
        unit: '×',
        target: published[index] < CLEAR.published ? { atMost: CLEAR.ours } : undefined,
        peer: { name: 'published', value: published[index] },
      })),
    );
  }
  return ratios.flatMap((_, ratio) => rows.map((ofStimulus) => ofStimulus[ratio]));
}

function delayRows({ generator }): Measurement[] {
  return Object.entries(delays).map(([reduction, published]) => {
    const style = { fullAdder: 'nand3', flow: 'cssc' };
    const request = { ...fast, ...style, reduction, width: '32', library: 'xor-units' };
    const { delay } = generator.measure(request, generator.generate(request));
    const side = delay < published ? -1 : 1;
    const limit = published * (1 + side * DELAY_TOLERANCE);
    return {
      name: `${reduction}, logic delay`,
      value: delay,
      unit: 'XOR',
      target: side < 0 ? { atLeast: limit } : { atMost: limit },
      peer: { name: 'published', value: published },
    };
  });
}

export default async function dissertation(): Promise<Measurement[]> {
  const workspace = await openWorkspace();
  try {
    return [...(await energyRows(workspace)), ...delayRows(workspace)];
  } finally {
    await workspace.dispose();
  }
}
