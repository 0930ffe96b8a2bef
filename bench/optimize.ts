// What the search finds for a signed 16×16 multiplier, beside the compact Booth design.
import { openWorkspace } from '../server/src/host/open-workspace';
import type { Measurement } from './measurement';

export default async function optimize(): Promise<Measurement[]> {
  const workspace = await openWorkspace();
  const { generator } = workspace;
  const request = { width: '16', library: 'basic' };
  const reference = generator.measure(
    request,
    generator.generate({ ...request, preset: 'compact-booth' }),
  );
  const rows: Measurement[] = [];
  try {
    for (const maxDelay of [380, 300, 200, undefined]) {
      const start = performance.now();
      const search = await generator.optimize({ ...request, maxDelay });
      const seconds = (performance.now() - start) / 1000;
      if (!search.best) throw new Error(`No design has a delay within ${maxDelay}.`);
      const { transistors, delay } = generator.measure(request, search.write(search.best));
      const name = maxDelay ? `delay at most ${maxDelay}` : 'no bound';
      const share = (100 * transistors * delay) / (reference.transistors * reference.delay);
      rows.push(
        {
          name: `${name}: ${transistors} transistors, delay ${delay}; time`,
          value: seconds,
          unit: 's',
          target: { atMost: 60 },
        },
        {
          name: `${name}: transistors × delay against compact Booth`,
          value: share,
          unit: '%',
          target: maxDelay ? undefined : { atMost: 65 },
        },
      );
    }
  } finally {
    await workspace.dispose();
  }
  return rows;
}
