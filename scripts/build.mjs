// Bundles everything into dist/. Name targets to build only those: `node scripts/build.mjs cli`.
// `--outdir FOLDER` writes elsewhere.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { thirdPartyNotices } from './lib/notices.mjs';

const forNode = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  mainFields: ['module', 'main'],
};
// The package's ES module build needs import.meta.url, which a CommonJS bundle lacks.
const engine = {
  ...forNode,
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
};

const targets = {
  cli: {
    ...engine,
    entryPoints: { cli: 'server/src/cli/main.ts' },
    banner: { js: '#!/usr/bin/env node' },
  },
  server: { ...engine, entryPoints: { server: 'server/src/lsp/main.ts' } },
  worker: {
    ...engine,
    entryPoints: { worker: 'server/src/host/worker.ts', analysis: 'server/src/lsp/analysis.ts' },
  },
  extension: {
    ...forNode,
    entryPoints: { extension: 'client/src/extension.ts' },
    external: ['vscode'],
  },
  webview: {
    platform: 'browser',
    format: 'iife',
    target: 'es2023',
    entryPoints: {
      criticalPath: 'client/src/critical-path/page/main.ts',
      compare: 'client/src/compare/page/main.ts',
      front: 'client/src/generator/page/main.ts',
      power: 'client/src/power/page/main.ts',
      simulation: 'client/src/simulation/page/main.ts',
    },
  },
};

const webAssembly = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-systemverilog/tree-sitter-systemverilog.wasm',
];

const {
  values: { outdir },
  positionals,
} = parseArgs({
  options: { outdir: { type: 'string', default: 'dist' } },
  allowPositionals: true,
});
const chosen = positionals.length > 0 ? positionals : Object.keys(targets);
mkdirSync(outdir, { recursive: true });
for (const file of webAssembly) copyFileSync(file, join(outdir, basename(file)));
const shared = {
  bundle: true,
  sourcemap: true,
  metafile: true,
  outdir,
  logLevel: 'warning',
};
const results = await Promise.all(chosen.map((name) => build({ ...shared, ...targets[name] })));

if (chosen.length === Object.keys(targets).length) {
  const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(
    join(outdir, 'THIRD-PARTY-NOTICES.txt'),
    thirdPartyNotices([...bundled, ...webAssembly]),
  );
}
