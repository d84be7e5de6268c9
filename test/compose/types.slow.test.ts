import { expect, test } from "vitest";
import { assignments, configEntry, eachRoute, payloadofProgram, routeEntry, routeKey } from "../../bench/types/api.mjs";
import { compile, literal, SAME } from "../support/compile.js";
import { withCompiler, withEachCompiler } from "../support/compilers.js";
import { clashes, groups, merges } from "./cases.js";

const header = `import { defineContract, group, type MergedContract, mergeContracts, type PayloadOf } from "payloadof"; ${SAME}`;
const call = (name, values) => `${name}(${values.map(literal).join(", ")})`;
const agrees = (made, result) =>
  `{ const made = ${made}; const result = ${literal(result)} as const; same<Same<typeof made, typeof result>>(); }`;

withEachCompiler((compiler) => {
  test("gives each result its exact type", async () => {
    const lines = [
      ...merges.map(([, parts, result]) => agrees(call("mergeContracts", parts), result)),
      ...groups.map(([, values, result]) => agrees(call("group", values), result)),
      `{ const made = mergeContracts({ "GET:/": { payload_shape: "Page<number>" } }, { config: { serializers: { "Page<T>": { items: "T[]" } } } }); same<Same<PayloadOf<typeof made, "GET:/">, { items: number[] }>>(); }`,
    ];
    const faults = [
      ...clashes.map(([first, later, path]) => [
        call("mergeContracts", [first, {}, later]),
        `'${path.at(-1)}' is defined differently in an earlier part`,
      ]),
      [`group("a", { "GET:b": {}, "GET:/b": {} })`, "Two routes of the group become 'GET:/a/b'"],
      [`group("a", { "GET://b": {}, "GET:/b": {} })`, "Two routes of the group become 'GET:/a/b'"],
      [`group("a", {}, { tags: [], body: {} })`, "Unknown key 'body' in what a group shares"],
      [`group(":a", {}, { params: "Far" })`, "'params' needs its fields written out"],
      [`group("a", {}, { tag: ["a"] })`, "'tag'"],
    ];
    const files = {
      "exact.ts": [header, ...lines].join("\n"),
      "faults.ts": [header, ...faults.map(([text]) => text)].join(";\n"),
    };
    const { errors } = await compile(files, { compiler });
    expect(errors).toMatchObject(
      faults.map(([, text], index) => ({ file: "faults.ts", line: index + 2, message: expect.stringContaining(text) })),
    );
    // The blame falls on the later part.
    expect(errors[0].column).toBe(faults[0][0].lastIndexOf('{ "GET:/a"') + 1);
  });
});

/** The workload as `parts` parts and one more for the serializers. */
function split(routes, parts, wrap = (text) => `${text} as const`) {
  const size = routes / parts;
  const texts = eachRoute(parts, (part) =>
    wrap(`{ ${eachRoute(size, (at) => routeEntry(part * size + at)).join("\n")} }`),
  );
  const declarations = [...texts, `{ ${configEntry()} } as const`].map(
    (text, at) => `export const part${at} = ${text};`,
  );
  return { source: [header, ...declarations].join("\n"), names: eachRoute(parts + 1, (at) => `part${at}`) };
}

const uses = (count) => assignments(count, (index) => `PayloadOf<typeof contract, ${routeKey(index)}>`);

withCompiler("5.9", (compiler) => {
  async function cost(text) {
    const { errors, instantiations } = await compile({ "cost.ts": text }, { compiler });
    expect(errors).toEqual([]);
    return instantiations;
  }

  function mergedCost(routes, parts, used, wrap = undefined) {
    const { source, names } = split(routes, parts, wrap);
    return cost(`${source}\nconst contract = mergeContracts(${names});\n${uses(used)}`);
  }

  test("1,000 routes in 50 parts cost little more than one literal", async () => {
    const whole = await cost(payloadofProgram());
    expect(await mergedCost(1000, 50, 1000)).toBeLessThan(whole * 1.1);
  });

  test("what groups hand down costs at most half again as much as writing it on each route", async () => {
    const shared = `tags: ["a"], responses: { 404: null }`;
    const whole = await cost(payloadofProgram().replaceAll("{ payload_shape", `{ ${shared}, payload_shape`));
    expect(await mergedCost(1000, 50, 1000, (text) => `group("/", ${text}, { ${shared} })`)).toBeLessThan(whole * 1.5);
  });

  test("the cost of merging and grouping grows with the parts, not with their routes", async () => {
    const few = await mergedCost(1000, 10, 1);
    expect(few).toBeLessThan(5000);
    expect(await mergedCost(100, 10, 1)).toBe(few);
    expect(await mergedCost(1000, 100, 1)).toBeLessThan(few * 10);
    const grouped = (text) => `group("/", ${text}, { tags: ["a"] })`;
    expect(await mergedCost(1000, 10, 1, grouped)).toBe(await mergedCost(100, 10, 1, grouped));
  });

  test("declarations are emitted with the annotation, at a size where they are not without it", async () => {
    const { source, names } = split(3000, 10, (text) => `group("/", ${text}, { tags: ["a"] })`);
    const imports = `${header}\nimport { ${names} } from "./parts.js";`;
    const files = {
      "parts.ts": source,
      "annotated.ts": `${imports}
      export const contract: MergedContract<[${names.map((name) => `typeof ${name}`)}]> = mergeContracts(${names});
      ${uses(1)}`,
      "bare.ts": `${imports}\nexport const contract = mergeContracts(${names});`,
      "small.ts": `${header}\n${[
        ...merges.map(([, parts]) => call("mergeContracts", parts)),
        ...groups.map(([, values]) => call("group", values)),
      ]
        .map((made, index) => `export const made${index} = ${made};`)
        .join("\n")}`,
    };
    const { errors } = await compile(files, {
      compiler,
      options: { noEmit: false, composite: true, emitDeclarationOnly: true },
    });
    expect(errors).toMatchObject([{ file: "bare.ts", message: expect.stringContaining("exceeds the maximum length") }]);
  });
});
