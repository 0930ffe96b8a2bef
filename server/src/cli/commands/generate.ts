import type { Command } from 'commander';
import { catalogue, flagOf } from '../../workspace/generator';
import type { GenerateRequest } from '../../workspace/results';
import { save, withRequest, writingCommand, type WritingOptions } from '../design-file';
import { positiveInteger } from '../options';
import { printBlocks, printJson } from '../output';
import { figure, labelled } from '../text/table';

interface GenerateOptions extends WritingOptions, Partial<GenerateRequest> {
  readonly list?: boolean;
}

function list({ json }: GenerateOptions): void {
  if (json) return printJson(catalogue());
  printBlocks(
    Object.entries(catalogue()).map(([option, entries]) => [
      `--${flagOf(option)}`,
      ...labelled(entries.map(({ name, about }) => [`  ${name}`, about])),
    ]),
  );
}

function generate(options: GenerateOptions): Promise<void> {
  return withRequest(options, ({ generator }, shared) => {
    const request = { ...options, ...shared };
    const generated = generator.generate(request);
    const saved = save(generated, options);
    if (!options.json && 'verilog' in saved) return void process.stdout.write(saved.verilog);
    const { transistors, delay, estimated } = generator.measure(request, generated);
    const { top } = generated;
    if (options.json)
      return printJson({ top, library: request.library, transistors, delay, estimated, ...saved });
    printBlocks([
      labelled([
        ['Design', `${top} (${options.output ?? ''})`],
        ['Library', request.library],
        ['Transistors', figure(transistors, estimated)],
        ['Delay', figure(delay, estimated)],
      ]),
    ]);
  });
}

export function addGenerate(program: Command): void {
  writingCommand(program, 'generate')
    .description('write a multiplier of a known architecture')
    .option('--preset <name>', 'a whole architecture')
    .option('--encoding <name>', 'how partial products are made (default: simple)')
    .option('--reduction <name>', 'how they are reduced to two rows (default: dadda)')
    .option('--adder <name>', 'the final adder (default: sklansky)')
    .option('--representation <name>', 'the form in which operands are multiplied (default: twos)')
    .option('--converter <name>', 'how a magnitude is made of a signed number')
    .option('--flow <name>', 'which signal takes which pin of a full adder')
    .option('--full-adder <name>', 'the gates of the full adders in the reduction')
    .option('--gating <name>', 'hold the parts still that narrow operands do not need')
    .option('--gate-x <bits>', 'for gating: the low bits of a that stay active', positiveInteger)
    .option('--gate-y <bits>', 'for gating: the low bits of b that stay active', positiveInteger)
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
