import { CancellationTokenSource } from 'vscode';
import type { PowerFailure, Requests } from '../../../server/src/protocol';
import type { Server } from '../common/server';
import { messageOf } from '../common/text';
import { coalesced } from '../common/updates';

export interface Listener<View> {
  readonly onView: (view: View) => void;
  readonly onProgress: (percentage: number) => void;
}

/** Long runs, each of which takes the place of one that is under way, and the view of the last. */
export abstract class RunModel<View> {
  private running?: CancellationTokenSource;
  /** Asks whether the result outlived an edit. */
  readonly refresh = coalesced(() => this.askIfCurrent());

  constructor(
    protected readonly server: Server,
    public view: View,
    private readonly listener: Listener<View>,
  ) {}

  cancel(): void {
    if (!this.running) return;
    this.running.cancel();
    this.running = undefined;
    this.cancelled();
  }

  /** A new server cannot tell whether the designs are still those that were measured. */
  abstract serverRestarted(): void;

  /** Undefined if it was cancelled or replaced. */
  protected async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result'] | PowerFailure | undefined> {
    this.running?.cancel();
    const running = (this.running = new CancellationTokenSource());
    const report = ({ percentage = 0 }): void => {
      if (running === this.running) this.listener.onProgress(percentage);
    };
    const answer = await this.server
      .requestWithProgress(method, params, report, running.token)
      .catch((error: unknown) => ({ message: messageOf(error) }));
    if (running !== this.running) return undefined;
    this.running = undefined;
    return answer;
  }

  protected update(change: Partial<View>): void {
    this.view = { ...this.view, ...change };
    this.listener.onView(this.view);
  }

  protected abstract cancelled(): void;

  protected abstract askIfCurrent(): Promise<void>;
}
