// Brings each bundle in l10n/ in step with the sources: drops stale keys and lists the new ones.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { bundles, compare, extractKeys } from './lib/translations.mjs';

const keys = (await extractKeys()).sort();
const english = Object.fromEntries(keys.map((key) => [key, key]));

for (const path of bundles) {
  const translated = JSON.parse(readFileSync(path, 'utf8'));
  const current = keys.filter((key) => translated[key]).map((key) => [key, translated[key]]);
  writeFileSync(path, `${JSON.stringify(Object.fromEntries(current), null, 2)}\n`);

  const { missing, stale, wrongPlaceholders } = compare(english, translated);
  console.log(`${basename(path)}: ${current.length} of ${keys.length} translated`);
  for (const key of stale)
    console.log(`dropped: ${JSON.stringify(key)}: ${JSON.stringify(translated[key])}`);
  for (const key of missing) console.log(`missing: ${JSON.stringify(key)}`);
  for (const key of wrongPlaceholders) console.log(`wrong placeholders: ${JSON.stringify(key)}`);
  if (missing.length + wrongPlaceholders.length > 0) process.exitCode = 1;
}
