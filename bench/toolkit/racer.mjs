// The child process of race.mjs.
const [module, settings] = process.argv.slice(2);
const { prepare } = await import(module);
const { pool, run, prove } = await prepare(JSON.parse(settings));

let position = 0;
let batchSize = 1;

function runBatch(size) {
  let at = position;
  let done = 0;
  for (let left = size; left > 0; left--) {
    if (run(pool[at])) done++;
    if (++at === pool.length) at = 0;
  }
  position = at;
  return done;
}

/** Batches grow to half a millisecond or so, which makes reading the clock negligible. */
function measure(milliseconds) {
  const start = performance.now();
  let now = start;
  let operations = 0;
  while (now - start < milliseconds) {
    const before = now;
    if (runBatch(batchSize) !== batchSize) throw new Error(`A wrong result under ${settings}`);
    operations += batchSize;
    now = performance.now();
    if (now - before < 0.5) batchSize *= 2;
  }
  return (operations / (now - start)) * 1000;
}

/** Some libraries need thousands of calls to reach their speed, so a warm-up starts with a pass over the pool. */
function passOverPool() {
  const deadline = performance.now() + 400;
  for (let left = pool.length; left > 0 && performance.now() < deadline; left--) runBatch(1);
}

process.on("message", (request) => {
  if (request.isWarmUp) passOverPool();
  if (request.prove) prove();
  process.send(request.prove ? "proven" : measure(request.milliseconds));
});
process.send("ready");
