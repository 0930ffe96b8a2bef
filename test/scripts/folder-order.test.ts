import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { folderOrder, rows } from '../../scripts/lib/folder-order.mjs';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { mulscope: { rules: { order: folderOrder } } },
  rules: { 'mulscope/order': 'error' },
};

const lint = (file, code) =>
  new Linter()
    .verify(code, config, resolve(file))
    .map(({ message }) => message)
    .join();

test.each([
  ['server/src/logic/a.ts', "import { a } from '../proof/verifier';", /rows above/],
  ['server/src/logic/a.ts', "import type { A } from '../proof/results';", /rows above/],
  ['server/src/logic/a.ts', "type A = import('../proof/results').Verdict;", /rows above/],
  ['server/src/logic/deep/a.ts', "export * from '../../lint';", /rows above/],
  ['server/src/cells/a.ts', "export { a } from '../syntax/ast';", /rows above/],
  ['server/src/lsp/a.ts', "import type { A } from '../proof/results';", /facade/],
  ['server/src/cli/a.ts', "await import('../workspace/checks');", /facade/],
  ['server/src/unheard-of/a.ts', "import { a } from '../common/memo';", /its row/],
  ['client/src/panel/a.ts', "import { a } from '../power/model';", /rows above/],
  ['client/src/power/a.ts', "import { a } from '../../../server/src/protocol';", /only the types/],
  [
    'client/src/power/a.ts',
    "import type { A } from '../../../server/src/workspace';",
    /only the types/,
  ],
  ['server/src/proof/a.ts', "import { a } from '../logic/graph';", /^$/],
  ['server/src/ide/hints/a.ts', "import { a } from '../timing/view';", /^$/],
  ['server/src/cli/a.ts', "import { a } from '../workspace';", /^$/],
  ['client/src/power/a.ts', "import type { A } from '../../../server/src/protocol';", /^$/],
])('%s: %s', (file, code, message) => expect(lint(file, code)).toMatch(message));

test.each(['server', 'client'])(
  "the rule and the manual have the %s's folders, in one order",
  (side) => {
    const folders = readdirSync(`${side}/src`).filter((name) => !name.endsWith('.ts'));
    expect(rows[side].join(' ').split(' ').sort()).toEqual(folders.sort());
    const [, table] = readFileSync('docs/architecture.md', 'utf8').split(`## \`${side}/src\``);
    const listed = [...table.split('\n## ')[0].matchAll(/^\| +\d+ +\| `([\w-]+)`/gm)].map(
      ([line, folder]) => [Number(/\d+/.exec(line)), folder],
    );
    expect(listed).toEqual(
      rows[side].flatMap((row, at) => row.split(' ').map((folder) => [at + 1, folder])),
    );
  },
);
