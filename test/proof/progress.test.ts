import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { withProgressLine } from '../../server/src/cli/progress';
import { ProgressMeter } from '../../server/src/proof/progress';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** Half of a run of ten seconds. */
function halfWay() {
  const reports = [];
  const meter = new ProgressMeter('algebraic', (progress) => reports.push(progress));
  let fraction = 0;
  const go = (steps, gain) => {
    for (let step = 0; step < steps; step++) {
      vi.advanceTimersByTime(100);
      meter.update((fraction += gain));
    }
  };
  go(50, 0.01);
  expect(reports.at(-1).secondsLeft).toBeCloseTo(5);
  return { reports, meter, go };
}

it('takes back the time left when no more steps come', () => {
  const { reports } = halfWay();
  vi.advanceTimersByTime(2000);
  expect(reports.at(-1).fraction).toBeCloseTo(0.5);
  expect(reports.at(-1).secondsLeft).toBeUndefined();
});

it.each([0, 1e-6])('gives none while steps gain %d each, and one when they move again', (gain) => {
  const { reports, go } = halfWay();
  go(21, gain);
  expect(reports.at(-1).secondsLeft).toBeUndefined();
  go(5, 0.01);
  expect(reports.at(-1).secondsLeft).toBeGreaterThan(4);
});

it('is silent once the run has ended', () => {
  const { reports, meter } = halfWay();
  meter.stop();
  vi.advanceTimersByTime(10_000);
  expect(reports).toHaveLength(50);
});

it('prints the last text on the command line, though it came too soon after another', async () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  await withProgressLine(async (show) => {
    await vi.advanceTimersByTimeAsync(20_000);
    show('50%, about 5 s left');
    show('50%');
    await vi.advanceTimersByTimeAsync(5000);
    expect(write.mock.lastCall[0]).toMatch(/50%\n?$/);
  });
});
