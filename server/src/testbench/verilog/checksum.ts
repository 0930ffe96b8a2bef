import { createHash } from 'node:crypto';

/** Puts a checksum on the first line, so that a testbench that the user has edited is never replaced. */
export function withChecksum(body: string): string {
  const checksum = createHash('sha256').update(body).digest('hex').slice(0, 16);
  return `// Testbench written by MulScope, which replaces it only while it is unedited (${checksum}).\n${body}`;
}

export function isUnedited(content: string): boolean {
  const text = content.replaceAll('\r\n', '\n');
  return text === withChecksum(text.slice(text.indexOf('\n') + 1));
}
