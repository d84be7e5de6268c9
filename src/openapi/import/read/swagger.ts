// The library upgrades the frame of the document. Schemas stay where they are behind a `$ref`, since it would lose
// some of their keys, and a warning's pointer has to lead into what the user wrote.
import { upgradeFromTwoToThree } from "@scalar/openapi-upgrader/2.0-to-3.0";
import { isRecord } from "../../../model/records.js";
import { METHODS } from "../../../model/route.js";
import {
  childOf,
  entriesAt,
  type Json,
  type Located,
  listOf,
  nonEmptyText,
  pointerTo,
  referenceTo,
  valueAt,
} from "../../pointer.js";
import { type InputDocument, ORIGIN_KEY } from "./input-document.js";

const refer = (pointer: string): Json => ({ $ref: referenceTo(pointer) });

/** The style for each `collectionFormat` but `multi`. OpenAPI has none for tabs, so that name is made up. */
const JOINING_STYLES = new Map([
  ["ssv", "spaceDelimited"],
  ["pipes", "pipeDelimited"],
  ["tsv", "tabDelimited"],
]);

function styleOfList({ type, collectionFormat, in: place }: Json): Json | undefined {
  if (type !== "array") return undefined;
  const usual = place === "query" || place === "formData" ? "form" : "simple";
  return { style: JOINING_STYLES.get(`${collectionFormat}`) ?? usual, explode: collectionFormat === "multi" };
}

/** Swagger has a response's examples by media type. */
function addExamples(upgraded: unknown, response: Located): void {
  const examples = childOf(response, "examples")?.value ?? {};
  if (!isRecord(upgraded)) return;
  for (const [mediaType, example] of Object.entries(examples)) {
    const media = valueAt(upgraded, ["content", mediaType]);
    if (isRecord(media)) media.example = example;
  }
}

/** A parameter or a header, which in Swagger is also its own schema. */
function prepareParameter({ value, pointer }: Located): Json {
  const { name, required, type, description } = value;
  const place = nonEmptyText(value.in) ?? "nowhere";
  const schema = refer(place === "body" ? pointerTo(pointer, "schema") : pointer);
  return {
    name: typeof name === "number" ? name : nonEmptyText(name),
    in: place,
    required,
    type,
    ...styleOfList(value),
    description,
    schema,
    [ORIGIN_KEY]: pointer,
  };
}

function prepareResponse(response: Located): Json {
  const schema = childOf(response, "schema");
  const headers = entriesAt(response, "headers").map(([name, header]) => [name, prepareParameter(header)]);
  return {
    description: response.value.description,
    schema: schema && refer(schema.pointer),
    headers: Object.fromEntries(headers.reverse()),
    [ORIGIN_KEY]: response.pointer,
  };
}

function upgradeOperation(input: InputDocument, item: Located, operation: Located): unknown {
  const mediaTypes = (key: string): unknown[] | undefined => {
    const types = listOf(operation.value[key] ?? input.root[key]).filter((type) => nonEmptyText(type)?.includes("/"));
    return types.length ? types : undefined;
  };
  const written = [item, operation]
    .flatMap((holder) => entriesAt(holder, "parameters"))
    .flatMap(([, parameter]) => input.follow(parameter) ?? []);
  const parameters = [...new Map(written.map((one) => [JSON.stringify([one.value.in, one.value.name]), one])).values()];
  const responses = entriesAt(operation, "responses").map(([status, response]): [string, Located] => [
    status,
    input.follow(response) ?? response,
  ]);
  const get = {
    ...operation.value,
    consumes: mediaTypes("consumes"),
    produces: mediaTypes("produces"),
    parameters: parameters.map(prepareParameter),
    responses: Object.fromEntries(responses.map(([status, response]) => [status, prepareResponse(response)])),
  };
  const upgraded = valueAt(upgradeFromTwoToThree({ swagger: "2.0", paths: { "/": { get } } }), ["paths", "/", "get"]);
  for (const [status, response] of responses) addExamples(valueAt(upgraded, ["responses", status]), response);
  const body = valueAt(upgraded, ["requestBody"]);
  const fields = parameters.filter(({ value }) => value.in === "formData" && nonEmptyText(value.name));
  if (isRecord(body) && fields.length) {
    // The library keeps only the type of a form's field.
    const properties = Object.fromEntries(fields.map(({ value, pointer }) => [value.name, refer(pointer)]));
    const required = fields.filter(({ value }) => value.required).map(({ value }) => value.name);
    const encoding = Object.fromEntries(fields.map(({ value }) => [value.name, styleOfList(value)]));
    for (const [, media] of entriesAt({ value: body, pointer: "" }, "content")) {
      media.value.schema = { type: "object", properties, required };
      media.value.encoding = encoding;
    }
    body.required = required.length > 0;
  }
  return upgraded;
}

/** An OpenAPI 3.0 document whose `$ref`s lead into the Swagger document of `input`. */
export function upgradeSwagger(input: InputDocument): Json {
  const root = { value: input.root, pointer: "" };
  const { host, basePath, schemes } = input.root;
  const definitions = entriesAt(root, "securityDefinitions").map(([name, { value }]) => [
    name,
    { ...value, flow: nonEmptyText(value.flow) },
  ]);
  const { servers, components } = upgradeFromTwoToThree({
    swagger: "2.0",
    host: nonEmptyText(host),
    basePath: nonEmptyText(basePath),
    schemes: listOf(schemes).filter(nonEmptyText),
    securityDefinitions: Object.fromEntries(definitions),
  });
  const items = entriesAt(root, "paths").map(([path, written]) => {
    const item = input.follow(written) ?? written;
    const operations = METHODS.flatMap((method) => {
      const operation = childOf(item, method.toLowerCase());
      return operation ? [[method.toLowerCase(), upgradeOperation(input, item, operation)]] : [];
    });
    return [path, { ...Object.fromEntries(operations), [ORIGIN_KEY]: item.pointer }];
  });
  return { ...input.root, servers, components, paths: Object.fromEntries(items) };
}
