import type { Command } from 'commander';
import { orUsageError, UsageError } from '../../common/usage-error';
import type { Energy, PowerReport } from '../../workspace';
import { withDesign, type OpenDesign } from '../design';
import { ExitStatus, isFault } from '../exit-status';
import { diagnosticsJson } from '../json';
import { designCommand, type DesignOptions } from '../options';
import { printable, printBlocks, printError, printJson } from '../output';
import { withProgressLine } from '../progress';
import { powerOptionsOf, withStimulusOptions, type StimulusOptions } from '../stimulus';
import { diagnosticLines } from '../text/diagnostics';
import { instanceEnergyTable, moduleEnergyTable, powerEntries } from '../text/power';
import { labelled } from '../text/table';

type PowerFlags = DesignOptions & StimulusOptions;

/** The rest is the noise of adding up in another order. */
const rounded = (value: number): number => Number(value.toPrecision(8));

function energyJson({ energyPerOperation, glitchShare }: Energy): object {
  return { energyPerOperation: rounded(energyPerOperation), glitchShare: rounded(glitchShare) };
}

function powerJson(report: PowerReport): object {
  const { library, unit, stimulus, margin, energyPerOperation, transitions } = report;
  return {
    library,
    ...energyJson(report),
    unit: unit ?? 'relative',
    relative: unit === undefined,
    confidenceInterval:
      margin === undefined
        ? undefined
        : [energyPerOperation - margin, energyPerOperation + margin].map(rounded),
    stimulus: { ...stimulus, synthetic: stimulus.kind !== 'trace' },
    transitions: {
      functional: rounded(transitions.functional),
      glitches: rounded(transitions.glitches),
    },
    cyclesPerOperation: report.cyclesPerOperation,
    estimated: report.estimated,
    modules: Object.fromEntries(
      report.modules.map((module) => [
        module.name,
        { instances: module.instances, ...energyJson(module), own: rounded(module.ownEnergy) },
      ]),
    ),
    instances: report.instances.map((each) => ({
      path: each.path,
      module: each.module,
      ...energyJson(each),
    })),
  };
}

function print({ design, diagnostics }: OpenDesign, json = false, report?: PowerReport): void {
  if (json) {
    const figures = report && powerJson(report);
    printJson({ top: design.module, ...figures, diagnostics: diagnosticsJson(diagnostics) });
  } else if (report) {
    printBlocks([
      instanceEnergyTable(report),
      moduleEnergyTable(report),
      diagnosticLines(diagnostics),
      labelled(powerEntries(report)),
    ]);
  } else printBlocks([diagnosticLines(diagnostics)]);
}

async function power(open: OpenDesign, flags: PowerFlags): Promise<ExitStatus> {
  const { workspace, design, diagnostics } = open;
  const signature = orUsageError(() => workspace.probe.signature(design));
  if (signature instanceof UsageError) {
    print(open, flags.json);
    printError(signature.message);
    return ExitStatus.fault;
  }
  const options = powerOptionsOf(open, flags, signature);
  const report = await withProgressLine((show) =>
    workspace.power.estimate(design, options, {
      onProgress: (share) =>
        show(`Simulating ${printable(design.module)}: ${Math.floor(100 * share)}%`),
    }),
  );
  print(open, flags.json, report);
  return isFault(diagnostics, flags) ? ExitStatus.fault : ExitStatus.fine;
}

export function addPower(program: Command): void {
  withStimulusOptions(designCommand(program, 'power'))
    .description('estimate switching energy, glitches included')
    .action((inputs: string[], flags: PowerFlags) =>
      withDesign(inputs, flags, (open) => power(open, flags)),
    );
}
