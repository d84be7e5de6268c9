const chat = {
  body: { prompt: "string" },
  body_alternatives: { "multipart/form-data": { prompt: "string", image: "file" }, "x-note": 1 },
  payload_shape: { answer: "string" },
  payload_alternatives: { "text/event-stream": { delta: "string" }, "text/plain": "string" },
};

export const wired = {
  "POST:/chat": chat,
  "GET:/prices": {
    query: { ids: { $shape: "number[]", style: "comma" }, items: [{ at: { x: "number" } }] },
    payload_events: { price: { cents: "number" }, done: null },
  },
  config: { style: "brackets" },
};

const withRoute = (route) => ({ "POST:/": route });

/** Wrong contracts, each with the start of its sentence. */
export const miswired: [contract: object, sentence: string][] = [
  [{ config: { style: "form" } }, "'style' needs one of"],
  [withRoute({ status: 204, query: { a: { $shape: "string[]", style: "csv" } } }), "'style' needs one of"],
  [withRoute({ status: 204, query: { a: { b: ["file"] } } }), "'a' needs to hold no file"],
  [withRoute({ status: 204, headers: { a: [["string"], "string"] } }), "'a' needs a scalar or an array of scalars"],
  [withRoute({ ...chat, body_alternatives: "string" }), "'body_alternatives' needs an object"],
  [withRoute({ ...chat, body_alternatives: { "text/plain": "number" } }), "'body' needs a string shape"],
  [withRoute({ ...chat, payload_alternatives: { "image/png": null } }), "A shape is a field string"],
  [withRoute({ ...chat, payload_alternatives: { "text/csv": "strng" } }), "Unknown type 'strng'"],
  [withRoute({ payload_shape: "string", payload_events: { a: null } }), "'payload_events' conflicts with"],
  [withRoute({ payload_events: {} }), "'payload_events' needs an object with a shape"],
  [withRoute({ payload_events: { a: "string:optional" } }), "'optional' needs a field"],
  [withRoute({ status: 204, responses: { 404: { payload_events: { a: "strng" } } } }), "Unknown type 'strng'"],
];

/** Faults that only the parser finds. */
export const miswiredAtRunTime: [contract: object, sentence: string][] = [
  [withRoute({ status: 204, body_alternatives: { "text/plain": "string" } }), "needs a body beside it"],
  [withRoute({ ...chat, payload_alternatives: { "Application/JSON; charset=utf-8": "string" } }), "conflicts with"],
  [withRoute({ ...chat, payload_alternatives: { png: "file" } }), "'png' needs a media type"],
  [withRoute({ payload_events: { "a\nb": null } }), "needs to be a name on one line"],
  [withRoute({ payload_events: { a: null }, payload_type: "application/json" }), "needs the media type"],
];
