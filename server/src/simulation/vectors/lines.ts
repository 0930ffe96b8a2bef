// A vector file as blocks of whole lines, so that none is ever in memory at once.
import * as l10n from '@vscode/l10n';
import { UsageError } from '../../common/usage-error';
import { decodeSource, utf16Order } from '../../syntax/decode';
import type { VectorSource } from '../results';
import { faultAt } from './row-fault';

const [LINE_FEED, RETURN] = [0x0a, 0x0d];

function* asUtf8({ chunks }: VectorSource): Generator<Uint8Array> {
  let wide: InstanceType<typeof TextDecoder> | undefined;
  let isFirst = true;
  for (const chunk of chunks()) {
    const order = isFirst && utf16Order(chunk);
    if (order) wide = new TextDecoder(order);
    isFirst = false;
    yield wide ? Buffer.from(wide.decode(chunk, { stream: true })) : chunk;
  }
}

/** Returns at the end of a chunk may have their line feed in the next. */
function afterLastLine(bytes: Uint8Array): number {
  let end = bytes.length;
  while (bytes[end - 1] === RETURN) end--;
  const head = bytes.subarray(0, end);
  return head.lastIndexOf(LINE_FEED) + 1 || head.lastIndexOf(RETURN) + 1;
}

/** No encoding but UTF-16 has the byte of a line's end inside a character. */
function* byteBlocks(source: VectorSource): Generator<Uint8Array> {
  const { name, limits } = source;
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  for (const chunk of asUtf8(source)) {
    const end = afterLastLine(chunk);
    if (end > 0) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      [held, heldBytes] = [[], 0];
    }
    held.push(chunk.subarray(end));
    heldBytes += chunk.length - end;
    if (heldBytes > limits.fileBytes)
      throw unreadable(name, l10n.t('one line is larger than limits.fileBytes'));
  }
  if (heldBytes > 0) yield Buffer.concat(held);
}

function unreadable(file: string, cause: string): UsageError {
  return new UsageError(l10n.t('Cannot read {0} as CSV: {1}.', file, cause));
}

/** Every line ends in `\n`, except perhaps the file's last. */
export function* textBlocks(source: VectorSource): Generator<string> {
  for (const bytes of byteBlocks(source)) {
    const text = decodeSource(bytes);
    if (typeof text !== 'string') throw unreadable(source.name, text.failure);
    yield text.replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length)));
  }
}

export function linesIn(text: string): number {
  let lines = Number(text !== '' && !text.endsWith('\n'));
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

export function tooLong({ name, limits: { vectorRows } }: VectorSource): UsageError {
  const cause = l10n.t(
    'This file goes past the limit "vectorRows" of {0}. Split it, or raise limits.vectorRows in mulscope.json.',
    vectorRows.toLocaleString('en-US'),
  );
  return faultAt(name, vectorRows + 1, cause);
}

/** Quick, so that a file that is wanted whole is refused before any of it is run. */
export function countLines(source: VectorSource): number {
  let lines = 0;
  for (const text of textBlocks(source)) {
    lines += linesIn(text);
    if (lines > source.limits.vectorRows) throw tooLong(source);
  }
  return lines;
}
