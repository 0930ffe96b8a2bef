// The server as a guest in real processors. MULSCOPE_PROCESSORS names a folder of their checkouts.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FULL_CAPABILITIES, startClient } from '../test/support/lsp-client';
import { firstRelease } from './first-release';
import { millisecondsOf, percentile, type Measurement } from './measurement';

type Client = Awaited<ReturnType<typeof startClient>>;

const KEYSTROKES = 120;
/** Mostly quick, with pauses in which the background work starts. */
const GAPS_MS = [80, 80, 150, 80, 300, 80, 80, 120, 80, 900];
const TYPED = [1, 2, 3, 4, 5].map((n) => `wire [3:0] typed_${n} = 3 + ${n}; `).join('');
const CURSOR = '/*cursor*/';
const QUIET_MS = 900;
const LONGEST_WAIT_MS = 90_000;
const ERROR_OR_WARNING = 2;

const capabilities = { ...FULL_CAPABILITIES, window: { workDoneProgress: true } };

function sourcesIn(root: string): { file: string; text: string }[] {
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.s?v$/.test(file))
    .sort()
    .map((file) => ({ file, text: readFileSync(join(root, file), 'latin1') }));
}

/** The most clocked logic, with a few instances, is the processor's core or its largest unit. */
function mainFile(root: string): string {
  const weight = (text: string): number => (text.match(/^\s*[\w[\]:]+\s*<=/gm) ?? []).length;
  return sourcesIn(root).sort((a, b) => weight(b.text) - weight(a.text))[0].file;
}

function peakMegabytes(client: Client): number {
  const status = readFileSync(`/proc/${client.process.pid}/status`, 'utf8');
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;
}

/** Until the analysis is published, no progress is open, and the server has been silent for a while. */
async function untilIdle(client: Client, from: number): Promise<void> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  for (let seen = -1; Date.now() < deadline;) {
    const kinds = client.all('$/progress').map(({ value }) => value.kind);
    const isAnalysed = client.received
      .slice(from)
      .some(({ method }) => method.endsWith('analysed'));
    if (isAnalysed && seen === client.received.length && (kinds.at(-1) ?? 'end') === 'end') return;
    seen = client.received.length;
    await sleep(QUIET_MS);
  }
}

/** What VS Code asks of a file in view, unprompted. It drops the answers that an edit outdates. */
function askLikeAnEditor(client: Client, file: string, line: number): Promise<unknown> {
  const uri = client.uri(file);
  return Promise.allSettled([
    client.lenses(file),
    client.inlayHints(file, Math.max(0, line - 50), line + 50),
    client.request('mulscope/criticalLines', { uri }),
    client.request('mulscope/status', { uri, line }),
    client.request('mulscope/hierarchyTop', { uri }),
  ]);
}

async function typeIn(server: string, root: string, file: string, keystrokes: number) {
  const client = await startClient({ server, root, capabilities });
  try {
    const lines = readFileSync(join(root, file), 'utf8').split('\n');
    const textDocument = { uri: client.uri(file) };
    const outline = await millisecondsOf(async () => {
      await client.open(file);
      const symbols = await client.request('textDocument/documentSymbol', { textDocument });
      if (symbols.length === 0) throw new Error(`${file} has no outline.`);
    });
    const targets = lines.flatMap((text, line) =>
      /^\s*\w+\s*<=/.test(text) ? { line, character: text.search(/\w/) } : [],
    );
    const line = lines.findIndex((text) => /^\s*endmodule/.test(text));
    const asked = [askLikeAnEditor(client, file, line)];
    const [navigation, hovers]: number[][] = [[], []];
    // On the line of `endmodule`, so that no position moves.
    await client.replace(file, 'endmodule', `${CURSOR} endmodule`);
    for (let key = 0; key < keystrokes; key++) {
      await client.replace(file, CURSOR, TYPED[key] + CURSOR);
      const position = targets[(key * 37) % targets.length];
      const requests = [
        ['textDocument/definition', { textDocument, position }],
        [
          'textDocument/references',
          { textDocument, position, context: { includeDeclaration: true } },
        ],
        ['textDocument/documentSymbol', { textDocument }],
        ['textDocument/completion', { textDocument, position }],
        ['workspace/symbol', { query: 'mul' }],
        ['textDocument/hover', { textDocument, position }],
      ] as const;
      asked.push(askLikeAnEditor(client, file, line));
      // Each in turn is the first after a keystroke, and so pays for the parse.
      for (const [method, params] of [0, 1, 2].map((at) => requests[(key + at) % requests.length]))
        (method.endsWith('hover') ? hovers : navigation).push(
          await millisecondsOf(() => client.request(method, params)),
        );
      await sleep(GAPS_MS[key % GAPS_MS.length]);
    }
    const from = client.received.length;
    await client.replace(file, TYPED.slice(0, keystrokes) + CURSOR, TYPED);
    await untilIdle(client, from);
    await Promise.all(asked);
    return { outline, navigation, hovers, megabytes: peakMegabytes(client) };
  } finally {
    await client.stop();
  }
}

