import { isAbsolute, relative, sep } from 'node:path';
import { failureOf } from '../host/file-reader';
import { ExitStatus } from './exit-status';

/** Names come from the user's files, and must not be able to steer a terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

/** Prints blocks of lines with an empty line between them. */
export function printBlocks(
  blocks: readonly (readonly string[])[],
  stream: NodeJS.WritableStream = process.stdout,
): void {
  const text = blocks.filter((lines) => lines.length > 0).map((lines) => `${lines.join('\n')}\n`);
  stream.write(printable(text.join('\n')));
}

const jsonText = (value: object): string => JSON.stringify(value, undefined, 2);

export function printJson(document: object): void {
  process.stdout.write(`${jsonText({ schema: 1, ...document })}\n`);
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
    return written(lead + jsonText([items]).slice('[\n  ['.length, -'\n  ]\n]'.length));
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

/** Relative to the working folder where it lies inside it. */
export function shownPath(path: string): string {
  const inside = relative(process.cwd(), path);
  return inside.split(sep)[0] === '..' || isAbsolute(inside) ? path : inside;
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
