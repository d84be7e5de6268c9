import { typeCheck } from "../toolkit/compiler.mjs";
import { interleave, runNode } from "../toolkit/processes.mjs";
import { scratchFile } from "../toolkit/scratch.mjs";
import { atMost, count, duration, size, targetTable } from "../toolkit/tables.mjs";
import { contractLiteral, payloadofProgram } from "../types/api.mjs";
import { residents } from "../validate/values.mjs";

export const libraries = ["payloadof"];
export const tools = ["typescript"];

const entrant = new URL("../scale/entrant.mjs", import.meta.url);

const FIGURES = { instantiations: count, time: duration, memory: size };

/** Linear growth is 10 times and quadratic 100. The margin is for caches and the garbage collector. */
const LINEAR = atMost(15, 10);

function onInput(work, input) {
  const path = scratchFile(`${work}-${input.length}.json`, input);
  return async () => JSON.parse(await runNode("--expose-gc", entrant, work, path));
}

/** `prepare(size)` gives the function that measures that size. */
const CASES = [
  {
    name: "Types",
    unit: "routes",
    base: 1000,
    rounds: 1,
    prepare: (routes) => () => typeCheck(payloadofProgram({ routes })),
  },
  {
    name: "`checkContract`",
    unit: "routes",
    base: 1000,
    rounds: 3,
    prepare(routes) {
      const contract = new Function(`return ${contractLiteral(routes)}`)();
      return onInput("checkContract", JSON.stringify(contract));
    },
  },
  {
    name: "`validate`",
    unit: "users",
    base: 10_000,
    rounds: 3,
    prepare: (users) => onInput("validate", JSON.stringify(residents(users))),
  },
];

export async function run({ quick }) {
  const rows = [];
  for (const { name, unit, base, rounds, prepare } of CASES) {
    const [small, large] = quick ? [base / 10, base] : [base, base * 10];
    const measures = { small: prepare(small), large: prepare(large) };
    const costs = await interleave(["small", "large"], quick ? 1 : rounds, (which) => measures[which]());
    for (const figure of Object.keys(costs.large)) {
      rows.push({
        work: `${name}, ${count(large)} ${unit}: ${figure}`,
        ours: costs.large[figure],
        against: [`${count(small)} ${unit}`, costs.small[figure]],
        format: FIGURES[figure],
        target: LINEAR,
      });
    }
  }
  return [targetTable(rows)];
}
