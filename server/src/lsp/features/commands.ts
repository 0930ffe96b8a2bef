// The commands that lenses and code actions name, for an editor that does not have them itself.
import * as l10n from '@vscode/l10n';
import {
  ErrorCodes,
  ExecuteCommandRequest,
  ResponseError,
  type Command,
  type ExecuteCommandParams,
  type InitializeParams,
  type ProgressToken,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { UsageError } from '../../common/usage-error';
import type { Wanted } from '../../protocol';
import type { DesignId } from '../../workspace';
import { chooseModule, nameOf, type Call, type ModuleCall } from '../commands/call';
import { Editor, type Outcome } from '../commands/editor';
import { APPLY_EDIT, applyEdit } from '../commands/edits';
import { estimatePower, showFigures } from '../commands/figures';
import { selectInstance, selectLibrary } from '../commands/select';
import { simulate } from '../commands/simulate';
import { verify } from '../commands/verify';
import { designFigures } from '../design-figures';
import { handler } from '../handler';
import { field } from '../peer';
import type { Session } from '../session';

export const SELECT_LIBRARY = 'mulscope.selectLibrary';

interface ModuleCommand {
  readonly id: string;
  /** Of its code action, and of its progress. */
  readonly title: () => string;
  readonly wanted?: Wanted;
  /** Whether a module's name gets it as a code action. This must not elaborate. */
  readonly suits?: (session: Session, design: DesignId) => boolean;
  /** It works on a module's text, so a testbench does not offer it for its design. */
  readonly isOfText?: boolean;
  /** There is no outcome if the user backs out, or there is nothing to say. */
  readonly run: (call: ModuleCall) => Outcome | undefined | Promise<Outcome | undefined>;
}

const isMultiplier = ({ multipliers }: Session, design: DesignId): boolean =>
  multipliers.has(design);

const moduleCommands: readonly ModuleCommand[] = [
  {
    id: 'mulscope.verify',
    title: () => l10n.t('Verify'),
    wanted: 'multiplier',
    suits: isMultiplier,
    run: verify,
  },
  { id: 'mulscope.runSimulation', title: () => l10n.t('Run simulation'), run: simulate },
  {
    id: 'mulscope.showCriticalPath',
    title: () => l10n.t('Show the critical path'),
    run: (call) => showFigures(call, 'path'),
  },
  {
    id: 'mulscope.showReport',
    title: () => l10n.t('Show the report'),
    run: (call) => showFigures(call, 'whole'),
  },
  {
    id: 'mulscope.estimatePower',
    title: () => l10n.t('Estimate power'),
    suits: isMultiplier,
    run: estimatePower,
  },
  {
    id: 'mulscope.selectInstance',
    title: () => l10n.t('Select an instance…'),
    suits: ({ client, workspace }, design) =>
      !!client.window?.showMessage && workspace.timing.isInstantiated(design),
    isOfText: true,
    run: selectInstance,
  },
  {
    id: 'mulscope.analyze',
    title: () => l10n.t('Analyze'),
    suits: ({ workspace }, design) => !workspace.scope.covers(design),
    isOfText: true,
    run({ session, design, name }) {
      session.analyze(design);
      return { message: `${name}: ${designFigures(session, design)}` };
    },
  },
];

/** VS Code's extension has them, and its language client would fail on registering one twice. */
export function hasOwnCommands({ initializationOptions }: InitializeParams): boolean {
  return field(initializationOptions, 'hasCommands') === true;
}

function servedCommands(params: InitializeParams): string[] {
  const { textDocument, workspace } = params.capabilities;
  const needsEdits = workspace?.applyEdit && !textDocument?.codeAction?.codeActionLiteralSupport;
  return [
    ...(hasOwnCommands(params) ? [] : [...moduleCommands.map(({ id }) => id), SELECT_LIBRARY]),
    ...(needsEdits ? [APPLY_EDIT] : []),
  ];
}

export function commandCapabilities(params: InitializeParams): ServerCapabilities {
  const commands = servedCommands(params);
  return commands.length > 0
    ? { executeCommandProvider: { commands, workDoneProgress: true } }
    : {};
}

/** Those for a module's name, or for a testbench's name and the instances in it. */
export function commandsAt(session: Session, uri: string, line: number): Command[] {
  const { workspace, uris } = session;
  const file = uris.pathOf(uri);
  const listed = (offered: readonly ModuleCommand[], argument: object): Command[] =>
    offered.map(({ id, title }) => ({ title: title(), command: id, arguments: [argument] }));
  if (workspace.testbenchLines(file).includes(line))
    return listed(
      moduleCommands.filter(({ isOfText }) => !isOfText),
      { uri, line },
    );
  const design = workspace.modulesIn(file).find(({ place }) => place.line === line);
  if (!design) return [];
  return listed(
    moduleCommands.filter(({ suits }) => suits?.(session, design) ?? true),
    { uri, module: design.module },
  );
}

/** Under the request's token, or else one of the server's, which the user can cancel too. */
async function withProgress<Result>(
  { session: { connection }, signal }: Call,
  token: ProgressToken | undefined,
  title: string,
  work: (control: Pick<ModuleCall, 'signal' | 'onProgress'>) => Result | Promise<Result>,
): Promise<Result | undefined> {
  const own = token === undefined ? await connection.window.createWorkDoneProgress() : undefined;
  const progress = own ?? connection.window.attachWorkDoneProgress(token);
  const cancelled = new AbortController();
  own?.token.onCancellationRequested(() => cancelled.abort());
  let last = '';
  progress.begin(title, 0, undefined, own !== undefined);
  try {
    return await work({
      signal: AbortSignal.any([signal, cancelled.signal]),
      onProgress(share, message = '') {
        const percentage = Math.floor(share * 100);
        if (last !== (last = `${percentage} ${message}`)) progress.report(percentage, message);
      },
    });
  } catch (error) {
    if (cancelled.signal.aborted) return undefined;
    throw error;
  } finally {
    progress.done();
  }
}

async function runOnModule(
  { id, title, wanted = 'any', run }: ModuleCommand,
  call: Call,
  token: ProgressToken | undefined,
): Promise<object | null> {
  const argument = field(call.argument, 'design') ?? call.argument;
  const entry = await chooseModule({ ...call, argument }, wanted);
  if (!entry) return null;
  const [design, name] = [call.session.designOf(entry), nameOf(entry)];
  const outcome = await withProgress(call, token, `${name}: ${title()}`, (control) =>
    run({ ...call, ...control, design, name }),
  );
  if (!outcome) return null;
  const { uri, module, bench } = entry;
  const subject = `${module}-${id.replace('mulscope.', '')}`;
  return { ...(await call.editor.present(subject, outcome)), uri, module, bench };
}

export function provideCommands(session: Session, initial: InitializeParams): void {
  const served = servedCommands(initial);
  const editor = new Editor(
    session,
    session.client.window?.showDocument?.support === true ||
      field(initial.initializationOptions, 'showsDocuments') === true,
  );

  async function execute(
    { command: id, arguments: passed, workDoneToken }: ExecuteCommandParams,
    signal: AbortSignal,
  ): Promise<object | null> {
    if (!served.includes(id))
      throw new ResponseError(ErrorCodes.InvalidParams, l10n.t('There is no command {0}.', id));
    await session.configured;
    const call: Call = { session, editor, argument: passed?.at(0), signal };
    const command = moduleCommands.find((each) => each.id === id);
    try {
      if (command) return await runOnModule(command, call, workDoneToken);
      if (id === APPLY_EDIT) return await applyEdit(call);
      const outcome = await selectLibrary(call);
      return outcome ? await editor.present(id, outcome) : null;
    } catch (error) {
      // Helix only logs a request that fails.
      if (error instanceof UsageError && !signal.aborted) await editor.tell(error.message, true);
      throw error;
    }
  }

  session.connection.onRequest(ExecuteCommandRequest.type, handler(session, execute));
}
