import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import {
  ConfigurationRequest,
  createMessageConnection,
  ExitNotification,
  PortMessageReader,
  PortMessageWriter,
  type CancellationToken,
  type MessageConnection,
  type NotificationMessage,
} from 'vscode-languageserver/node';
import { besideBundle } from '../../host/open-sources';
import type { Peer } from '../peer';
import { resourceLimits } from './tuning';
import { Signals } from './signals';
import { showWorking, Working } from './working';

export interface AnalysisData {
  readonly port: MessagePort;
  readonly signals: Int32Array;
}

const CANCEL = '$/cancelRequest';

/** A second language server, in a worker. It hears all that the editor says, and answers what needs more than syntax. */
export class AnalysisThread {
  private readonly signals = new Signals();
  private readonly worker: Worker;
  private readonly inner: MessageConnection;
  private isStopped = false;

  constructor(grammar: Promise<WebAssembly.Module>) {
    const { port1, port2 } = new MessageChannel();
    const workerData: AnalysisData = { port: port2, signals: this.signals.shared };
    this.worker = new Worker(besideBundle('analysis.js'), {
      workerData,
      transferList: [port2],
      resourceLimits,
    });
    // Its failure is that of `initialize`.
    grammar.then(
      (compiled) => this.worker.postMessage(compiled),
      () => undefined,
    );
    // Editors restart a server that has died, and give it their files again.
    this.worker
      .on('error', (error) => process.stderr.write(`${error.stack ?? String(error)}\n`))
      .on('exit', () => this.isStopped || process.exit(1));
    this.inner = createMessageConnection(
      new PortMessageReader(port1),
      new PortMessageWriter(port1),
    );
    this.inner.listen();
  }

  /** It is in a piece of work that will take more than a moment. */
  get isBusy(): boolean {
    return this.signals.isBusy;
  }

  request<Result>(method: string, params: unknown, token?: CancellationToken): Promise<Result> {
    const passed = [params, token].filter((each) => each !== undefined && each !== null);
    return this.inner.sendRequest(method, ...passed);
  }

  async notify({ method, params }: NotificationMessage): Promise<void> {
    // A request has another id here, and is cancelled through its token.
    if (method === CANCEL || method === ExitNotification.method) return;
    this.signals.willSend(method);
    await this.inner.sendNotification(method, params ?? {});
  }

  /** Passes on all that the thread has to say to the editor. */
  speakThrough(peer: Peer): void {
    const { inner } = this;
    const { connection } = peer;
    const send = (method: string, params: unknown): void =>
      peer.inBackground(connection.sendNotification(method, params));
    inner.onNotification(send);
    inner.onUnhandledProgress((params) => send('$/progress', params));
    inner.onNotification(Working, showWorking(peer));
    inner.onRequest((method, params, token) =>
      params === undefined
        ? connection.sendRequest(method, token)
        : connection.sendRequest(method, params, token),
    );
    // The server's thread has just asked the same.
    inner.onRequest(ConfigurationRequest.type, async () => {
      await peer.configured;
      return [peer.settings];
    });
  }

  /** Requests that are still open fail. */
  async stop(): Promise<void> {
    this.isStopped = true;
    this.inner.dispose();
    await this.worker.terminate();
  }
}
