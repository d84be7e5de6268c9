import { discard } from "../http/abort.js";
import { jsonIn, NOT_JSON } from "../http/json.js";
import type { Encoding } from "../model/media.js";
import { admits, type Shape } from "../model/shape.js";
import { validatorOfShape } from "../validate/validator.js";
import { eventFraming, lineFraming } from "./framing.js";
import { checked, hasType, type Reading, receive } from "./reading.js";
import { readStream } from "./stream.js";

export async function readDeclaredBody(reading: Reading, shape: Shape, encoding: Encoding): Promise<unknown> {
  const { route, response, signal } = reading;
  if (encoding === "none") return discard(response.body);
  if (encoding === "sse") return readStream(route.key, response, signal, eventFraming, eventReader(reading, shape));
  const fromJson = (text: string): unknown => checked(reading, shape, jsonIn(text), text);
  if (encoding === "ndjson") return readStream(route.key, response, signal, lineFraming, fromJson);
  if (encoding === "binary") {
    const blob = await receive(reading, response.blob());
    return !blob.size && admits(shape, "absent") ? undefined : blob;
  }
  const text = await receive(reading, response.text());
  if (!text && admits(shape, "absent")) return undefined;
  return encoding === "json" ? fromJson(text) : checked(reading, shape, text, text);
}

/** JSON if the response says so and it is, else the text. */
export async function readUndeclaredBody(reading: Reading): Promise<unknown> {
  const text = await receive(reading, reading.response.text());
  const json = !text || hasType(reading, /json/i) ? jsonIn(text) : NOT_JSON;
  return json === NOT_JSON ? text : json;
}

/** An event's data is JSON, but many servers send a text event bare, and an empty one to keep the connection open. */
function eventReader(reading: Reading, shape: Shape): (text: string) => unknown {
  const takesText = admits(shape, "string", "enum");
  const takesObjects = admits(shape, "object", "array");
  return (text) => {
    const json = jsonIn(text);
    // A faulty object is reported as one, though its text would pass for a string.
    const isJson = typeof json === "object" && takesObjects;
    const isBare = takesText && !isJson && (json === undefined || !validatorOfShape(shape, "allow").is(json));
    const isFiller = json === undefined && !(takesText && validatorOfShape(shape, "allow").is(text));
    return isFiller ? undefined : checked(reading, shape, isBare ? text : json, text);
  };
}
