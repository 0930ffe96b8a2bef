import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { folderOrder, rows } from './scripts/lib/folder-order.mjs';

const packageOwners = [
  { regex: 'tree-sitter', owners: ['syntax'], message: 'Only syntax/ knows tree-sitter.' },
  { regex: '^vscode-languageserver', owners: ['lsp'], message: 'Only lsp/ knows the protocol.' },
  { regex: '^vscode$', owners: [], message: 'Only client/ knows vscode.' },
  {
    regex: '^(node:)?(fs|os|process|worker_threads)(/|$)',
    owners: ['host', 'lsp', 'cli'],
    message: 'The engine does no I/O.',
  },
  {
    regex: '^(node:)?(child_process|net|https?|dgram)$',
    owners: [],
    message: 'Nothing is executed and the network is never used.',
  },
];

function packageRules(folder) {
  const patterns = packageOwners
    .filter(({ owners }) => !owners.includes(folder))
    .map(({ regex, message }) => ({ regex, message }));
  return {
    files: [`server/src/${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', '**/node_modules', '.vscode-test'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['server/src/**/*.ts', 'client/src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { mulscope: { rules: { 'folder-order': folderOrder } } },
    rules: {
      'mulscope/folder-order': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: 'error',
      'max-lines': ['error', 400],
    },
  },
  rows.server.flatMap((row) => row.split(' ')).map(packageRules),
);
