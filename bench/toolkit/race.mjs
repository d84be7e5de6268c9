// Operations a second. Each entrant has a process, and they take turns in short slices, so that drift hits all alike.
import { fork } from "node:child_process";
import { median, rotate } from "./processes.mjs";

// The optimizing compiler does better in some processes than in others, so a full run starts each several times.
const FULL = { starts: 3, warmUp: 100, slices: 5, slice: 25 };
const QUICK = { starts: 1, warmUp: 100, slices: 3, slice: 15 };

function start(name, module, settings) {
  const child = fork(new URL("racer.mjs", import.meta.url), [module.href, JSON.stringify(settings)]);
  const failure = new Promise((resolve) => child.once("exit", () => resolve(new Error(`The entrant ${name} failed.`))));
  async function reply() {
    const answer = await Promise.race([new Promise((resolve) => child.once("message", resolve)), failure]);
    if (answer instanceof Error) throw answer;
    return answer;
  }
  function ask(request) {
    child.send(request);
    return reply();
  }
  return { ready: reply(), ask, stop: () => child.kill() };
}

/**
 * `entrants` maps names to JSON settings. `module` exports `prepare(settings)`, which gives:
 * - `pool`, the inputs to rotate over;
 * - `run(input)`, the work, which returns `true` or a positive number drawn from its result;
 * - `prove()`, which throws unless the work is done right.
 *
 * `stretch` multiplies the warm-up and the slices, for slow work.
 */
export async function race(module, entrants, { quick, stretch = 1 }) {
  const { starts, warmUp, slices, slice } = quick ? QUICK : FULL;
  const names = Object.keys(entrants);
  const rates = new Map(names.map((name) => [name, []]));
  for (let left = starts; left > 0; left--) {
    const racers = new Map(names.map((name) => [name, start(name, module, entrants[name])]));
    try {
      await Promise.all([...racers.values()].map((racer) => racer.ready));
      for (const racer of racers.values()) await racer.ask({ isWarmUp: true, milliseconds: warmUp * stretch });
      for (let round = 0; round < slices; round++) {
        for (const name of rotate(names, round)) {
          rates.get(name).push(await racers.get(name).ask({ milliseconds: slice * stretch }));
        }
      }
      // The proof comes last: it then tests the code that was timed, and its odd inputs cannot slow that code.
      await Promise.all([...racers.values()].map((racer) => racer.ask({ prove: true })));
    } finally {
      for (const racer of racers.values()) racer.stop();
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(rates.get(name))]));
}
