// Schemas with an `id` that is `readOnly` or `writeOnly`, for the import and for `FromOpenAPI` alike.
import { documentOf, INTEGER, json, object, ref, STRING } from "./documents.js";

const needsId = { required: ["id"] };

export function echoing(schema, mark, openapi = "3.1.0") {
  const id = { ...INTEGER, [mark]: true };
  const schemas = {
    Base: object({ id, name: STRING }, []),
    Strict: object({ id, name: STRING }, ["id"]),
    Plain: object({ id: INTEGER, name: STRING }, ["id"]),
    Id: id,
    NeedsId: needsId,
    Reference: { allOf: [ref("Base"), needsId] },
  };
  const post = { requestBody: { required: true, ...json(schema) }, responses: { 200: json(schema) } };
  return { ...documentOf(schemas, { "/": { post } }), openapi };
}

/** `id` tells whether the field travels on the side that its mark would keep it from. */
export function markedCases(mark) {
  const marked = { properties: { id: { [mark]: true } } };
  const sent = {
    "a later member requires it": ref("Reference"),
    "an earlier member requires it": { allOf: [needsId, ref("Base")] },
    "a named member requires it": { allOf: [ref("Base"), ref("NeedsId")] },
    "a member of a member requires it": { allOf: [ref("Reference"), { description: "A parent" }] },
    "its own schema requires it too": { allOf: [ref("Strict"), needsId] },
    "the schema around the allOf requires it": { allOf: [ref("Base")], ...needsId },
    "a keyword beside the $ref requires it": { ...ref("Base"), ...needsId },
    "the member also describes it": {
      allOf: [ref("Base"), { properties: { id: { description: "Which" } }, ...needsId }],
    },
    "a member declares it anew": { allOf: [ref("Base"), object({ id: INTEGER })] },
    "the schema around the allOf declares it anew": { allOf: [ref("Base")], ...object({ id: INTEGER }) },
    "its mark is behind a $ref": { allOf: [object({ id: ref("Id"), name: STRING }, []), needsId] },
  };
  const hidden = {
    "only its own schema requires it": { allOf: [ref("Strict"), { description: "More" }] },
    "the member that requires it marks it too": { allOf: [ref("Base"), { ...marked, ...needsId }] },
    "an extension adds the mark": { allOf: [ref("Plain"), marked] },
    "the schema around the allOf adds the mark": { allOf: [ref("Plain")], ...marked },
  };
  return [
    ...Object.entries(sent).map(([name, schema]) => ({ name, schema, id: true })),
    ...Object.entries(hidden).map(([name, schema]) => ({ name, schema, id: false })),
    { name: "3.0 ignores what is beside a $ref", schema: { ...ref("Base"), ...needsId }, openapi: "3.0.3", id: false },
  ];
}
