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

export function printJson(document: object): void {
  process.stdout.write(`${JSON.stringify({ schema: 1, ...document }, undefined, 2)}\n`);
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
