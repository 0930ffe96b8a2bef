import { l10n, window, type QuickPickItem } from 'vscode';
import type { ModuleTarget, SpecInfo, WordInfo } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { formatCount, plainText } from '../text';
import { askOperands } from './operands';
import { announce, vectorOutcome } from './outcome';
import { verify } from './verify';

type Stimulus = 'operands' | 'random' | 'exhaustive';

const RANDOM_VECTORS = 10_000_000;
/** Above this, a count of inputs reads better as a power of two. */
const COUNTABLE_BITS = 40;

async function pickStimulus(module: string, spec: SpecInfo): Promise<Stimulus | undefined> {
  const bits = spec.inputs.reduce((sum, { width }) => sum + width, 0);
  const everyInput = bits > COUNTABLE_BITS ? `2^${bits}` : formatCount(2 ** bits);
  const items: (QuickPickItem & { stimulus: Stimulus })[] = [
    {
      stimulus: 'operands',
      label: `$(edit) ${l10n.t('Given operands')}`,
      description: l10n.t('one vector that you type'),
    },
    {
      stimulus: 'random',
      label: `$(sparkle) ${l10n.t('Random vectors')}`,
      description: l10n.t('the corners, then {0} vectors', formatCount(RANDOM_VECTORS)),
    },
    {
      stimulus: 'exhaustive',
      label: `$(check-all) ${l10n.t('Every input')}`,
      description: l10n.t('{0} vectors', everyInput),
    },
  ];
  const picked = await window.showQuickPick(items, {
    title: plainText(l10n.t('Simulate {0}', module)),
    placeHolder: l10n.t('Compare with {0} on…', spec.text),
  });
  return picked?.stimulus;
}

async function inputPorts(server: Server, target: ModuleTarget): Promise<WordInfo[]> {
  const { ports } = await server.request('mulscope/report', target);
  return ports.filter(({ direction }) => direction === 'input');
}

export async function runSimulation(server: Server, target: ModuleTarget): Promise<void> {
  const modules = await server.request('mulscope/modules', { uri: target.uri });
  const spec = modules.find(({ module }) => module === target.module)?.spec;
  // Without a reference there is nothing to compare many vectors with.
  const stimulus = spec ? await pickStimulus(target.module, spec) : 'operands';

  if (stimulus === 'operands') {
    const inputs = spec?.inputs ?? (await inputPorts(server, target));
    const operands = await askOperands(server, target, inputs);
    if (!operands) return;
    const [result] = await server.request('mulscope/simulate', { ...target, vectors: [operands] });
    void announce(vectorOutcome(target.module, result, spec?.approximate), target);
  } else if (stimulus) {
    const vectors = stimulus === 'random' ? RANDOM_VECTORS : undefined;
    await verify(server, target, { method: stimulus, vectors });
  }
}
