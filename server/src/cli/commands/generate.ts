import type { Command } from 'commander';
import {
  flagOf,
  listChoices,
  countLines,
  signatureFor,
  type MultiplierRequest,
  type VectorSource,
  usageEntries,
  type Generated,
  type GenerateRequest,
} from '../../workspace';
import { save, withRequest, writingCommand, type WritingOptions } from '../design-file';
import { figuresJson } from '../json';
import { positiveInteger } from '../options';
import { printBlocks, printJson } from '../output';
import { vectorsIn, vectorSource } from '../stimulus';
import { figureEntries } from '../text/report';
import { labelled } from '../text/table';

interface GenerateOptions extends WritingOptions, Partial<Omit<GenerateRequest, 'trace'>> {
  readonly trace?: string;
  readonly list?: boolean;
}

function list({ json }: GenerateOptions): void {
  if (json) return printJson(listChoices());
  printBlocks(
    Object.entries(listChoices()).map(([option, entries]) => [
      `--${flagOf(option)}`,
      ...labelled(entries.map(({ name, about }) => [`  ${name}`, about])),
    ]),
  );
}

function gatingEntries({ gating = {} }: Generated): [string, string][] {
  const flags = (['gateX', 'gateY'] as const).flatMap((option) =>
    gating[option] === undefined ? [] : `--${flagOf(option)} ${gating[option]}`,
  );
  if (flags.length === 0) return [];
  const usage = usageEntries(gating).map(([name, text]): [string, string] => [`  ${name}`, text]);
  return [['Gating', flags.join(' ')], ...usage];
}

function traceIn(source: VectorSource, request: MultiplierRequest): GenerateRequest['trace'] {
  countLines(source);
  return vectorsIn(source, signatureFor(request)).vectors;
}

function generate(options: GenerateOptions): Promise<void> {
  return withRequest(options, (workspace, shared) => {
    const { generator } = workspace;
    const { trace: name } = options;
    const trace =
      name === undefined || name === 'narrow'
        ? name
        : traceIn(vectorSource(workspace, name), shared);
    const request: GenerateRequest = { ...options, ...shared, trace };
    const generated = generator.generate(request);
    const saved = save(generated, options);
    if (!options.json && 'verilog' in saved) return void process.stdout.write(saved.verilog);
    const measured = generator.measure(request, generated);
    const { library, units } = measured;
    const { top, gating } = generated;
    if (options.json)
      return printJson({ top, library, units, ...figuresJson(measured), gating, ...saved });
    printBlocks([
      labelled([
        ['Design', `${top} (${options.output ?? ''})`],
        ['Library', library],
        ...figureEntries(measured),
        ...gatingEntries(generated),
      ]),
    ]);
  });
}

export function addGenerate(program: Command): void {
  writingCommand(program, 'generate')
    .description('write a multiplier of a known architecture')
    .option('--preset <name>', 'a whole architecture')
    .option('--encoding <name>', 'how partial products are made (default: simple)')
    .option('--reduction <name>', 'how they are reduced to two rows (default: dadda; gated, array)')
    .option('--adder <name>', 'the final adder (default: sklansky)')
    .option('--representation <name>', 'the form in which operands are multiplied (default: twos)')
    .option('--converter <name>', 'how a magnitude is made of a signed number')
    .option('--flow <name>', 'which signal takes which pin of a full adder')
    .option('--full-adder <name>', 'the gates of the full adders in the reduction')
    .option('--gating <name>', 'hold the parts still that narrow operands do not need')
    .option('--gate-x <bits>', 'for gating: the low bits of a that stay active', positiveInteger)
    .option('--gate-y <bits>', 'for gating: the low bits of b that stay active', positiveInteger)
    .option('--trace <narrow|csv>', 'for gating: pick the positions that suit these operands')
    .option('--registered', 'the registers of a gated design, with no gating')
    .option('--digit <bits>', 'for ROM presets: bits in a digit', positiveInteger)
    .option(
      '--constant <K>',
      'for constant presets: the factor; repeat it, or use commas, for several',
      (text: string, before?: string) => (before === undefined ? text : `${before},${text}`),
    )
    .option('--magnitude', 'for ROM presets: multiply the magnitudes, then restore the sign')
    .option('--stages <count>', 'cut a combinational design into a pipeline', positiveInteger)
    .option('--list', 'show the presets and choices')
    .action((options: GenerateOptions) => (options.list ? list(options) : generate(options)));
}
