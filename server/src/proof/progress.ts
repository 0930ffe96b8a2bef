import type { RunControl } from '../common/job';
import type { JobControl, Method } from './results';

const REPORT_MILLISECONDS = 100;
/** Compiled code speeds up severalfold in its first moments, which would spoil an estimate. */
const WARM_UP_MILLISECONDS = 400;
const LEAST_MEASURED_MILLISECONDS = 300;

/** Estimates the time that a run has left, and reports progress a few times a second. */
export class ProgressMeter {
  private readonly started = performance.now();
  private warm?: { readonly time: number; readonly fraction: number };
  private reported = -Infinity;

  constructor(
    private readonly method: Method,
    private readonly onProgress: JobControl['onProgress'],
  ) {}

  /** Gives the seconds left, once they can be told. */
  update(fraction: number): number | undefined {
    const time = performance.now();
    if (time - this.started >= WARM_UP_MILLISECONDS) this.warm ??= { time, fraction };
    const measured = time - (this.warm?.time ?? time);
    const gained = fraction - (this.warm?.fraction ?? fraction);
    const secondsLeft =
      measured >= LEAST_MEASURED_MILLISECONDS && gained > 0
        ? ((1 - fraction) / gained) * (measured / 1000)
        : undefined;
    if (time - this.reported >= REPORT_MILLISECONDS) {
      this.reported = time;
      this.onProgress?.({ method: this.method, fraction, secondsLeft });
    }
    return secondsLeft;
  }
}

/** Reports a job's steps as the progress of a method. */
export function withProgress(
  { signal, onProgress }: JobControl,
  method: Method = 'random',
): RunControl {
  const progress = new ProgressMeter(method, onProgress);
  return { signal, onStep: (fraction) => progress.update(fraction) };
}
