// What a designer waits for after a keystroke, through the real server, on the reference example.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startClient } from '../test/support/lsp-client';
import { firstRelease } from './first-release';
import { percentile, type Measurement } from './measurement';

const TOP = 'compact_booth_16x16.v';
const EDITED = 'full_adder.v';
const GATE = '~(n_first & n_second)';
const EDITS = 40;
/** Long enough for one server's background work to end before the other is timed. */
const REST_MS = 900;
const WARM_UP_EDITS = 300;
const MEMORY_EDITS = 1000;

/** A server with the example open, and the times of the edits that it has been given. */
async function editorOn(server: string) {
  const client = await startClient({ server, root: resolve('examples') });
  const [top, edited] = [TOP, EDITED].map((file) => `compact-booth/${file}`);
  const hasMismatch = (): boolean => client.codes(top).includes('mismatch');
  const figures = async (): Promise<string | undefined> =>
    (await client.titles(top)).find((title) => title.includes('transistors'));
  const [toLens, toMismatch]: number[][] = [[], []];
  await client.open(top);
  await client.open(edited);
  await client.until(() => client.all('mulscope/analysed').length > 1);
  const original = await figures();

  async function edit(count: number): Promise<void> {
    // A new text each time, so that no cache has seen it.
    const faulty = `(n_first & n_second) | (${count} == ${count} ? a : b)`;
    const start = performance.now();
    await client.replace(edited, GATE, faulty);
    if ((await figures()) === original) throw new Error('The lens did not follow the edit.');
    toLens.push(performance.now() - start);
    await client.until(hasMismatch);
    toMismatch.push(performance.now() - start);
    await client.replace(edited, faulty, GATE);
    await client.until(() => !hasMismatch());
    await sleep(REST_MS);
  }
  return { client, edit, toLens, toMismatch };
}

/** The two servers take turns, so that both meet the same machine. */
async function latency(): Promise<Measurement[]> {
  const [now, first] = [await editorOn(resolve('dist/server.js')), await editorOn(firstRelease())];
  try {
    for (let count = 0; count < EDITS; count++)
      for (const editor of [now, first]) await editor.edit(count);
  } finally {
    await Promise.all([now.client.stop(), first.client.stop()]);
  }
  const row = (name: string, of: 'toLens' | 'toMismatch', fraction: number): Measurement => ({
    name: `${name}, ${fraction === 0.5 ? 'median' : '95th percentile'}`,
    value: percentile(now[of], fraction),
    unit: 'ms',
    peer: { name: 'first release', value: percentile(first[of], fraction) },
  });
  return [
    row('edit to updated lens', 'toLens', 0.5),
    {
      ...row('edit to updated lens', 'toLens', 0.95),
      target: { atMost: percentile(first.toLens, 0.95) / 2 },
    },
    row('edit to mismatch', 'toMismatch', 0.5),
    { ...row('edit to mismatch', 'toMismatch', 0.95), target: { atMost: 300 } },
  ];
}

/** Each edit is new, and is followed by what an editor asks for. Now and then it is checked and saved. */
async function memory(): Promise<Measurement[]> {
  const root = mkdtempSync(join(tmpdir(), 'mulscope-bench-'));
  cpSync('examples/compact-booth', root, { recursive: true });
  const client = await startClient({ server: resolve('dist/server.js'), root, measured: true });
  let written = GATE;
  async function megabytesAfter(from: number, to: number): Promise<[number, number]> {
    for (let edit = from; edit < to; edit++) {
      const isFaulty = edit % 3 === 0 && edit < to - 1;
      const next = `${GATE} | (${edit} == ${edit} ? ${isFaulty ? 'a' : "1'b0"} : b)`;
      const wasFaulty = client.codes(TOP).includes('mismatch');
      await client.replace(EDITED, written, next);
      written = next;
      await Promise.all([
        client.titles(TOP),
        client.titles(EDITED),
        client.inlayHints(EDITED),
        client.hover({ file: EDITED, position: { line: 13, character: 10 } }),
        client.request('mulscope/criticalLines', { uri: client.uri(EDITED) }),
      ]);
      if (edit % 10 === 0 && isFaulty !== wasFaulty)
        await client.until(() => client.codes(TOP).includes('mismatch') === isFaulty);
      if (edit % 10 === 5) await sleep(200);
      if (edit % 50 === 0) await client.save(EDITED);
    }
    await sleep(2000);
    const threads: NodeJS.MemoryUsage[] = await client.memory();
    if (threads.length < 3) throw new Error('Not every thread has told its memory.');
    const heaps = threads.reduce(
      (sum, { heapUsed, arrayBuffers }) => sum + heapUsed + arrayBuffers,
      0,
    );
    return [heaps / 2 ** 20, threads[0].rss / 2 ** 20];
  }
  try {
    await client.open(TOP);
    await client.open(EDITED);
    const [heap, resident] = await megabytesAfter(0, WARM_UP_EDITS);
    const later = await megabytesAfter(WARM_UP_EDITS, WARM_UP_EDITS + MEMORY_EDITS);
    return [
      { name: 'heaps of all threads', value: heap, unit: 'MB' },
      {
        name: 'their growth over 1,000 edits',
        value: later[0] - heap,
        unit: 'MB',
        target: { atMost: 3 },
      },
      { name: 'resident memory, with workers', value: resident, unit: 'MB' },
      { name: 'the same after 1,000 edits', value: later[1], unit: 'MB' },
    ];
  } finally {
    await client.stop();
    rmSync(root, { recursive: true });
  }
}

export default async function editing(): Promise<Measurement[]> {
  return [...(await latency()), ...(await memory())];
}
