import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Copies a folder, leaving each file that is there already as it is. Returns how many were left. */
export async function copyMissing(from: string, to: string): Promise<number> {
  await mkdir(to, { recursive: true });
  let kept = 0;
  for (const entry of await readdir(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) kept += await copyMissing(source, target);
    else if (!(await create(target, await readFile(source)))) kept++;
  }
  return kept;
}

// Written rather than copied, so that a read-only installation gives files that can be edited.
async function create(path: string, content: Uint8Array): Promise<boolean> {
  try {
    await writeFile(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
