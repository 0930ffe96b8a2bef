import { readFile } from 'node:fs/promises';
import type { SourceParser } from '../../server/src/syntax/parsed';
import { createSourceParser } from '../../server/src/syntax/parser';

const packaged = (path: string) => readFile(new URL(`../../node_modules/${path}`, import.meta.url));

export async function loadParser(): Promise<SourceParser> {
  return createSourceParser({
    runtime: await packaged('web-tree-sitter/web-tree-sitter.wasm'),
    grammar: await WebAssembly.compile(
      await packaged('tree-sitter-systemverilog/tree-sitter-systemverilog.wasm'),
    ),
  });
}
