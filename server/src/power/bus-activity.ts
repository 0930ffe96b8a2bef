import type { Measurement } from './measure';
import type { BusActivity, NetActivity } from './results';

/** Bits that are one signal, as in a sign extension, count once in the total. */
export function busActivity(measurement: Measurement, signals: readonly number[]): BusActivity {
  const { summary, functional, glitches, costs } = measurement;
  const activityOf = (signal: number): NetActivity => ({
    functional: functional[signal],
    glitches: glitches[signal],
    energy: (functional[signal] + glitches[signal]) * costs[signal],
  });
  const distinct = [...new Set(signals)].map(activityOf);
  const sum = (key: keyof NetActivity): number =>
    distinct.reduce((total, bit) => total + bit[key], 0);
  return {
    summary,
    bits: signals.map(activityOf),
    total: { functional: sum('functional'), glitches: sum('glitches'), energy: sum('energy') },
  };
}
