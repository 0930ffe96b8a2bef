import * as l10n from '@vscode/l10n';
import { ErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { orCause, UsageError } from '../../common/usage-error';
import type { ModuleEntry, ModuleTarget, Wanted } from '../../protocol';
import { designKey, type DesignId } from '../../workspace';
import { field } from '../peer';
import type { Session } from '../session';
import { modulesFor } from '../targets';
import type { Editor } from './editor';

/** One run of a command. */
export interface Call {
  readonly session: Session;
  readonly editor: Editor;
  /** The first of the command's arguments, as the client sent it. */
  readonly argument: unknown;
  readonly signal: AbortSignal;
}

export interface ModuleCall extends Call {
  readonly design: DesignId;
  /** The module's name, with the testbench's instance and its parameters where it has those. */
  readonly name: string;
  /** `share` is from 0 to 1. */
  readonly onProgress: (share: number, message?: string) => void;
}

export function invalidArgument(expected: string): ResponseError {
  const message = l10n.t('The argument of this command must be like {0}', expected);
  return new ResponseError(ErrorCodes.InvalidParams, message);
}

export function isPath(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

export function isTarget(value: unknown): value is ModuleTarget {
  const bench = field(value, 'bench');
  return (
    typeof field(value, 'uri') === 'string' &&
    typeof field(value, 'module') === 'string' &&
    (bench === undefined || (isTarget(bench) && isPath(field(bench, 'path'))))
  );
}

export function nameOf({ module, bench, parameters }: Omit<ModuleEntry, 'line'>): string {
  const instance = bench && `(${[bench.module, ...bench.path].join('.')})`;
  return [module, parameters, instance].filter(Boolean).join(' ');
}

/** With no argument, those of every open file. */
async function candidates(
  { session, argument, signal }: Call,
  wanted: Wanted,
): Promise<readonly Omit<ModuleEntry, 'line'>[]> {
  const { workspace, uris, openFiles } = session;
  if (argument === undefined || argument === null) {
    const found = new Map<string, ModuleEntry>();
    for (const file of [...openFiles.keys()]) {
      const entries = await orCause(() =>
        modulesFor(session, { uri: uris.uriOf(file), wanted }, signal),
      );
      if (entries instanceof UsageError) continue;
      for (const entry of entries) found.set(designKey(session.designOf(entry)), entry);
    }
    if (found.size > 0) return [...found.values()];
    throw new UsageError(l10n.t('Open a Verilog or SystemVerilog file first.'));
  }
  if (isTarget(argument)) {
    const { uri, module, bench } = argument;
    const testbench = workspace
      .testbenchesIn(uris.pathOf(uri))
      .find((each) => each.module === module);
    if (!testbench) return [{ uri, module, bench }];
    return modulesFor(session, { uri, wanted, line: testbench.place.line }, signal);
  }
  const uri = typeof argument === 'string' ? argument : field(argument, 'uri');
  const line = field(argument, 'line');
  const isPlace = typeof uri === 'string' && (line === undefined || typeof line === 'number');
  if (!isPlace || field(argument, 'module') !== undefined)
    throw invalidArgument('{ "uri": "file:///mul.v", "module": "mul" }');
  return modulesFor(session, { uri, wanted, line }, signal);
}

/** The module that the argument names or stands for, or one that the user chooses. */
export async function chooseModule(
  call: Call,
  wanted: Wanted,
): Promise<Omit<ModuleEntry, 'line'> | undefined> {
  const { session, editor } = call;
  const entries = await candidates(call, wanted);
  const choices = entries.map((value) => ({
    title: `${nameOf(value)} · ${editor.shownPath(session.uris.pathOf(value.uri))}`,
    value,
  }));
  const advice = l10n.t(
    'Several modules could be meant. Use the code action on the name or the instance of one.',
  );
  const entry =
    entries.length === 1
      ? entries[0]
      : await editor.ask(l10n.t('Choose a module'), choices, advice);
  if (entry?.problem) throw new UsageError(entry.problem);
  return entry;
}
