// What a designer waits for after a keystroke, through the real server, on the reference example.
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startClient } from '../test/support/lsp-client';
import { millisecondsOf, percentile, type Measurement } from './measurement';

const TOP = 'compact_booth_16x16.v';
const EDITED = 'full_adder.v';
const GATE = '~(n_first & n_second)';
const EDITS = 40;

export default async function editing(): Promise<Measurement[]> {
  const client = await startClient({
    server: resolve('dist/server.js'),
    root: resolve('examples'),
  });
  const [top, edited] = [TOP, EDITED].map((file) => `compact-booth/${file}`);
  const hasMismatch = (): boolean => client.codes(top).includes('mismatch');
  const toLens: number[] = [];
  const toMismatch: number[] = [];
  try {
    await client.open(top);
    await client.open(edited);
    await client.until(() => client.all('mulscope/analysed').length > 1);
    const [original] = await client.titles(top);
    for (let edit = 0; edit < EDITS; edit++) {
      // A new text each time, so that no cache has seen it.
      const faulty = `(n_first & n_second) | (${edit} == ${edit} ? a : b)`;
      const start = performance.now();
      toLens.push(
        await millisecondsOf(async () => {
          await client.replace(edited, GATE, faulty);
          const [title] = await client.titles(top);
          if (title === original) throw new Error('The lens did not follow the edit.');
        }),
      );
      await client.until(hasMismatch);
      toMismatch.push(performance.now() - start);
      await client.replace(edited, faulty, GATE);
      await client.until(() => !hasMismatch());
      await sleep(100);
    }
  } finally {
    await client.stop();
  }
  const rows = (name: string, samples: number[], atMost: number): Measurement[] => [
    { name: `${name}, median`, value: percentile(samples, 0.5), unit: 'ms' },
    {
      name: `${name}, 95th percentile`,
      value: percentile(samples, 0.95),
      unit: 'ms',
      target: { atMost },
    },
  ];
  return [
    ...rows('edit to updated lens', toLens, 50),
    ...rows('edit to mismatch', toMismatch, 300),
  ];
}
