// The tracker on createHandler, where toOpenAPI makes the document from the contract: node payloadof.mjs PORT
import { createServer } from "node:http";
import { toNodeListener } from "../../../dist/node.js";
import { fromOpenAPI, toOpenAPI } from "../../../dist/openapi.js";
import { createHandler } from "../../../dist/server.js";
import { document } from "../document.mjs";
import * as store from "./store.mjs";

const { contract } = fromOpenAPI(document);

const handler = createHandler(
  contract,
  {
    "GET:/me": ({ auth }) => ({ payload: auth }),
    "GET:/members": ({ query }) => ({ payload: store.listMembers(query) }),
    "POST:/members": ({ body }) => ({ payload: store.createMember(body) }),
    "GET:/members/:id": ({ params }) => ({ payload: store.getMember(params.id) }),
    "PATCH:/members/:id": ({ params, body }) => ({ payload: store.changeMember(params.id, body) }),
    "DELETE:/members/:id": ({ params }) => ({ payload: store.deleteMember(params.id) }),
    "GET:/tasks": ({ query }) => ({ payload: store.listTasks(query) }),
    "POST:/tasks": ({ body }) => ({ payload: store.createTask(body) }),
    "GET:/tasks/:id": ({ params }) => ({ payload: store.getTask(params.id) }),
    "PUT:/tasks/:id": ({ params, body }) => ({ payload: store.replaceTask(params.id, body) }),
    "DELETE:/tasks/:id": ({ params }) => ({ payload: store.deleteTask(params.id) }),
  },
  {
    authenticate: { token: (token) => token === store.TOKEN && store.getMember(1) },
    onRefusal: ({ status, detail }) => ({ status, payload: { message: detail } }),
    onError: ({ message, status = 500 }) => Response.json({ message }, { status }),
  },
);

const withDocument = (request) =>
  request.url.endsWith("/openapi.json") ? Response.json(toOpenAPI(contract)) : handler(request);

createServer(toNodeListener(withDocument)).listen(Number(process.argv[2]), "127.0.0.1");
