import { join } from 'node:path';
import * as l10n from '@vscode/l10n';
import { yieldToEventLoop } from '../../common/time-slice';
import { UsageError } from '../../common/usage-error';
import { diskReader } from '../../host/file-reader';
import { builtInNames, libraryChoice, type InstanceId } from '../../workspace';
import { field } from '../peer';
import { instanceSummary, pathText, shownText } from '../timing-wording';
import { invalidArgument, isPath, isTarget, type Call, type ModuleCall } from './call';
import type { Choice, Outcome } from './editor';

const MOST_FOLDERS = 2000;

async function askInstance(call: ModuleCall): Promise<InstanceId | 'worst' | undefined> {
  const { session, editor, design } = call;
  const choices: Choice<InstanceId | 'worst'>[] = session.workspace.timing
    .instances(design)
    .map((instance) => {
      const { module } = instance.design;
      const name =
        instance.path.length > 0 ? `${module}.${pathText(instance)}` : l10n.t('{0} alone', module);
      return { title: `${name} · ${instanceSummary(instance)}`, value: instance };
    });
  return editor.ask(
    l10n.t('Show the figures of which instance of {0}?', design.module),
    [{ title: l10n.t('Worst instance'), value: 'worst' }, ...choices],
    l10n.t('This editor cannot ask. Give the command a "design" and a "path".'),
  );
}

/** Takes the argument's `design` and `path`, or asks. */
export async function selectInstance(call: ModuleCall): Promise<Outcome | undefined> {
  const { session, design, argument } = call;
  const { timing } = session.workspace;
  const [top, path] = [field(argument, 'design'), field(argument, 'path')];
  const chosen =
    isTarget(top) && isPath(path)
      ? { design: session.designOf(top), path }
      : await askInstance(call);
  if (!chosen) return undefined;
  const module = chosen === 'worst' ? design : timing.select(chosen);
  if (chosen === 'worst') timing.followWorst(design);
  session.analysed.fire();
  const shown = timing.shown(module);
  return { message: `${module.module}: ${shownText(shown)}`, data: { path: shown.path } };
}

/** Those of the workspace, the nearest to its top first. */
async function libraryFiles({ session, signal }: Call): Promise<string[]> {
  const folders = [...session.folders];
  const files: string[] = [];
  for (const folder of folders) {
    await yieldToEventLoop(signal);
    for (const { name, kind } of diskReader.list(folder)) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      if (kind === 'file' && /\.(lib|cells\.json)$/i.test(name)) files.push(join(folder, name));
      if (kind === 'folder' && folders.length < MOST_FOLDERS) folders.push(join(folder, name));
    }
  }
  return files;
}

async function chooseLibrary(call: Call): Promise<string | undefined> {
  const { session, editor, argument } = call;
  const given = field(argument, 'library');
  if (typeof given === 'string') return libraryChoice(session.folders.at(0) ?? '/', given);
  if (given !== undefined) throw invalidArgument('{ "library": "generic180" }');
  const files = await libraryFiles(call);
  return editor.ask(
    l10n.t('Choose the cell library to count size and delay in'),
    [...builtInNames, ...files].map((value) => ({ title: editor.shownPath(value), value })),
    l10n.t('Name a library as "library" in mulscope.json.'),
  );
}

/** The protocol has no way to write a setting, so the choice is kept only in the server. */
export async function selectLibrary(call: Call): Promise<Outcome | undefined> {
  const { workspace, changed } = call.session;
  const library = await chooseLibrary(call);
  if (library === undefined) return undefined;
  const problem = workspace.sources.libraryProblem(library);
  if (problem !== undefined) throw new UsageError(problem);
  workspace.sources.configure({ library });
  changed.fire();
  const message = l10n.t(
    'The library is {0} until the server restarts or its settings change. To keep it, name it as "library" in mulscope.json.',
    call.editor.shownPath(library),
  );
  return { message, data: { library } };
}
