// Two numbers in shared memory, which the threads can read of each other while one is too busy for messages.
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  Emitter,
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

  /** A piece of work has become long, or has ended. */
  readonly busyChanged = new Emitter<boolean>();

  constructor(private readonly shared: Int32Array) {
    let earlier = 0;
    watchEffort((effort) => {
      if (this.stretchStart === undefined) {
        this.stretchStart = earlier;
        setImmediate(() => {
          this.stretchStart = undefined;
          this.setBusy(false);
        });
      }
      if (effort - this.stretchStart > A_MOMENT) this.setBusy(true);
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

  private setBusy(isBusy: boolean): void {
    const flag = Number(isBusy);
    if (Atomics.exchange(this.shared, IS_BUSY, flag) !== flag) this.busyChanged.fire(isBusy);
  }
}
