// An ESLint rule: a folder imports only from the rows above its own, types included.
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The folders of each `src`, as docs/architecture.md lists them. Those of one row know nothing of each other. */
export const rows = {
  server: [
    'common',
    'syntax cells',
    'elaborate',
    'netlist',
    'project logic',
    'timing simulation',
    'cost structure',
    'lint contract',
    'proof',
    'testbench faults',
    'power',
    'generate ide',
    'report',
    'workspace',
    'host protocol',
    'lsp',
    'cli',
  ],
  client: [
    'common',
    'panel',
    'critical-path simulation generator library navigation setup timing',
    'power',
    'compare',
  ],
};

/** The front ends reach the engine only through the facade's index. */
const narrowed = {
  protocol: /^(common\/|workspace\/results$)/,
  lsp: /^(common\/|host\/|protocol(\/|$)|workspace$)/,
  cli: /^(common\/|host\/|lsp\/server$|workspace$)/,
};

function placeOf(path) {
  const [side, src, ...rest] = relative(root, path).split(sep);
  if (src !== 'src' || !Object.hasOwn(rows, side)) return undefined;
  const row = rows[side].findIndex((names) => names.split(' ').includes(rest[0]));
  return { side, folder: rest[0], path: rest.join('/'), row };
}

function objection(from, to, isType) {
  if (from.side !== to.side)
    return from.side === 'client' && to.path === 'protocol' && isType
      ? undefined
      : 'The client takes only the types in protocol/.';
  if (from.folder === to.folder || from.path === 'extension.ts') return undefined;
  if (from.row < 0 || to.row < 0) return 'Give the folder its row in scripts/lib/folder-order.mjs.';
  if (to.row >= from.row) return `${from.folder}/ may import only from the rows above its own.`;
  if (narrowed[from.folder]?.test(to.path) === false)
    return `${from.folder}/ reaches the engine only through the facade.`;
  return undefined;
}

export const folderOrder = {
  create(context) {
    const from = placeOf(context.filename);
    function check({ source, importKind, exportKind, type }) {
      if (!source?.value?.startsWith('.')) return;
      const to = placeOf(resolve(dirname(context.filename), source.value));
      const isType = importKind === 'type' || exportKind === 'type' || type === 'TSImportType';
      const message = to && objection(from, to, isType);
      if (message) context.report({ node: source, message });
    }
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration':
        check,
    };
  },
};
