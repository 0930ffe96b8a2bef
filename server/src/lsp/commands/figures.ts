import * as l10n from '@vscode/l10n';
import {
  energyFigure,
  energyText,
  modelText,
  shareText,
  stimulusText,
  type Energy,
  type PowerReport,
} from '../../workspace';
import type { Block } from '../markup';
import { field } from '../peer';
import { whileUnchanged } from '../simulation/check';
import { designFigures } from '../design-figures';
import { invalidArgument, type ModuleCall } from './call';
import type { Outcome } from './editor';

/** The report of size and timing, or only its summary and critical path. */
export function showFigures(call: ModuleCall, part: 'path' | 'whole'): Outcome {
  const { session, editor, design, name } = call;
  const { workspace, uris } = session;
  const message = `${name}: ${designFigures(session, design)}`;
  const { notes, tables } = workspace.views.written(design, part, (file) => editor.shownPath(file));
  const report = [
    { title: message },
    ...notes.map((text) => ({ text })),
    ...tables.flatMap(({ title, rows, wordColumns }) => [{ title }, { table: rows, wordColumns }]),
  ];
  return { message, report, data: uris.exportedIn(workspace.report(design)) };
}

function energyTable<Part extends Energy>(
  { energyPerOperation: total, unit }: PowerReport,
  title: string,
  parts: readonly Part[],
  nameOf: (part: Part) => string,
): Block[] {
  const energy = unit ? l10n.t('Energy ({0})', unit) : l10n.t('Energy');
  const rows = parts.map((part) => [
    nameOf(part),
    `≈${energyFigure(part.energyPerOperation)}`,
    shareText(part.energyPerOperation / total || 0),
    shareText(part.glitchShare),
  ]);
  if (rows.length === 0) return [];
  return [{ table: [[title, energy, l10n.t('Share'), l10n.t('Glitches')], ...rows] }];
}

export async function estimatePower(call: ModuleCall): Promise<Outcome> {
  const { session, design, name, argument, onProgress } = call;
  const kind = field(argument, 'stimulus') ?? 'random';
  if (kind !== 'random' && kind !== 'narrow')
    throw invalidArgument('{ "uri": "file:///mul.v", "stimulus": "narrow" }');
  const power = await whileUnchanged(session, design, { signal: call.signal }, ({ signal }) =>
    session.workspace.power.estimate(design, { stimulus: { kind } }, { signal, onProgress }),
  );
  session.analysed.fire();
  const energy = l10n.t('{0} per operation', energyText(power));
  const glitches = l10n.t('{0}% glitches', Math.round(100 * power.glitchShare));
  const message = `${name}: ${energy} · ${glitches} · ${stimulusText(power)}`;
  const modules = power.modules.toSorted((a, b) => b.energyPerOperation - a.energyPerOperation);
  const report = [
    {
      title: message,
      detail: `${l10n.t('Cell library: {0}', power.library)} · ${modelText(power)}`,
    },
    ...energyTable(power, l10n.t('Module'), modules, (module) => module.name),
    ...energyTable(power, l10n.t('Instance'), power.instances, ({ path }) => path),
  ];
  return { message, report, data: session.uris.exportedIn(power) };
}
