import { isAbsolute, relative, sep } from 'node:path';
import { batchesOf } from '../common/iterables';
import { remembered } from '../common/memo';
import { failureOf } from '../host/file-reader';
import { ExitStatus } from './exit-status';

/** Long output is written in pieces, and as bytes, which wait for a slow reader outside the heap. */
const BATCH_ITEMS = 2000;

/** Names come from the user's files, and must not be able to steer a terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

/** Prints blocks of lines with an empty line between them. */
export function printBlocks(
  blocks: readonly Iterable<string>[],
  stream: NodeJS.WritableStream = process.stdout,
): void {
  let gap = '';
  for (const lines of blocks) {
    let lead = gap;
    for (const batch of batchesOf(lines, BATCH_ITEMS)) {
      stream.write(Buffer.from(printable(`${lead}${batch.join('\n')}\n`)));
      [lead, gap] = ['', '\n'];
    }
  }
}

const jsonText = (value: object): string => JSON.stringify(value, undefined, 2);

/** The items of a list or an object in a document's field, without the brackets. */
const innerText = (items: object): string =>
  jsonText([items]).slice('[\n  ['.length, -'\n  ]\n]'.length);

function* piecesOf(value: unknown): Generator<string> {
  const isMap = value instanceof Map;
  if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) {
    yield jsonText([value]).slice('[\n  '.length, -'\n]'.length);
    return;
  }
  let lead = '';
  yield isMap ? '{' : '[';
  for (const batch of batchesOf(value as Iterable<unknown>, BATCH_ITEMS)) {
    yield lead + innerText(isMap ? Object.fromEntries(batch as [string, unknown][]) : batch);
    lead = ',';
  }
  yield (lead && '\n  ') + (isMap ? '}' : ']');
}

/** A field that is a Map becomes an object, and any other iterable a list. */
export function printJson(document: object): void {
  const print = (text: string): boolean => process.stdout.write(Buffer.from(text));
  print('{\n  "schema": 1');
  for (const [name, value] of Object.entries(document)) {
    if (value === undefined) continue;
    print(`,\n  ${JSON.stringify(name)}: `);
    for (const piece of piecesOf(value)) print(piece);
  }
  print('\n}\n');
}

/** Ends once the reader has taken the text, so that long output does not pile up in memory. */
export function written(text: string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

/** Prints what `printJson` would, for a document with one list that is too long to hold. */
export class JsonWriter {
  private readonly opening: string;
  private isOpen = false;

  /** `before` holds the fields above the list. */
  constructor(before: object, list: string) {
    this.opening = jsonText({ schema: 1, ...before, [list]: [] }).slice(0, -']\n}'.length);
  }

  /** Takes one item or more. */
  add(items: readonly object[]): Promise<void> {
    const lead = this.isOpen ? ',' : this.opening;
    this.isOpen = true;
    return written(lead + innerText(items));
  }

  /** Takes the fields below the list, of which there is one at least. */
  end(after: object): Promise<void> {
    return written(`${this.isOpen ? '\n  ' : this.opening}],${jsonText(after).slice(1)}\n`);
  }
}

export function printError(message: string): void {
  const shortened = message.replaceAll(` ${process.cwd()}${sep}`, ' ');
  process.stderr.write(printable(`mulscope: ${shortened}\n`));
}

const shownPaths = new Map<string, string>();

/** Relative to the working folder where it lies inside it. */
export function shownPath(path: string): string {
  return remembered(shownPaths, path, () => {
    const inside = relative(process.cwd(), path);
    return inside.split(sep)[0] === '..' || isAbsolute(inside) ? path : inside;
  });
}

/** A reader such as `head` may leave early, which is no error. A full disk is one. */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    printError(`Cannot write the output: ${failureOf(error)}.`);
    process.exit(ExitStatus.usage);
  });
}
