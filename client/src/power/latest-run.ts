import { CancellationTokenSource } from 'vscode';
import type { PowerFailure, Requests } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { messageOf } from '../text';

export interface Listener<View> {
  readonly onView: (view: View) => void;
  readonly onProgress: (percentage: number) => void;
}

/** A long request, each of which takes the place of one that is under way. */
export class LatestRun {
  private running?: CancellationTokenSource;

  constructor(
    private readonly server: Server,
    private readonly onProgress: (percentage: number) => void,
  ) {}

  /** Undefined if it was cancelled or replaced. */
  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result'] | PowerFailure | undefined> {
    this.cancel();
    const running = (this.running = new CancellationTokenSource());
    const report = ({ percentage = 0 }): void => {
      if (running === this.running) this.onProgress(percentage);
    };
    const answer = await this.server
      .requestWithProgress(method, params, report, running.token)
      .catch((error: unknown) => ({ message: messageOf(error) }));
    if (running !== this.running) return undefined;
    this.running = undefined;
    return answer;
  }

  /** Whether there was one to cancel. */
  cancel(): boolean {
    const { running } = this;
    this.running = undefined;
    running?.cancel();
    return running !== undefined;
  }
}
