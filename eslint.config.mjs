import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// What each layer of the server may import, besides itself and common/.
const layers = {
  common: [],
  syntax: [],
  cells: [],
  elaborate: ['syntax', 'cells'],
  netlist: ['cells', 'elaborate'],
  analysis: ['cells', 'elaborate', 'netlist'],
  verify: ['cells', 'netlist', 'jobs'],
  generate: ['cells', 'elaborate', 'netlist', 'analysis', 'verify'],
  jobs: ['netlist', 'analysis', 'verify', 'generate'],
  workspace: ['jobs', 'syntax', 'cells', 'elaborate', 'netlist', 'analysis', 'verify', 'generate'],
  host: ['syntax', 'jobs', 'verify', 'workspace'],
  lsp: ['workspace', 'host'],
  cli: ['workspace', 'host', 'lsp'],
};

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

function layerRules([layer, allowed]) {
  const others = Object.keys(layers).filter(
    (other) => other !== layer && other !== 'common' && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${others.join('|')})/`,
      message: 'See the layers in docs/architecture.md.',
    },
    ...packageOwners
      .filter(({ owners }) => !owners.includes(layer))
      .map(({ regex, message }) => ({ regex, message })),
  ];
  return {
    files: [`server/src/${layer}/**/*.ts`],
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
    rules: {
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
  Object.entries(layers).map(layerRules),
  {
    files: ['client/src/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: 'server/src/(?!lsp/protocol$)', message: 'Use the custom requests.' },
            { regex: 'server/src/lsp/protocol$', allowTypeImports: true },
          ],
        },
      ],
    },
  },
);
