import { writePayloads, writeProgram } from "../cold-start/programs.mjs";
import { interleave, runNode } from "../toolkit/processes.mjs";
import { atMost, duration, table, targetTable } from "../toolkit/tables.mjs";

export const libraries = ["payloadof", "valibot", "ajv", "arktype", "typia", "zod", "typebox"];

const entrant = new URL("../cold-start/entrant.mjs", import.meta.url);

export async function run({ quick, libraries }) {
  const payloads = writePayloads();
  const programs = new Map(libraries.map((library) => [library, writeProgram(library)]));
  const results = await interleave(libraries, quick ? 1 : 7, async (library) =>
    JSON.parse(await runNode(entrant, programs.get(library), payloads)),
  );
  return [
    targetTable([
      {
        work: "Import, 200 routes, one validation",
        ours: results.payloadof?.time,
        against: ["valibot", results.valibot?.time],
        format: duration,
        target: atMost(1, 0.5),
      },
    ]),
    table(
      ["Library", "Time"],
      libraries.map((library) => [library, duration(results[library].time)]),
    ),
  ];
}
