// Each gives undefined if the user backs out.
import { l10n, QuickPickItemKind, Uri, window, workspace, type QuickPickItem } from 'vscode';
import type { Candidate, Contender, Lineup } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { plainText } from '../common/text';
import { askArchitecture, askOperands, type Architecture } from '../generator/questions';

interface Item extends QuickPickItem {
  readonly candidate?: Candidate;
  readonly architecture?: Architecture | 'ask';
}

export const isSame = (a: Contender, b: Contender): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

const contenderOf = ({ uri, module }: Candidate): Contender => ({ design: { uri, module } });

function generatedItems(): Item[] {
  const rivals: [string, Record<string, string>][] = [
    [l10n.t('Array'), { encoding: 'simple', reduction: 'array', adder: 'ripple' }],
    [l10n.t('Dadda tree'), { encoding: 'simple', reduction: 'dadda', adder: 'sklansky' }],
    [
      l10n.t('Booth with a Wallace tree'),
      { encoding: 'booth4', reduction: 'wallace', adder: 'kogge-stone' },
    ],
    [
      l10n.t('Booth with a timed tree'),
      { encoding: 'booth4', reduction: 'tdm', adder: 'earliest-first' },
    ],
    [
      l10n.t('Low-power array'),
      { encoding: 'npr3a', reduction: 'lr-array', adder: 'earliest-first', flow: 'cssc' },
    ],
  ];
  return [
    { label: l10n.t('generated for the same operands'), kind: QuickPickItemKind.Separator },
    ...rivals.map(([label, architecture]) => ({
      label,
      description: Object.values(architecture).join(', '),
      architecture,
    })),
    { label: l10n.t('Another architecture…'), architecture: 'ask' },
  ];
}

function itemOf(candidate: Candidate, picked: boolean): Item {
  const file = workspace.asRelativePath(Uri.parse(candidate.uri));
  const width = candidate.operands?.width.replace('x', '×');
  const description = plainText(width ? `${width} · ${file}` : file);
  return { label: plainText(candidate.module), description, picked, candidate };
}

/** Those of the first design in the list that has two. */
function operandsOf(
  contenders: readonly Contender[],
  candidates: readonly Candidate[],
): Candidate['operands'] {
  return contenders
    .map((each) =>
      'request' in each
        ? { width: each.request.width, unsigned: each.request.unsigned }
        : candidates.find((candidate) => isSame(contenderOf(candidate), each))?.operands,
    )
    .find(Boolean);
}

/** The contenders with those that the user adds. With `within`, only designs there are offered, ticked. */
export async function chooseContenders(
  server: Server,
  { contenders, folder }: Lineup,
  within?: readonly Uri[],
): Promise<Contender[] | undefined> {
  const title = l10n.t('Compare Designs');
  const finding = server.request('mulscope/candidates', { within: within?.map(String) });
  const active = window.activeTextEditor?.document.uri.toString();
  const items = finding.then((found) => [
    ...found
      .filter((candidate) => !contenders.some((each) => isSame(each, contenderOf(candidate))))
      .map((each) => itemOf(each, !!within || each.uri === active || found.length === 1)),
    ...generatedItems(),
  ]);
  const placeHolder = l10n.t('Tick the designs to compare');
  const chosen = await window.showQuickPick(items, {
    title,
    placeHolder,
    canPickMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  if (!chosen?.length) return undefined;

  const all = [
    ...contenders,
    ...chosen.flatMap(({ candidate }) => candidate ?? []).map(contenderOf),
  ];
  const architectures = chosen.flatMap(({ architecture }) => architecture ?? []);
  if (architectures.length === 0) return all;
  const operands = operandsOf(all, await finding) ?? (await askOperands(title));
  if (!operands) return undefined;
  for (const wanted of architectures) {
    const architecture =
      wanted === 'ask'
        ? await askArchitecture(
            title,
            await server.request('mulscope/catalogue', {}),
            operands.unsigned,
          )
        : wanted;
    if (!architecture) return undefined;
    const request = { ...operands, ...architecture };
    // Choices that do not go together are refused here, before they can spoil the comparison.
    if (wanted === 'ask') await server.request('mulscope/generate', { ...request, uri: folder });
    if (!all.some((each) => isSame(each, { request }))) all.push({ request });
  }
  return all;
}
