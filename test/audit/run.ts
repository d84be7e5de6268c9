import { Readable } from "node:stream";
import { createAudit } from "../../src/audit/audit.js";
import { failuresOf } from "../../src/audit/outcome.js";
import { readCalls } from "../../src/files/traffic/read-calls.js";
import { modelOf } from "../../src/grammar/model.js";
import { harOf } from "../support/har.js";

export const contract = {
  config: {
    serializers: { Pet: { id: "number:int", name: "string" } },
    security_schemes: { key: { type: "apiKey", in: "query", name: "k" } },
    responses: { 503: { payload_shape: "unknown" } },
  },
  "GET:/pets": { query: { "limit?": "number:int:max{10}" }, payload_shape: "Pet[]" },
  "GET:/pets/:id": {
    params: { id: "number:int" },
    payload_shape: "Pet",
    responses: { 404: { payload_shape: { title: "string" } } },
  },
  "POST:/pets": { body: { name: "string" }, status: 201, payload_shape: "Pet" },
  "DELETE:/pets/:id": { status: 204, security: ["key"] },
};

export const pet = { id: 1, name: "Rex" };
export const call = (changes = {}) => ({ method: "GET", url: "/pets/1", status: 200, payload: pet, ...changes });

export async function auditChunks(chunks, { file = "calls.ndjson", contract: source = contract, ...options } = {}) {
  const audit = createAudit(modelOf(source), options);
  await readCalls(Readable.from(chunks), file, audit.add);
  const report = audit.finish();
  const faults = report.violations.map(({ path, code }) => `${path.join(".")} ${code}`);
  return { ...report, faults, status: failuresOf(report, options.minCoverage)[0]?.status ?? 0 };
}

/** A string is a line as it is. */
export function auditLog(calls, options = {}) {
  const lines = calls.map((each) => (typeof each === "string" ? each : JSON.stringify(each)));
  return auditChunks([Buffer.from(lines.join("\n"))], options);
}

export function auditHar(entries, options = {}) {
  return auditChunks([Buffer.from(JSON.stringify(harOf(...entries), null, 2))], { file: "a.har", ...options });
}
