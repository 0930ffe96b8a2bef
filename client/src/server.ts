import { randomUUID } from 'node:crypto';
import { l10n, type CancellationToken, type Disposable, type ExtensionContext } from 'vscode';
import {
  LanguageClient,
  TransportKind,
  WorkDoneProgress,
  type WorkDoneProgressReport,
} from 'vscode-languageclient/node';
import type {
  CheckRequest,
  CheckAnswer,
  InitializationOptions,
  Notifications,
  Requests,
} from '../../server/src/lsp/protocol';

export const LANGUAGES = ['verilog', 'systemverilog', 'verilogheader', 'systemverilogheader'];

/** The language server's process, and its custom messages with their types. */
export class Server {
  private readonly client: LanguageClient;

  constructor(context: ExtensionContext) {
    const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } };
    const initializationOptions: InitializationOptions = { l10nBundle: l10n.uri?.fsPath };
    this.client = new LanguageClient(
      'mulscope',
      'MulScope',
      { run, debug },
      {
        // Other schemes, such as the old side of a diff, would define each module a second time.
        documentSelector: ['file', 'untitled'].flatMap((scheme) =>
          LANGUAGES.map((language) => ({ scheme, language })),
        ),
        initializationOptions,
      },
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result']> {
    return this.client.sendRequest(method, params);
  }

  async check(
    request: CheckRequest,
    onProgress: (report: WorkDoneProgressReport) => void,
    cancellation: CancellationToken,
  ): Promise<CheckAnswer> {
    const workDoneToken = randomUUID();
    const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (progress) => {
      if (progress.kind === 'report') onProgress(progress);
    });
    try {
      const method: keyof Requests = 'mulscope/check';
      return await this.client.sendRequest(method, { ...request, workDoneToken }, cancellation);
    } finally {
      listener.dispose();
    }
  }

  /** A notification has one listener: a second replaces the first. */
  on<Method extends keyof Notifications>(
    method: Method,
    listener: (params: Notifications[Method]) => void,
  ): Disposable {
    return this.client.onNotification(method, listener);
  }
}