/** Opens every file in turn, in one server. */
async function openEach(root: string) {
  const client = await startClient({ server: resolve('dist/server.js'), root, capabilities });
  const counts: { file: string; codes: string[] }[] = [];
  try {
    for (const { file } of sourcesIn(root)) {
      const from = client.received.length;
      await client.open(file);
      await askLikeAnEditor(client, file, 0);
      await untilIdle(client, from);
      const shown = client.diagnostics.get(client.uri(file)) ?? [];
      const codes = shown
        .filter(({ severity }) => severity <= ERROR_OR_WARNING)
        .map(({ code }) => code);
      counts.push({ file, codes });
      await client.close(file);
    }
    return { counts, megabytes: peakMegabytes(client) };
  } finally {
    await client.stop();
  }
}

async function measure(name: string, root: string): Promise<Measurement[]> {
  const file = mainFile(root);
  const now = await typeIn(resolve('dist/server.js'), root, file, KEYSTROKES);
  // It is deaf for seconds after each key.
  const first = await typeIn(firstRelease(), root, file, GAPS_MS.length);
  const row = (
    what: string,
    unit: string,
    atMost: number,
    of: (run: typeof now) => number,
  ): Measurement => ({
    name: `${name}: ${what}`,
    value: of(now),
    unit,
    target: { atMost },
    peer: { name: 'first release', value: of(first) },
  });
  const { counts, megabytes } = await openEach(root);
  const noisy = counts.filter(({ codes }) => codes.length > 2);
  // Whether such a file is right is for the reader to judge.
  for (const { file, codes } of noisy)
    console.error(`${name}/${file}: ${codes.length} (${[...new Set(codes)].join(', ')})`);
  return [
    row(`outline of ${file}`, 'ms', 1000, ({ outline }) => outline),
    row('navigation while typing, 99th percentile', 'ms', 100, (run) =>
      percentile(run.navigation, 0.99),
    ),
    row('hover while typing, 99th percentile', 'ms', 100, (run) => percentile(run.hovers, 0.99)),
    row('peak memory', 'MB', 400, (run) => run.megabytes),
    {
      name: `${name}: peak memory over all ${counts.length} files`,
      value: megabytes,
      unit: 'MB',
      target: { atMost: 400 },
    },
    {
      name: `${name}: files with more than two warnings or errors`,
      value: noisy.length,
      unit: 'files',
      target: { atMost: 0 },
    },
  ];
}

export default async function processors(): Promise<Measurement[]> {
  const folder = process.env.MULSCOPE_PROCESSORS;
  if (!folder) {
    console.error('Skipped: MULSCOPE_PROCESSORS names no folder of checkouts.');
    return [];
  }
  const rows: Measurement[] = [];
  for (const name of readdirSync(folder).sort())
    rows.push(...(await measure(name, resolve(folder, name))));
  return rows;
}
