import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { UsageError } from '../common/usage-error';
import { diskReader } from '../host/file-reader';
import { readVectorSource } from '../host/simulation-files';
import {
  readVectors,
  type PowerOptions,
  type Signature,
  type StimulusSource,
  type Vector,
  type VectorSource,
} from '../workspace';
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

export function vectorsIn(source: VectorSource, signature: Signature): readonly Vector[] {
  const { vectors, ignored } = readVectors(source, signature);
  for (const title of ignored)
    printError(`${source.name}: column "${title}" is no port, and is ignored.`);
  return vectors;
}

export function stimulusOf({ stimulus: name }: StimulusOptions): StimulusSource {
  if (name === 'random' || name === 'narrow') return { kind: name };
  if (diskReader.stat(resolve(name))) return { kind: 'trace', ...readVectorSource(name) };
  throw new UsageError(
    `The stimulus "${name}" is not random or narrow, and there is no such file.`,
  );
}

export function powerOptionsOf(options: StimulusOptions, signature: Signature): PowerOptions {
  const { count, seed } = options;
  const stimulus = stimulusOf(options);
  if (stimulus.kind !== 'trace') return { stimulus, count, seed };
  const vectors = vectorsIn(stimulus, signature);
  return { stimulus: { kind: 'trace', name: stimulus.name, vectors }, count };
}
