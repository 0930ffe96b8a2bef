import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { SourceSet } from '../project/sources/source-set';
import { createSourceParser } from '../syntax/parser';
import { diskReader } from './file-reader';

export const besideBundle = (name: string): string => join(__dirname, name);

/**
 * V8 would spend half a second and 40 MB on optimising the parser, which sees each shape only once.
 * Tiering is fixed for each WebAssembly module as it is compiled, so the simulators are still optimised.
 */
async function unoptimised<Result>(load: () => Promise<Result>): Promise<Result> {
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  try {
    return await load();
  } finally {
    setFlagsFromString('--wasm-dynamic-tiering');
  }
}

/** It takes 23 MB, so threads share it. */
export async function compileGrammar(): Promise<WebAssembly.Module> {
  const bytes = await readFile(besideBundle('tree-sitter-systemverilog.wasm'));
  return unoptimised(() => WebAssembly.compile(bytes));
}

/** The sources on the real disk. */
export async function openSources(grammar: WebAssembly.Module): Promise<SourceSet> {
  const runtime = await readFile(besideBundle('web-tree-sitter.wasm'));
  const parser = await unoptimised(() => createSourceParser({ runtime, grammar }));
  return new SourceSet(diskReader, parser);
}
