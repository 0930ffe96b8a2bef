import { randomUUID } from 'node:crypto';
import {
  EventEmitter,
  l10n,
  type CancellationToken,
  type Disposable,
  type ExtensionContext,
} from 'vscode';
import {
  LanguageClient,
  State,
  TransportKind,
  WorkDoneProgress,
  type WorkDoneProgressReport,
} from 'vscode-languageclient/node';
import type { InitializationOptions, Notifications, Requests } from '../../../server/src/protocol';
import { crashHandling } from './crashes';

export const LANGUAGES = ['verilog', 'systemverilog', 'verilogheader', 'systemverilogheader'];

/** The language server's process, and its custom messages with their types. */
export class Server {
  private readonly client: LanguageClient;
  private readonly notifications = new Map<keyof Notifications, EventEmitter<unknown>>();
  private readonly started = new EventEmitter<void>();
  private restarting?: Promise<void>;
  /** A new process is up, and knows nothing that an earlier one was told. */
  readonly onDidStart = this.started.event;

  constructor(context: ExtensionContext) {
    const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } };
    const initializationOptions: InitializationOptions = {
      l10nBundle: l10n.uri?.fsPath,
      hasCommands: true,
    };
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
        ...crashHandling(),
      },
    );
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.started.fire();
    });
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  restart(): Promise<void> {
    return (this.restarting ??= this.stop()
      // A server that is too busy to stop in time is killed, which serves as well.
      .catch(() => undefined)
      .then(() => this.start())
      .finally(() => (this.restarting = undefined)));
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result']> {
    await this.restarting;
    return this.client.sendRequest(method, params);
  }

  async requestWithProgress<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    onProgress: (report: WorkDoneProgressReport) => void,
    cancellation: CancellationToken,
  ): Promise<Requests[Method]['result']> {
    await this.restarting;
    const workDoneToken = randomUUID();
    const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (progress) => {
      if (progress.kind === 'report') onProgress(progress);
    });
    try {
      return await this.client.sendRequest(method, { ...params, workDoneToken }, cancellation);
    } finally {
      listener.dispose();
    }
  }

  /** The language client keeps one handler for a notification, so its listeners share that. */
  on<Method extends keyof Notifications>(
    method: Method,
    listener: (params: Notifications[Method]) => void,
  ): Disposable {
    const known = this.notifications.get(method);
    const emitter = known ?? new EventEmitter<unknown>();
    if (!known) {
      this.notifications.set(method, emitter);
      this.client.onNotification(method, (params: unknown) => emitter.fire(params));
    }
    return emitter.event((params) => listener(params as Notifications[Method]));
  }
}
