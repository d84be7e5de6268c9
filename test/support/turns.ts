/** Repeats a step until the event loop has turned, and tells whether it did before `limit` steps. */
export async function letsLoopTurn(step, limit = 200) {
  let hasTurned = false;
  setImmediate(() => {
    hasTurned = true;
  });
  for (let steps = 0; steps < limit && !hasTurned; steps++) {
    await step();
    // Stands for a millisecond of work.
    for (const start = performance.now(); performance.now() - start < 1; );
  }
  return hasTurned;
}
