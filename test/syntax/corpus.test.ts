import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { summarise } from '../../server/src/syntax/summary';
import { corpusFolder, hasCorpus } from '../support/oracles';
import { parse } from './support';

test.runIf(hasCorpus())('every corpus file parses cleanly, and its summary misses nothing', () => {
  const names = readdirSync(corpusFolder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.s?v$/.test(name),
  );
  expect(names).not.toEqual([]);
  for (const path of names) {
    const text = readFileSync(join(corpusFolder, path), 'utf8');
    const { diagnostics, modules } = parse(text, { path });
    const summary = summarise(text);
    const items = modules.flatMap(({ ast }) => ast.items);
    const used = new Set(
      items.flatMap((item) => (item.kind === 'instance' ? item.module.name : [])),
    );
    expect(diagnostics, path).toEqual([]);
    expect(
      items.filter(({ kind }) => kind === 'unsupported'),
      path,
    ).toEqual([]);
    expect(summary.modules, path).toEqual(modules.map(({ ast }) => ast.name.name));
    expect(summary.instantiated, path).toEqual(expect.arrayContaining([...used]));
  }
});
