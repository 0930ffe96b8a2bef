import { InvalidArgumentError, type Command } from 'commander';
import { mapped } from '../../common/iterables';
import { orCause, UsageError } from '../../common/usage-error';
import { saveTestbench, saveVcd } from '../../host/simulation-files';
import { countLines, type Signature, type Vector } from '../../workspace';
import { withDesign, type OpenDesign } from '../design';
import { ExitStatus, isFault } from '../exit-status';
import { designCommand, type DesignOptions } from '../options';
import { OutcomePrinter } from '../outcomes';
import { printError } from '../output';
import { vectorsIn, vectorSource } from '../stimulus';

interface SimulateOptions extends DesignOptions {
  readonly set?: Vector['inputs'];
  readonly vectors?: string;
  readonly vcd?: string;
  readonly testbench?: string;
}

function addValue(text: string, values: Vector['inputs'] = {}): Vector['inputs'] {
  const equals = text.lastIndexOf('=');
  const [name, value] = [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
  if (equals < 0 || !name || !value) throw new InvalidArgumentError('Write PORT=VALUE.');
  if (Object.hasOwn(values, name)) throw new InvalidArgumentError(`${name} is already set.`);
  return { ...values, [name]: value };
}

function vectorsWith(
  { workspace, design }: OpenDesign,
  file: string,
  fixed: Vector['inputs'] | undefined,
  signature: Signature,
): Iterable<Vector> {
  const source = vectorSource(workspace, file, design.file);
  countLines(source);
  const { vectors, first } = vectorsIn(source, signature);
  if (!fixed) return vectors;
  const twice = Object.keys(fixed).find((name) => Object.hasOwn(first.inputs, name));
  if (twice !== undefined) throw new UsageError(`${twice} is given by both --set and ${file}.`);
  return mapped(vectors, (vector) => ({ ...vector, inputs: { ...vector.inputs, ...fixed } }));
}

/** Absent where the vectors are left to MulScope, as a testbench's may be. */
function givenVectors(
  open: OpenDesign,
  { set, vectors, testbench }: SimulateOptions,
  signature: Signature,
): Iterable<Vector> | undefined {
  if (vectors !== undefined) return vectorsWith(open, vectors, set, signature);
  if (set || signature.inputs.length === 0) return [{ inputs: set ?? {} }];
  if (testbench !== undefined) return undefined;
  const example = signature.inputs.map(({ name }) => `--set ${name}=VALUE`).join(' ');
  throw new UsageError(`Give the inputs with ${example}, or with --vectors CSV.`);
}

async function simulate(
  open: OpenDesign,
  inputs: readonly string[],
  options: SimulateOptions,
): Promise<ExitStatus> {
  const { workspace, design, diagnostics } = open;
  try {
    // With no vector, only the design itself can be refused.
    await workspace.simulate(design, []);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    await new OutcomePrinter(open, options, false).end();
    printError(error.message);
    return ExitStatus.fault;
  }
  const { probe } = workspace;
  const given = givenVectors(open, options, probe.signature(design));
  const vectors = given ?? probe.suite(design);
  const printer = new OutcomePrinter(open, options, given !== undefined);
  for await (const outcome of probe.outcomes(design, vectors)) await printer.add(outcome);
  if (options.testbench !== undefined) {
    const text = await orCause(() => probe.testbench(design, vectors));
    // Rows may have been printed, so even a full heap is no diagnostic of the design here.
    if (text instanceof UsageError) throw new UsageError(text.message);
    saveTestbench(options.testbench, text, inputs);
  }
  if (options.vcd !== undefined) await saveVcd(options.vcd, probe.dump(design, vectors, 'ports'));
  await printer.end();
  const isWrong = printer.tally.failed > 0 || isFault(diagnostics, options);
  return isWrong ? ExitStatus.fault : ExitStatus.fine;
}

export function addSimulate(program: Command): void {
  designCommand(program, 'simulate')
    .description('run given vectors')
    .option('--set <port=value>', "an input: 5, -3, 0x1f, 0b101 or 8'hff", addValue)
    .option('--vectors <csv>', 'a vector per row: the inputs and, if wanted, expected outputs')
    .option('--vcd <file>', 'write the ports as a waveform')
    .option('--testbench <file>', 'write a self-checking Verilog testbench')
    .action((inputs: string[], options: SimulateOptions) =>
      withDesign(inputs, options, (open) => simulate(open, inputs, options)),
    );
}
