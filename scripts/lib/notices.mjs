import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf } from './dependencies.mjs';

const packageFolder = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

function notice(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const credit = `By ${author?.name ?? author ?? 'its authors'}, under the ${license} licence.`;
  return `${name} ${version} (${license})\n\n${texts.join('\n\n') || credit}`;
}

/** The licences of the packages that the given files belong to. */
export function thirdPartyNotices(files) {
  const folders = new Set(files.flatMap((file) => packageFolder.exec(file)?.[0] ?? []));
  const notices = [...new Set([...folders].map(notice))].sort();
  const rule = `\n\n${'-'.repeat(80)}\n\n`;
  return `${['MulScope bundles the packages below.', ...notices].join(rule)}\n`;
}
