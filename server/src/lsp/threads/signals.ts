// Two numbers in shared memory, which the threads can read of each other while one is too busy for messages.
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  NotificationType,
} from 'vscode-languageserver/node';
import { A_MOMENT, watched, watchEffort } from '../../common/effort';

/** How many edits the server's thread has passed on. */
const EDITS_SENT = 0;
/** 1 while the analysis thread is in a long piece of work. */
const IS_BUSY = 1;

const EDITS = new Set<string>([
  DidOpenTextDocumentNotification.method,
  DidChangeTextDocumentNotification.method,
  DidCloseTextDocumentNotification.method,
]);

/** From the analysis thread: what it works on in the background. With no module, it has finished. */
export const Working = new NotificationType<{ module?: string }>('mulscope/working');

/** The server's side. */
export class Signals {
  readonly shared = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));

  get isBusy(): boolean {
    return Atomics.load(this.shared, IS_BUSY) === 1;
  }

  willSend(method: string): void {
    if (EDITS.has(method)) Atomics.add(this.shared, EDITS_SENT, 1);
  }
}

export class Interrupted extends Error {}

/** The analysis thread's side. */
export class Interrupts {
  private editsSeen = 0;
  /** Where the work began that has held the thread since its event loop last turned. */
  private stretchStart?: number;

  constructor(private readonly shared: Int32Array) {
    let earlier = 0;
    watchEffort((effort) => {
      if (this.stretchStart === undefined) {
        this.stretchStart = earlier;
        setImmediate(() => {
          this.stretchStart = undefined;
          Atomics.store(shared, IS_BUSY, 0);
        });
      }
      if (effort - this.stretchStart > A_MOMENT) Atomics.store(shared, IS_BUSY, 1);
      earlier = effort;
    });
  }

  didReceive(method: string): void {
    if (EDITS.has(method)) this.editsSeen++;
  }

  /** Long work throws Interrupted once an edit waits. Short work ends, as starting again would cost more. */
  allow<Result>(work: () => Result): Result {
    return watched((effort) => {
      if (effort > A_MOMENT && Atomics.load(this.shared, EDITS_SENT) !== this.editsSeen)
        throw new Interrupted();
    }, work);
  }
}
