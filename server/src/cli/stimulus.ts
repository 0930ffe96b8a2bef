import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { UsageError } from '../common/usage-error';
import { diskReader } from '../host/file-reader';
import { vectorSourceOf } from '../host/simulation-files';
import {
  countLines,
  readVectors,
  type PowerOptions,
  type Signature,
  type StimulusSource,
  type VectorFile,
  type VectorSource,
  type Workspace,
} from '../workspace';
import type { OpenDesign } from './design';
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

/** The limits are those of the project of `home`, which by default is the file's own. */
export function vectorSource({ sources }: Workspace, name: string, home = name): VectorSource {
  const { limits } = sources.settingsFor(resolve(home));
  return vectorSourceOf(name, { name, limits, notify: printError });
}

export function vectorsIn(source: VectorSource, signature: Signature): VectorFile {
  const file = readVectors(source, signature);
  for (const title of file.ignored)
    printError(`${source.name}: column "${title}" is no port, and is ignored.`);
  return file;
}

export function stimulusOf(workspace: Workspace, name: string, home?: string): StimulusSource {
  if (name === 'random' || name === 'narrow') return { kind: name };
  if (diskReader.stat(resolve(name)))
    return { kind: 'trace', ...vectorSource(workspace, name, home) };
  throw new UsageError(
    `The stimulus "${name}" is not random or narrow, and there is no such file.`,
  );
}

export function powerOptionsOf(
  { workspace, design }: OpenDesign,
  options: StimulusOptions,
  signature: Signature,
): PowerOptions {
  const { count, seed } = options;
  const stimulus = stimulusOf(workspace, options.stimulus, design.file);
  if (stimulus.kind !== 'trace') return { stimulus, count, seed };
  if (count === undefined) countLines(stimulus);
  const { vectors } = vectorsIn(stimulus, signature);
  return { stimulus: { kind: 'trace', name: stimulus.name, vectors }, count };
}
