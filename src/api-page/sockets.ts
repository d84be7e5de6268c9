// The renderer knows only HTTP, so a WebSocket route gets a path of its own, with its messages among its responses.
import { isRecord } from "../model/records.js";
import { freeName, type Node } from "../openapi/export/context.js";
import type { OpenAPIDocument } from "../openapi/export/document.js";
import { nodesIn } from "../openapi/export/nodes.js";
import { ALTERNATES_KEY, MESSAGES_KEY } from "../openapi/extensions.js";

/** What the path of a WebSocket route starts with on the page. */
export const SOCKET_MARK = "WS:";

function withMessages({ [MESSAGES_KEY]: messages, ...operation }: Node): Node {
  const rows = nodesIn(messages).map(([sender, media]) => [
    `${sender} sends`,
    { description: `One message from the ${sender}`, content: { "application/json": media } },
  ]);
  const responses = isRecord(operation.responses) ? operation.responses : {};
  return { ...operation, responses: { ...responses, ...Object.fromEntries(rows) } };
}

export function listSockets(document: OpenAPIDocument): void {
  const paths: OpenAPIDocument["paths"] = {};
  for (const [path, item] of Object.entries(document.paths)) {
    paths[path] = item;
    const operations = [item.get, item[ALTERNATES_KEY]].flat().filter(isRecord);
    for (const socket of operations.filter((operation) => operation[MESSAGES_KEY])) {
      if (socket === item.get) delete item.get;
      paths[freeName(SOCKET_MARK + path, Object.keys(paths))] = { get: withMessages(socket) };
    }
  }
  document.paths = paths;
}
