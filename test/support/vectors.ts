import { defaultLimits, type Limits } from '../../server/src/common/limits';
import type { VectorSource } from '../../server/src/simulation/results';

/** A vector file in memory, which keeps its notices and counts the bytes that were read. */
export function vectorFile(
  content: string | Uint8Array,
  { chunkBytes = 1 << 16, ...limits }: Partial<Limits> & { chunkBytes?: number } = {},
): VectorSource & { notices: string[]; bytesRead: number } {
  const bytes = Buffer.from(content);
  const file = {
    name: 'v.csv',
    limits: { ...defaultLimits, ...limits },
    notices: [] as string[],
    bytesRead: 0,
    notify: (message: string) => void file.notices.push(message),
    *chunks() {
      for (let at = 0; at < bytes.length; at += chunkBytes) {
        file.bytesRead += chunkBytes;
        yield bytes.subarray(at, at + chunkBytes);
      }
    },
  };
  return file;
}
