import * as l10n from '@vscode/l10n';
import {
  CodeLensRefreshRequest,
  type CodeLens,
  type CodeLensParams,
  type InitializeParams,
} from 'vscode-languageserver/node';
import type { ModuleTarget } from '../../protocol';
import type { DesignId } from '../../workspace';
import { designFigures } from '../design-figures';
import { contentModified, handler } from '../handler';
import { withoutIcons } from '../markup';
import { BEFORE_VERDICT_MS } from '../peer';
import { powerLensText } from '../power-wording';
import type { Session } from '../session';
import { shownText } from '../timing-wording';
import { rangeOf } from '../uris';
import { verdictText } from '../wording';

const commands = {
  figures: 'mulscope.showCriticalPath',
  verdict: 'mulscope.verify',
  simulation: 'mulscope.runSimulation',
  power: 'mulscope.estimatePower',
  instance: 'mulscope.selectInstance',
  analysis: 'mulscope.analyze',
};
type Kind = keyof typeof commands;

interface LensData {
  readonly kind: Kind;
  readonly target: ModuleTarget;
}

const MOST_SPECS = 2;

/** The hover has them all, and the lens must leave room for the figures. */
function shortened(specs = ''): string {
  const all = specs.split('; ');
  return all.length > MOST_SPECS ? `${all[0]}; …` : specs;
}

export function provideLenses(session: Session, { clientInfo }: InitializeParams): void {
  const { connection, workspace, uris, multipliers, interrupts } = session;
  // An editor that cannot be told to ask again must wait for the whole answer.
  const offersRefresh = session.client.workspace?.codeLens?.refreshSupport === true;
  // Neovim 0.12 offers it, but ignores it in a buffer that has been edited.
  const canRefresh = offersRefresh && clientInfo?.name !== 'Neovim';

  function kindsFor(design: DesignId): Kind[] {
    if (!workspace.scope.covers(design)) return ['analysis'];
    // A narrow editor shows only the first.
    const kinds: Kind[] = multipliers.has(design)
      ? ['verdict', 'figures', 'simulation', 'power']
      : ['figures'];
    return workspace.timing.isInstantiated(design) ? [...kinds, 'instance'] : kinds;
  }

  async function list(
    { textDocument: { uri } }: CodeLensParams,
    signal: AbortSignal,
  ): Promise<CodeLens[]> {
    await session.configured;
    if (!session.isOn('lenses.enabled')) return [];
    const file = uris.pathOf(uri);
    const version = session.openFiles.get(file);
    const isCurrent = (): boolean => session.openFiles.get(file) === version;
    try {
      if (!canRefresh) await multipliers.examineAll(file, signal);
      await multipliers.decide(file, canRefresh, signal);
    } catch (error) {
      if (isCurrent()) throw error;
    }
    if (!canRefresh && !isCurrent()) throw contentModified();
    return interrupts.allow(() =>
      workspace.modulesIn(file).flatMap((design) =>
        kindsFor(design).map((kind) => {
          const data: LensData = { kind, target: { uri, module: design.module } };
          return { range: rangeOf(design.place), data };
        }),
      ),
    );
  }

  function verdictOf(design: DesignId): string {
    // Read afresh: a change during the check makes its result an old one.
    if (workspace.knownCheck(design)) session.recheckDisk(BEFORE_VERDICT_MS);
    const known = workspace.knownCheck(design);
    if (known) {
      const isBroken = known.diagnostics.some(({ code }) => code === 'error-bound-exceeded');
      const text = verdictText({ ...known.result, spec: shortened(known.result.spec) });
      return isBroken ? l10n.t('✗ bound broken · {0}', text) : text;
    }
    const spec = workspace.spec(design);
    if (spec) return l10n.t('checking… {0}', shortened(spec.text));
    return workspace.isSettled(design) ? l10n.t('unchecked') : l10n.t('checking…');
  }

  function titleOf(kind: Kind, design: DesignId): string {
    switch (kind) {
      case 'figures':
        return designFigures(session, design);
      case 'verdict':
        return verdictOf(design);
      case 'simulation':
        return l10n.t('Run simulation');
      case 'power':
        return powerLensText(workspace.power.known(design));
      case 'instance':
        return shownText(workspace.timing.shown(design));
      case 'analysis':
        return l10n.t('Analyze');
    }
  }

  async function resolve(lens: CodeLens, signal: AbortSignal): Promise<CodeLens> {
    const { kind, target } = lens.data as LensData;
    const design = session.designOf(target);
    if (kind === 'verdict' && !canRefresh && session.exists(design))
      await multipliers.patientCheck(design, signal);
    if (!session.exists(design)) throw contentModified();
    const title = withoutIcons(interrupts.allow(() => titleOf(kind, design)));
    return { ...lens, command: { title, command: commands[kind], arguments: [target] } };
  }

  connection.onCodeLens(handler(session, list));
  connection.onCodeLensResolve(handler(session, resolve));
  if (offersRefresh)
    session.analysed.event(() =>
      session.inBackground(connection.sendRequest(CodeLensRefreshRequest.type)),
    );
}
