import { Option, type Command } from 'commander';
import { delayText, figure, measuresOf, sizeText, titled } from '../../common/units';
import { UsageError } from '../../common/usage-error';
import {
  energyFigure,
  energyText,
  type FrontPoint,
  type Workspace,
  type OptimizeRequest,
  type Search,
} from '../../workspace';
import { save, withRequest, writingCommand, type WritingOptions } from '../design-file';
import { ExitStatus } from '../exit-status';
import { figuresJson } from '../json';
import { positiveInteger, positiveNumber } from '../options';
import { printBlocks, printError, printJson } from '../output';
import { withProgressLine } from '../progress';
import { stimulusOf } from '../stimulus';
import { checkEntries } from '../text/check';
import { figureEntries, sizeColumns, timeColumn } from '../text/report';
import { figures, labelled, rowsOf, table } from '../text/table';

interface OptimizeOptions
  extends
    WritingOptions,
    Pick<OptimizeRequest, 'maxDelay' | 'maxTransistors' | 'maxArea' | 'seed' | 'effort'> {
  readonly pick?: number;
  readonly objective: 'size' | 'energy';
  readonly stimulus?: string;
  readonly count?: number;
}

function frontTable({ front, units }: Search, chosen: FrontPoint | undefined): string[] {
  const hasEnergy = front[0].energy !== undefined;
  return table(
    [
      timeColumn('Delay', units),
      ...sizeColumns(units),
      {
        title: hasEnergy ? titled('Energy', units.energy ?? 'relative') : 'Product',
        align: 'right',
      },
      { title: hasEnergy ? 'Architecture' : 'Encoding' },
      { title: '' },
    ],
    rowsOf([
      ...(['delay', ...measuresOf(units)] as const).map((key) =>
        figures(front.map((point) => point[key] ?? 0)),
      ),
      hasEnergy
        ? front.map(({ energy = 0 }) => `≈${energyFigure(energy)}`)
        : figures(front.map(({ delay, cost }) => delay * cost)),
      front.map(({ encoding, flags }) => flags ?? (hasEnergy ? `${encoding}, annealed` : encoding)),
      front.map((point) => (point === chosen ? '← chosen' : '')),
    ]),
  );
}

function energyEntries(
  { units }: Search,
  { energy }: FrontPoint,
  stimulus: string,
): [string, string][] {
  if (energy === undefined) return [];
  const text = energyText({ energyPerOperation: energy, unit: units.energy });
  return [['Energy', `${text} per operation (${stimulus})`]];
}

function searchJson({ library, units, front }: Search): object {
  const transistorsEstimated = units.cost === 'area' || undefined;
  return { library, units, front: front.map((point) => ({ ...point, transistorsEstimated })) };
}

function choose({ front, best, units }: Search, pick: number | undefined): FrontPoint | undefined {
  if (pick === undefined) return best;
  // The table rounds, and a delay copied from it must find its own row.
  const picked =
    front.find(({ delay }) => delay === pick) ??
    front.findLast(({ delay }) => delay <= pick || figure(delay) === figure(pick));
  if (!picked)
    throw new UsageError(
      `Nothing on the front has a delay of ${pick} or less. The fastest has ${delayText(front[0].delay, units)}.`,
    );
  return picked;
}

function reportMiss(search: Search, request: OptimizeRequest, json: boolean | undefined): void {
  const { front, units } = search;
  const [nearest] =
    request.maxDelay === undefined ? front.toSorted((a, b) => a.cost - b.cost) : front;
  if (json) printJson({ top: null, ...searchJson(search) });
  const sizes = measuresOf(units).map((each) => sizeText(nearest[each] ?? 0, units, false, each));
  printError(
    `No design within the bound was found. The nearest has ${sizes.join(', ')} and delay ${delayText(nearest.delay, units)}.`,
  );
  process.exitCode = ExitStatus.fault;
}

async function optimize(
  workspace: Workspace,
  request: OptimizeRequest,
  options: OptimizeOptions,
): Promise<void> {
  const { generator } = workspace;
  const { objective, stimulus = 'random', count } = options;
  if (objective !== 'energy' && (options.stimulus ?? count) !== undefined)
    throw new UsageError('--stimulus and --count go with --objective energy.');
  const search = await withProgressLine((show) => {
    const control = {
      onProgress: (share: number) => show(`Searching: ${Math.floor(share * 100)}%`),
    };
    return objective === 'energy'
      ? generator.optimizeEnergy(
          request,
          { stimulus: stimulusOf(workspace, stimulus), count },
          control,
        )
      : generator.optimize(request, control);
  });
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
  const { top } = generated;
  if (options.json) {
    printJson({
      top,
      ...figuresJson(measured),
      encoding: chosen.encoding,
      energyPerOperation: chosen.energy,
      check,
      ...searchJson(search),
      ...saved,
    });
    return;
  }
  const isBounded = (request.maxDelay ?? request.maxTransistors ?? request.maxArea) !== undefined;
  printBlocks([
    isBounded ? [] : frontTable(search, chosen),
    labelled([
      ['Design', `${top} (${options.output ?? 'not written: add -o FILE'})`],
      ['Library', search.library],
      chosen.flags === undefined ? ['Encoding', chosen.encoding] : ['Flags', chosen.flags],
      ...figureEntries(measured),
      ...energyEntries(search, chosen, stimulus),
      ...checkEntries(check),
    ]),
  ]);
}

export function addOptimize(program: Command): void {
  writingCommand(program, 'optimize')
    .description(
      'search for the best multiplier under a bound, or for the whole cost and delay front',
    )
    .addOption(
      new Option('--objective <goal>', 'what to make small')
        .choices(['size', 'energy'])
        .default('size'),
    )
    .option('--stimulus <kind|csv>', 'for energy: random (default), narrow, or a trace')
    .option('--count <n>', 'for energy: operations to simulate on each design', positiveInteger)
    .option('--max-delay <delay>', 'the smallest design within this delay', positiveNumber)
    .option(
      '--max-transistors <count>',
      'the least delay within this many transistors',
      positiveNumber,
    )
    .option('--max-area <area>', 'the least delay within this area', positiveNumber)
    .option(
      '--pick <delay>',
      'choose the cheapest design on the front within this delay',
      positiveNumber,
    )
    .option('--seed <number>', 'the same seed gives the same design (default: 1)', positiveInteger)
    .option('--effort <factor>', 'try this many times as many designs (default: 1)', positiveNumber)
    .action((options: OptimizeOptions) => {
      const { maxDelay, maxTransistors, maxArea, seed, effort } = options;
      return withRequest(options, (workspace, shared) =>
        optimize(
          workspace,
          { ...shared, maxDelay, maxTransistors, maxArea, seed, effort },
          options,
        ),
      );
    });
}
