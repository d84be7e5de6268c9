import { expect, test } from "vitest";
import { compile } from "../support/compile.js";

const USES = `
  const options: ComplianceOptions = { status: 404, strict: true, contract: "api.json" };
  expect(1).toPassCompliance("get", "/users/:id");
  expect(1).not.toPassCompliance("GET:/users/:id", options);
  export const later: Promise<void>[] = [
    expect(Promise.resolve(1)).resolves.toPassCompliance("Get", new URL("http://localhost/users/7"), options),
    mockEndpoint("get", "/users/:id", {}),
    resetEndpointMocks(),
  ];
  expectFullCompliance({ contract: {} });
  // @ts-expect-error
  expect(1).toPassCompliance("GET:/users/:id", { stirct: true });
  // @ts-expect-error
  expect(1).toPassCompliance("get", "/users/:id", { status: "404" });`;
const NAMES = "{ type ComplianceOptions, expectFullCompliance, mockEndpoint, resetEndpointMocks }";

test.each([
  ["vitest", "mts", `import ${NAMES} from "payloadof/vitest"; import { expect } from "vitest";`, ["node"]],
  ["@types/jest", "cts", `import ${NAMES} from "payloadof/jest";`, ["node", "jest"]],
  ["@jest/globals", "cts", `import { expect } from "@jest/globals"; import ${NAMES} from "payloadof/jest";`, ["node"]],
])("the import types the matcher for %s", async (_, extension, head, types) => {
  const options = { types, skipLibCheck: false, target: "esnext" };
  const { errors } = await compile({ [`use.${extension}`]: head + USES }, { options });
  expect(errors).toEqual([]);
});
