// Reading generated netlists: as a whole process beside Yosys, and in the editor.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { startClient } from '../test/support/lsp-client';
import { corpusFolder, hasCorpus, hasTool } from '../test/support/oracles';
import { millisecondsOf, percentile, type Measurement } from './measurement';

const KOGGE_STONE = 'genmul/64_64_U_SP_DT_KS_GenMul.v';
const SMALL = 'multgen/DT_SB4_HC_32x32_noX_multgen.sv';
const LARGE = 'multgen/DT_SB4_LF_128x128_noX_multgen.sv';
const RUNS = 3;
const EDITS = 20;
const QUESTIONS = 200;
const HOVERED = {
  'a net': /(?<=^\s*assign )\w|(?<=^\s*\w+ U\d+ *\()\w/,
  'a bus': /(?<=^\s*(?:input|output|wire) *\[\d+:\d+\] *)\w/,
  'an operator': /(?<=^\s*assign .*)[&|^]/,
  'an instance': /(?<=^\s*\w+ )U\d+ *\(/,
  'a module': /(?<=^module )\w/,
};
const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;

function timed(
  command: string,
  args: string[],
): { seconds: number; stdout: string; stderr: string } {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(command, args, {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
    return { seconds: (performance.now() - start) / 1000, stdout, stderr };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}

function analyze(file: string): { seconds: number; megabytes: number; gates: number } {
  const args = [
    '--import',
    REPORT_MEMORY,
    'dist/cli.js',
    'analyze',
    '--no-check',
    '--json',
    join(corpusFolder, file),
  ];
  const { seconds, stdout, stderr } = timed(process.execPath, args);
  const gates = Object.values<number>(JSON.parse(stdout).cells).reduce((sum, count) => sum + count);
  return { seconds, megabytes: Number(stderr) / 1024, gates };
}

function commandLine(): Measurement[] {
  const ours = analyze(KOGGE_STONE);
  const [small, large] = [SMALL, LARGE].map(analyze);
  const growth = (what: 'seconds' | 'megabytes'): number =>
    large[what] / large.gates / (small[what] / small.gates);
  const script = `read_verilog ${join(corpusFolder, KOGGE_STONE)}; hierarchy -auto-top; flatten; simplemap; stat; ltp`;
  const peer = hasTool('yosys')
    ? { name: 'Yosys', value: timed('yosys', ['-q', '-p', script]).seconds }
    : undefined;
  return [
    { name: 'analyze 64×64', value: ours.seconds, unit: 's', peer },
    ...(peer
      ? [
          {
            name: 'analyze 64×64, against Yosys',
            value: peer.value / ours.seconds,
            unit: 'times',
            target: { atLeast: 3 },
          },
        ]
      : []),
    {
      name: 'analyze 64×64, peak memory',
      value: ours.megabytes,
      unit: 'MB',
      target: { atMost: 400 },
    },
    { name: 'analyze 128×128', value: large.seconds, unit: 's' },
    {
      name: 'time per gate, 128×128 against 32×32',
      value: growth('seconds'),
      unit: 'times',
      target: { atMost: 1.5 },
    },
    {
      name: 'memory per gate, 128×128 against 32×32',
      value: growth('megabytes'),
      unit: 'times',
      target: { atMost: 1.5 },
    },
  ];
}

/** The edit is in the full adder, which almost every other module of the file depends on. */
async function editor(): Promise<Measurement[]> {
  const client = await startClient({ server: resolve('dist/server.js'), root: corpusFolder });
  const text = readFileSync(join(corpusFolder, KOGGE_STONE), 'utf8');
  const gate = /assign S\s*=[^;]+/.exec(text)?.[0] ?? '';
  const line = text.split('\n').findIndex((each) => each.startsWith('module'));
  const cursor = { file: KOGGE_STONE, position: { line, character: 'module '.length } };
  const toLens: number[] = [];
  const hovers: number[] = [];
  try {
    await client.open(KOGGE_STONE);
    await client.until(() => client.all('mulscope/analysed').length > 1);
    let [written, shown] = [gate, ''];
    for (let edit = 1; edit <= EDITS; edit++) {
      const next = gate + " | 1'b0".repeat(edit);
      const before = client.all('mulscope/analysed').length;
      const start = performance.now();
      await client.replace(KOGGE_STONE, written, next);
      written = next;
      const lenses = client.titles(KOGGE_STONE).then((titles) => {
        toLens.push(performance.now() - start);
        if (titles.join() === shown) throw new Error('The lenses did not follow the edit.');
        shown = titles.join();
      });
      while (client.all('mulscope/analysed').length < before + 2)
        hovers.push(await millisecondsOf(() => client.hover(cursor)));
      await lenses;
    }
  } finally {
    await client.stop();
  }
  return [
    {
      name: 'edit to updated lens, 64×64, 95th percentile',
      value: percentile(toLens, 0.95),
      unit: 'ms',
      target: { atMost: 500 },
    },
    { name: 'hover meanwhile, 99th percentile', value: percentile(hovers, 0.99), unit: 'ms' },
    { name: 'hover meanwhile, slowest', value: percentile(hovers, 1), unit: 'ms' },
  ];
}

/** Each question is put once, at places spread over the whole file, so none finds its answer ready. */
async function reading(): Promise<Measurement[]> {
  const client = await startClient({ server: resolve('dist/server.js'), root: corpusFolder });
  const lines = readFileSync(join(corpusFolder, KOGGE_STONE), 'utf8').split('\n');
  const placesOf = (pattern: RegExp): { line: number; character: number }[] => {
    const all = lines.flatMap((text, line) => {
      const character = text.search(pattern);
      return character < 0 ? [] : { line, character };
    });
    return all.filter((_, index) => index % Math.ceil(all.length / QUESTIONS) === 0);
  };
  const row = (name: string, samples: number[]): Measurement => ({
    name: `${name}, 64×64, 95th percentile`,
    value: percentile(samples, 0.95),
    unit: 'ms',
    target: { atMost: 10 },
  });
  const rows: Measurement[] = [];
  try {
    await client.open(KOGGE_STONE);
    await client.until(() => client.all('mulscope/analysed').length > 1);
    await client.titles(KOGGE_STONE);
    for (const [what, pattern] of Object.entries(HOVERED)) {
      const samples: number[] = [];
      for (const position of placesOf(pattern)) {
        const start = performance.now();
        const hover = await client.hover({ file: KOGGE_STONE, position });
        samples.push(performance.now() - start);
        if (!hover) throw new Error(`No hover on ${what} in line ${position.line + 1}.`);
      }
      rows.push(row(`hover on ${what}`, samples));
    }
    const samples: number[] = [];
    for (const { line } of placesOf(HOVERED['an instance'])) {
      const start = performance.now();
      const hints = await client.inlayHints(KOGGE_STONE, line, line + 100);
      samples.push(performance.now() - start);
      if (hints.length === 0) throw new Error(`No inlay hint from line ${line + 1}.`);
    }
    return [...rows, row('inlay hints for 100 lines', samples)];
  } finally {
    await client.stop();
  }
}

export default async function largeDesigns(): Promise<Measurement[]> {
  return hasCorpus() ? [...commandLine(), ...(await editor()), ...(await reading())] : [];
}
