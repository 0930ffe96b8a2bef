import {
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  ResponseError,
  ShutdownRequest,
  type Connection,
} from 'vscode-languageserver/node';

const REFUSED = 'mulscope/refused';

const refusals = {
  new: [ErrorCodes.ServerNotInitialized, 'The server has not been initialized.'],
  starting: [ErrorCodes.ServerNotInitialized, 'The server has not answered initialize yet.'],
  running: [ErrorCodes.InvalidRequest, 'The server has been initialized already.'],
  ended: [ErrorCodes.InvalidRequest, 'The server has been shut down.'],
} as const;

type Stage = keyof typeof refusals;

/** What LSP allows before `initialize` and after `shutdown`: requests fail, and only `exit` is heard. */
export class LifeCycle {
  private stage: Stage = 'new';

  /** The message to handle: this one, none, or one that is answered with the right error. */
  admit(message: Message): Message | undefined {
    const { stage } = this;
    if (Message.isNotification(message))
      return stage === 'running' || message.method === ExitNotification.method
        ? message
        : undefined;
    if (!Message.isRequest(message)) return message;
    const isFirst = message.method === InitializeRequest.method;
    if (stage !== (isFirst ? 'new' : 'running'))
      return Object.assign({}, message, { method: REFUSED, params: { stage } });
    if (isFirst) this.stage = 'starting';
    if (message.method === ShutdownRequest.method) this.stage = 'ended';
    return message;
  }

  didInitialize(): void {
    this.stage = 'running';
  }

  refuseThrough(connection: Connection): void {
    connection.onRequest(REFUSED, ({ stage }: { stage: Stage }) => {
      const [code, message] = refusals[stage];
      return new ResponseError(code, message);
    });
  }
}
