const SLICE_MILLISECONDS = 10;

/** A pause, in a long walk on the server's thread, for the messages that wait. */
export function pacer(): () => Promise<void> {
  let resumed = performance.now();
  return async () => {
    if (performance.now() - resumed < SLICE_MILLISECONDS) return;
    await new Promise((resume) => setImmediate(resume));
    resumed = performance.now();
  };
}
