import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

export function median(values) {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The names, starting one later each round, so that none always goes first. */
export function rotate(names, round) {
  return names.map((_, index) => names[(index + round) % names.length]);
}

/** Runs Node with these arguments (a URL stands for its file) and gives what it printed. */
export function runNode(...args) {
  const command = args.map((argument) => (argument instanceof URL ? fileURLToPath(argument) : `${argument}`));
  return new Promise((resolve, reject) => {
    execFile(process.execPath, command, { maxBuffer: 2 ** 28 }, (error, output) => {
      if (error) reject(new Error(`${error.message}\n${output.slice(0, 2000)}`));
      else resolve(output);
    });
  });
}

/**
 * Lets the entrants take turns. `measure(name)` gives an object of numbers, and the result has the median of each:
 * `{ [name]: { [figure]: median } }`. `rounds` is a number, or a function of the name.
 */
export async function interleave(names, rounds, measure) {
  const roundsOf = typeof rounds === "function" ? rounds : () => rounds;
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < Math.max(...names.map(roundsOf)); round++) {
    for (const name of rotate(names, round)) if (round < roundsOf(name)) samples.get(name).push(await measure(name));
  }
  const medians = (list) =>
    Object.fromEntries(Object.keys(list[0]).map((key) => [key, median(list.map((sample) => sample[key]))]));
  return Object.fromEntries(names.map((name) => [name, medians(samples.get(name))]));
}
