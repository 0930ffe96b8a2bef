import type { Command } from 'commander';
import { UsageError } from '../../common/usage-error';
import type { Generator, Search } from '../../workspace/generator';
import type { FrontPoint, OptimizeRequest } from '../../workspace/results';
import { save, withRequest, writingCommand, type WritingOptions } from '../design-file';
import { ExitStatus } from '../exit-status';
import { positiveInteger, positiveNumber } from '../options';
import { printBlocks, printError, printJson } from '../output';
import { withProgressLine } from '../progress';
import { checkEntries } from '../text/check';
import { figure, labelled, table } from '../text/table';

interface OptimizeOptions
  extends WritingOptions, Pick<OptimizeRequest, 'maxDelay' | 'maxTransistors' | 'seed' | 'effort'> {
  readonly pick?: number;
}

function frontTable(front: readonly FrontPoint[], chosen: FrontPoint | undefined): string[] {
  const columns = ['Delay', 'Transistors', 'Product'].map((title) => ({
    title,
    align: 'right' as const,
  }));
  return table(
    [...columns, { title: 'Encoding' }, { title: '' }],
    front.map((point) => [
      ...[point.delay, point.transistors, point.delay * point.transistors].map((value) =>
        figure(value),
      ),
      point.encoding,
      point === chosen ? '← chosen' : '',
    ]),
  );
}

function choose({ front, best }: Search, pick: number | undefined): FrontPoint | undefined {
  if (pick === undefined) return best;
  const picked = front.findLast(({ delay }) => delay <= pick);
  if (!picked)
    throw new UsageError(
      `Nothing on the front has a delay of ${pick} or less. The fastest has ${front[0].delay}.`,
    );
  return picked;
}

function reportMiss({ front }: Search, request: OptimizeRequest, json: boolean | undefined): void {
  const nearest = request.maxDelay === undefined ? front[front.length - 1] : front[0];
  if (json) printJson({ top: null, library: request.library, front });
  printError(
    `No design within the bound was found. The nearest has ${figure(nearest.transistors)} transistors and delay ${figure(nearest.delay)}.`,
  );
  process.exitCode = ExitStatus.fault;
}

async function optimize(
  generator: Generator,
  request: OptimizeRequest,
  options: OptimizeOptions,
): Promise<void> {
  const search = await withProgressLine((show) =>
    generator.optimize(request, {
      onProgress: (share) => show(`Searching: ${Math.floor(share * 100)}%`),
    }),
  );
  const chosen = choose(search, options.pick);
  if (!chosen) {
    reportMiss(search, request, options.json);
    return;
  }
  const generated = search.write(chosen);
  const measured = generator.measure(request, generated);
  const check = await measured.check();
  if (check.verdict === 'mismatch')
    throw new Error(`The search made a wrong design: ${JSON.stringify(check.counterexample)}`);
  const saved = save(generated, options);
  const { transistors, delay } = measured;
  const { top } = generated;
  if (options.json) {
    printJson({
      top,
      library: request.library,
      transistors,
      delay,
      encoding: chosen.encoding,
      check,
      front: search.front,
      ...saved,
    });
    return;
  }
  const isBounded = (request.maxDelay ?? request.maxTransistors) !== undefined;
  printBlocks([
    isBounded ? [] : frontTable(search.front, chosen),
    labelled([
      ['Design', `${top} (${options.output ?? 'not written: add -o FILE'})`],
      ['Library', request.library],
      ['Encoding', chosen.encoding],
      ['Transistors', figure(transistors)],
      ['Delay', figure(delay)],
      ...checkEntries(check),
    ]),
  ]);
}

export function addOptimize(program: Command): void {
  writingCommand(program, 'optimize')
    .description(
      'search for the best multiplier under a bound, or for the whole cost and delay front',
    )
    .option('--max-delay <delay>', 'the fewest transistors within this delay', positiveNumber)
    .option(
      '--max-transistors <count>',
      'the least delay within this many transistors',
      positiveNumber,
    )
    .option(
      '--pick <delay>',
      'choose the cheapest design on the front within this delay',
      positiveNumber,
    )
    .option('--seed <number>', 'the same seed gives the same design (default: 1)', positiveInteger)
    .option('--effort <factor>', 'try this many times as many designs (default: 1)', positiveNumber)
    .action((options: OptimizeOptions) => {
      const { maxDelay, maxTransistors, seed, effort } = options;
      return withRequest(options, ({ generator }, shared) =>
        optimize(generator, { ...shared, maxDelay, maxTransistors, seed, effort }, options),
      );
    });
}
