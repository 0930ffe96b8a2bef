import { memoise } from '../common/memo';
import type { ElaboratedModule } from '../elaborate/module';
import type { Contract } from './contract';

interface Running {
  readonly top: ElaboratedModule;
  readonly key: string;
  readonly ended: Promise<void>;
  readonly controller: AbortController;
}

function unlessAborted(work: Promise<void>, signal?: AbortSignal): Promise<void> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Contracts, each worked out once. The work outlives a caller that gives up, as typing elsewhere must not restart it. */
export class Inferences {
  private readonly contracts = memoise<ElaboratedModule, Map<string, Contract>>(() => new Map());
  private readonly running = new Set<Running>();

  known(top: ElaboratedModule, key: string): Contract | undefined {
    return this.contracts(top).get(key);
  }

  /** Undefined if the work was dropped. */
  async of(
    top: ElaboratedModule,
    key: string,
    infer: (signal: AbortSignal) => Promise<Contract>,
    signal?: AbortSignal,
  ): Promise<Contract | undefined> {
    signal?.throwIfAborted();
    if (!this.known(top, key)) {
      const same = [...this.running].find((each) => each.top === top && each.key === key);
      await unlessAborted((same ?? this.start(top, key, infer)).ended, signal);
    }
    return this.known(top, key);
  }

  drop(isOutdated: (top: ElaboratedModule) => boolean): void {
    for (const running of this.running)
      if (isOutdated(running.top)) {
        this.running.delete(running);
        running.controller.abort();
      }
  }

  private start(
    top: ElaboratedModule,
    key: string,
    infer: (signal: AbortSignal) => Promise<Contract>,
  ): Running {
    const controller = new AbortController();
    const ended = infer(controller.signal)
      .then((contract) => void this.contracts(top).set(key, contract))
      .catch((error: unknown) => {
        if (!controller.signal.aborted) throw error;
      })
      .finally(() => this.running.delete(running));
    const running = { top, key, ended, controller };
    this.running.add(running);
    return running;
  }
}
