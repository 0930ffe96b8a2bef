import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getL10nJson } from '@vscode/l10n-dev';
import { buildSync } from 'esbuild';
import { root } from './run.mjs';

export const bundles = readdirSync(join(root, 'l10n'))
  .filter((name) => /^bundle\.l10n\..+\.json$/.test(name))
  .map((name) => join(root, 'l10n', name));

function sourceFiles() {
  return ['client/src', 'server/src']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
    )
    .filter((path) => path.endsWith('.ts'))
    .sort();
}

/** These reach `l10n.t` through a variable, so the extractor does not see them. */
function catalogueMessages() {
  const { outputFiles } = buildSync({
    entryPoints: [join(root, 'server/src/common/catalogue/index.ts')],
    bundle: true,
    format: 'cjs',
    write: false,
  });
  const module = {};
  new Function('module', outputFiles[0].text)(module);
  return Object.values(module.exports.catalogue).map(({ message }) => message);
}

/** The extractor sees only literals, so a text that is named first is repeated as one. */
function withNamedTexts(source) {
  const calls = [...source.matchAll(/const (\w+) =\s*((['"]).*\3);/g)]
    .filter(([, name]) => source.includes(`l10n.t(${name},`))
    .map(([, , literal]) => `l10n.t(${literal});`);
  return [source, ...calls].join('\n');
}

/** Every English text that the client and the server look up. */
export async function extractKeys() {
  const files = sourceFiles()
    .map((path) => readFileSync(path, 'utf8'))
    .filter((source) => source.includes('l10n.t('))
    .map((source) => ({ extension: '.ts', contents: withNamedTexts(source) }));
  return [...new Set([...Object.keys(await getL10nJson(files)), ...catalogueMessages()])];
}

const placeholdersOf = (text) =>
  [...new Set(text.match(/\{\w+\}|\$\([\w~-]+\)|\(command:[^)]+\)/g))].sort().join();

/** What is wrong with `translated`, given the `english` text of each key. */
export function compare(english, translated) {
  const keys = Object.keys(english);
  return {
    missing: keys.filter((key) => !translated[key]),
    stale: Object.keys(translated).filter((key) => !Object.hasOwn(english, key)),
    wrongPlaceholders: keys.filter(
      (key) => translated[key] && placeholdersOf(translated[key]) !== placeholdersOf(english[key]),
    ),
  };
}
