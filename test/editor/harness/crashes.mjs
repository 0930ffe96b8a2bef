import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function installedExtension({ workspace }) {
  const extensions = join(workspace, '../extensions');
  return join(
    extensions,
    readdirSync(extensions).find((name) => name.startsWith('mulscope.')),
  );
}

function argumentsOf(id) {
  try {
    return readFileSync(`/proc/${id}/cmdline`, 'utf8').split('\0');
  } catch {
    // It ended after the listing.
    return [];
  }
}

/** The id of this editor's language server, known by its script in the editor's own sandbox. */
export function serverProcess(editor) {
  const script = join(installedExtension(editor), 'dist/server.js');
  const ids = readdirSync('/proc').filter(
    (id) => /^\d+$/.test(id) && argumentsOf(id).includes(script),
  );
  if (ids.length !== 1) throw new Error(`${ids.length} language servers are running.`);
  return Number(ids[0]);
}

/** Rewrites a worker script so that one thread dies as a job of this name arrives. */
export function crashNextWorker(script, job = 'prove') {
  const crash = `require('node:worker_threads').parentPort.on('message', ({ name }) => {
    if (name !== ${JSON.stringify(job)}) return;
    try { require('node:fs').mkdirSync(__filename + '.crashed'); } catch { return; }
    throw new Error('planted crash');
  });\n`;
  writeFileSync(script, crash + readFileSync(script, 'utf8'));
}
