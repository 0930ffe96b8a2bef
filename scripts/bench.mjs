// Builds, then runs every benchmark in bench/, or those named: `npm run bench -- editing`.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, cpus } from 'node:os';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';

const available = readdirSync('bench')
  .filter((file) => file.endsWith('.ts'))
  .filter((file) => /^export default /m.test(readFileSync(`bench/${file}`, 'utf8')))
  .map((file) => basename(file, '.ts'));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : available;
const unknown = chosen.find((name) => !available.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${available.join(', ')}.`);
  process.exit(2);
}

async function run(name) {
  const outfile = resolve(`node_modules/.cache/mulscope-bench/${name}.cjs`);
  await build({
    entryPoints: [`bench/${name}.ts`],
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
    // The engine looks beside its bundle for its worker and its WebAssembly.
    define: { __dirname: JSON.stringify(resolve('dist')) },
    logLevel: 'warning',
  });
  return createRequire(import.meta.url)(outfile).default();
}

function rowOf({ name, value, unit, target, peer }) {
  const amount = (number) =>
    `${number.toLocaleString('en-US', { maximumSignificantDigits: 3 })} ${unit}`;
  const { atMost = Infinity, atLeast = -Infinity } = target ?? {};
  const bound = atMost < Infinity ? `≤ ${amount(atMost)}` : `≥ ${amount(atLeast)}`;
  const outcome = value <= atMost && value >= atLeast ? 'met' : 'MISSED';
  return [
    name,
    amount(value),
    target ? `${bound}: ${outcome}` : '',
    peer ? `${peer.name}: ${amount(peer.value)}` : '',
  ];
}

execFileSync(process.execPath, ['scripts/build.mjs', 'cli', 'server', 'worker'], {
  stdio: 'inherit',
});
const rows = [['measurement', 'result', 'target', 'peer']];
for (const name of chosen) {
  console.error(`Running ${name}…`);
  try {
    rows.push(...(await run(name)).map(rowOf));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}

console.log(
  `\n${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`,
);
const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
for (const row of rows)
  console.log(
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
