/** A value for each option; an absent one takes its default. */
export type Setting = Readonly<Record<string, string | undefined>>;

/**
 * Tries every value of one option after another, keeping the best, until a round changes nothing or
 * `rounds` are over. `score` is called once for each setting, and lower is better.
 */
export async function descend(
  options: Readonly<Record<string, readonly (string | undefined)[]>>,
  start: Setting,
  rounds: number,
  score: (setting: Setting) => Promise<number>,
): Promise<void> {
  const keyOf = (setting: Setting): string =>
    Object.keys(options)
      .map((option) => setting[option])
      .join();
  const tried = new Set([keyOf(start)]);
  let best = { setting: start, score: await score(start) };
  for (let round = 0, before; round < rounds && before !== best; round++) {
    before = best;
    for (const [option, values] of Object.entries(options)) {
      for (const value of values) {
        const setting = { ...best.setting, [option]: value };
        if (tried.has(keyOf(setting))) continue;
        tried.add(keyOf(setting));
        const next = { setting, score: await score(setting) };
        if (next.score < best.score) best = next;
      }
    }
  }
}
