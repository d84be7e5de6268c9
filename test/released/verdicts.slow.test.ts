import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import * as library from "../../src/core.js";
import { frozenVersions, readFrozen, root } from "./releases.js";
import { decode, encode, MODES, verdictsOn } from "./verdicts.js";

/** Past the number of calls after which a target's code is generated. */
const WARMING_CALLS = 30;
const forbidsGeneratedCode = [...process.execArgv, process.env.NODE_OPTIONS].join().includes("disallow-code-generation");

afterAll(() => library.configure({ jit: true }));

/** Validators are cached by the contract object, so each test reads contracts of its own. */
function readContracts(version) {
  return readFrozen(version, "verdicts.jsonl").trim().split("\n").map(decode);
}

function* casesOf(contracts) {
  for (const { name, contract, targets } of contracts) {
    for (const { cases, ...at } of targets) {
      const place = [name, at.target, at.part ?? at.status, at.mediaType].filter(Boolean).join(" ");
      for (const [index, { value, ...frozen }] of cases.entries()) {
        yield { id: `${place} #${index}`, contract, at, value, frozen };
      }
    }
  }
}

/** Each begins with the line that `corrections.json` would need. */
function changedVerdicts(contracts, corrected) {
  return [...casesOf(contracts)].flatMap(({ id, contract, at, value, frozen }) => {
    const expected = corrected.get(id) ?? frozen;
    const actual = verdictsOn(library, contract, at, value);
    if (isDeepStrictEqual(actual, expected)) return [];
    return `${encode(id)}: ${encode(actual)}\n    expected ${encode(expected)}\n    for ${encode(value)}`;
  });
}

function expectSameVerdicts(contracts, corrected) {
  const changed = changedVerdicts(contracts, corrected);
  expect(changed.length, `Verdicts changed. See test/released/README.md.\n${changed.slice(0, 50).join("\n")}\n`).toBe(0);
}

function warmUp({ contract, targets }) {
  for (const { target, part, status, mediaType } of targets) {
    for (const unknownKeys of MODES) {
      const schema = library.schemaOf(contract, target, { part, status, mediaType, unknownKeys });
      for (let call = 0; call < WARMING_CALLS; call++) schema.is(null);
    }
  }
}

test("the first release is among those that are checked", () => {
  expect(frozenVersions()).toContain("0.1.0");
});

describe.each(frozenVersions())("release %s", (version) => {
  const corrections = decode(readFrozen(version, "corrections.json"));
  const corrected = new Map(corrections.flatMap(({ verdicts = {} }) => Object.entries(verdicts)));

  test("each contract checks with no error", () => {
    const errors = readContracts(version).flatMap(({ name, contract }) =>
      library
        .checkContract(contract)
        .filter(({ severity }) => severity === "error")
        .map(({ path, message }) => `${name} at ${path.join(" ")}: ${message}`),
    );
    expect(errors).toEqual([]);
  });

  test("the walker gives the same verdicts", () => {
    library.configure({ jit: false });
    expectSameVerdicts(readContracts(version), corrected);
  });

  test.skipIf(forbidsGeneratedCode)("generated code gives the same verdicts", { tags: "long" }, () => {
    library.configure({ jit: true });
    const compile = vi.spyOn(globalThis, "Function");
    onTestFinished(() => compile.mockRestore());
    const contracts = readContracts(version);
    for (const each of contracts) {
      compile.mockClear();
      warmUp(each);
      expect(compile, `code is generated for ${each.name}`).toHaveBeenCalled();
    }
    expectSameVerdicts(contracts, corrected);
  });

  test("each correction has a reason", () => {
    expect(corrections.filter(({ reason }) => !reason?.trim())).toEqual([]);
  });

  test("a correction of anything but a verdict names the test that holds it", () => {
    expect(corrections.filter(({ verdicts, test }) => !verdicts && !existsSync(join(root, `${test}`)))).toEqual([]);
  });

  test("each correction differs from a frozen verdict", () => {
    const frozen = new Map([...casesOf(readContracts(version))].map(({ id, frozen }) => [id, frozen]));
    const isIdle = (id) => !frozen.has(id) || isDeepStrictEqual(frozen.get(id), corrected.get(id));
    expect([...corrected.keys()].filter(isIdle)).toEqual([]);
  });
});
