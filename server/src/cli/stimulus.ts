import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { UsageError } from '../common/usage-error';
import { diskReader } from '../host/file-reader';
import type { PowerOptions } from '../workspace/power/results';
import { readVectors } from '../workspace/vectors/csv';
import type { Signature, Vector } from '../workspace/vectors/vector';
import { positiveInteger } from './options';
import { printError } from './output';

export interface StimulusOptions {
  readonly stimulus: string;
  readonly count?: number;
  readonly seed?: number;
}

export function seedNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number of up to nine digits.');
}

export function withStimulusOptions(command: Command): Command {
  return command
    .option('--stimulus <kind|csv>', 'random, narrow, or a trace with a vector per row', 'random')
    .option(
      '--count <n>',
      "operations to simulate (default: by the design's size)",
      positiveInteger,
    )
    .option('--seed <n>', 'of the random operands (default: 1)', seedNumber);
}

export function vectorsInFile(file: string, signature: Signature): readonly Vector[] {
  const bytes = diskReader.read(resolve(file));
  if ('failure' in bytes) throw new UsageError(`Cannot read ${file}: ${bytes.failure}.`);
  const { vectors, ignored } = readVectors(file, bytes, signature);
  for (const title of ignored) printError(`${file}: column "${title}" is no port, and is ignored.`);
  return vectors;
}

export function powerOptionsOf(
  { stimulus: name, count, seed }: StimulusOptions,
  signature: Signature,
): PowerOptions {
  if (name === 'random' || name === 'narrow') return { stimulus: { kind: name }, count, seed };
  if (!diskReader.stat(resolve(name)))
    throw new UsageError(
      `The stimulus "${name}" is not random or narrow, and there is no such file.`,
    );
  return { stimulus: { kind: 'trace', name, vectors: vectorsInFile(name, signature) }, count };
}
