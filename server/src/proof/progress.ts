import type { Job, JobRunner } from '../common/job';
import type { JobControl, Method } from './results';

const REPORT_MILLISECONDS = 100;
/** Compiled code speeds up severalfold in its first moments, which would spoil an estimate. */
const WARM_UP_MILLISECONDS = 400;
const LEAST_MEASURED_MILLISECONDS = 300;
/** A run has stalled once it goes this long at under `STALLED_PACE` of its pace so far. */
const STALL_MILLISECONDS = 2000;
const STALLED_PACE = 0.1;

interface Reading {
  readonly time: number;
  readonly fraction: number;
}

/** Estimates the time that a run has left, and reports progress a few times a second. */
export class ProgressMeter {
  private readonly started = performance.now();
  private warm?: Reading;
  /** When the run last made headway. */
  private moved: Reading = { time: this.started, fraction: 0 };
  private fraction = 0;
  private reported = -Infinity;
  private withdrawal?: NodeJS.Timeout;

  constructor(
    private readonly method: Method,
    private readonly onProgress: JobControl['onProgress'],
  ) {}

  /** Gives the seconds left at the pace so far, once they can be told. */
  update(fraction: number): number | undefined {
    const time = performance.now();
    this.fraction = fraction;
    if (time - this.started >= WARM_UP_MILLISECONDS) this.warm ??= { time, fraction };
    const measured = time - (this.warm?.time ?? time);
    const gained = fraction - (this.warm?.fraction ?? fraction);
    const pace = measured >= LEAST_MEASURED_MILLISECONDS && gained > 0 ? gained / measured : 0;
    if (fraction - this.moved.fraction > STALLED_PACE * pace * STALL_MILLISECONDS)
      this.moved = { time, fraction };
    const secondsLeft = pace > 0 ? (1 - fraction) / pace / 1000 : undefined;
    if (time - this.reported >= REPORT_MILLISECONDS) {
      this.reported = time;
      const untilStalled = this.moved.time + STALL_MILLISECONDS - time;
      this.report(untilStalled > 0 ? secondsLeft : undefined);
      // A job that is stuck sends no step, and its last text would stand.
      if (untilStalled > 0 && secondsLeft !== undefined)
        this.withdrawal = setTimeout(() => this.report(undefined), untilStalled).unref();
    }
    return secondsLeft;
  }

  /** Nothing is reported after this. */
  stop(): void {
    clearTimeout(this.withdrawal);
  }

  private report(secondsLeft: number | undefined): void {
    clearTimeout(this.withdrawal);
    this.onProgress?.({ method: this.method, fraction: this.fraction, secondsLeft });
  }
}

/** Runs a job, and reports its steps as the progress of a method. */
export async function runWithProgress<Input, Output>(
  runner: JobRunner,
  job: Job<Input, Output>,
  input: Input,
  { signal, onProgress }: JobControl,
  method: Method = 'random',
): Promise<Output> {
  const progress = new ProgressMeter(method, onProgress);
  try {
    return await runner.run(job, input, { signal, onStep: (share) => progress.update(share) });
  } finally {
    progress.stop();
  }
}
