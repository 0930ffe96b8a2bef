// How the command line's work grows with very deep designs and very long vector files.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chains } from '../test/support/chains';
import type { Measurement } from './measurement';

const [SHORT, LONG, LONGEST] = [25_000, 100_000, 900_000];
const REPORT_USAGE = `data:text/javascript,process.on('exit',()=>console.error('\\n'+JSON.stringify(process.resourceUsage())))`;
const MULTIPLIER = 'module m(input [7:0] a, b, output [15:0] p); assign p = a * b; endmodule';

/** In a heap of 1 GB. Time is that of the processor, over all threads. */
function measured(
  files: Record<string, string>,
  line: string,
  statuses = [0],
): { seconds: number; megabytes: number; status: number } {
  const cwd = mkdtempSync(join(tmpdir(), 'mulscope-growth-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const flags = ['--max-old-space-size=1024', '--import', REPORT_USAGE];
    const { status, stderr } = spawnSync(
      process.execPath,
      [...flags, resolve('dist/cli.js'), ...line.split(' ')],
      { cwd, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] },
    );
    if (status === null || !statuses.includes(status)) throw new Error(`${line} failed: ${stderr}`);
    const usage = JSON.parse(stderr.trimEnd().split('\n').at(-1) ?? '');
    const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    return { seconds, megabytes: usage.maxRSS / 1024, status };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function depth(kind: string): Measurement[] {
  const analyze = (gates: number, statuses?: number[]): ReturnType<typeof measured> =>
    measured({ 'a.v': chains[kind](gates) }, 'analyze a.v --no-check', statuses);
  const [short, long, longest] = [analyze(SHORT), analyze(LONG), analyze(LONGEST, [0, 1])];
  const outcome = longest.status === 0 ? 'reported' : 'refused';
  return [
    { name: `100,000 inverters as ${kind}`, value: long.seconds, unit: 's' },
    {
      name: '  time per gate, against 25,000',
      value: long.seconds / LONG / (short.seconds / SHORT),
      unit: 'times',
      target: { atMost: 1.5 },
    },
    { name: `  900,000 of them, ${outcome}`, value: longest.seconds, unit: 's' },
  ];
}

function length(): Measurement[] {
  const filesOf = (rows: number): Record<string, string> => ({
    'm.v': MULTIPLIER,
    'v.csv': Array.from({ length: rows }, (_, row) => `${row % 256},${row % 251}\n`).join(''),
  });
  const tooLong = filesOf(3_000_000);
  const simulate = 'simulate m.v --vectors v.csv';
  const whole = measured(filesOf(1_000_000), simulate);
  const atOnce = { unit: 's', target: { atMost: 3 } };
  return [
    {
      name: 'power --count 100 on 3,000,000 rows',
      value: measured(tooLong, 'power m.v --stimulus v.csv --count 100').seconds,
      ...atOnce,
    },
    {
      name: 'simulate refuses 3,000,000 rows',
      value: measured(tooLong, simulate, [2]).seconds,
      ...atOnce,
    },
    { name: 'simulate 1,000,000 rows, 8×8', value: whole.seconds, unit: 's' },
    { name: '  peak memory', value: whole.megabytes, unit: 'MB', target: { atMost: 400 } },
  ];
}

export default function growth(): Promise<Measurement[]> {
  return Promise.resolve([...Object.keys(chains).flatMap(depth), ...length()]);
}
