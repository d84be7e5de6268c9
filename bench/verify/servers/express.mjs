// The tracker on Express, where express-openapi-validator enforces the document: node express.mjs PORT
import express from "express";
import { middleware } from "express-openapi-validator";
import { document } from "../document.mjs";
import * as store from "./store.mjs";

const token = (request) => request.headers.authorization === `Bearer ${store.TOKEN}`;
const idOf = (request) => Number(request.params.id);

const app = express();
app.get("/openapi.json", (_, response) => response.json(document));
app.use(express.json());
app.use(middleware({ apiSpec: structuredClone(document), validateSecurity: { handlers: { token } } }));

app.get("/me", (_, response) => response.json(store.showMember(store.getMember(1))));
app
  .route("/members")
  .get((request, response) => response.json(store.listMembers(request.query)))
  .post((request, response) => response.status(201).json(store.showMember(store.createMember(request.body))));
app
  .route("/members/:id")
  .get((request, response) => response.json(store.showMember(store.getMember(idOf(request)))))
  .patch((request, response) => response.json(store.showMember(store.changeMember(idOf(request), request.body))))
  .delete((request, response) => {
    store.deleteMember(idOf(request));
    response.sendStatus(204);
  });
app
  .route("/tasks")
  .get((request, response) => response.json(store.listTasks(request.query)))
  .post((request, response) => response.status(201).json(store.createTask(request.body)));
app
  .route("/tasks/:id")
  .get((request, response) => response.json(store.getTask(idOf(request))))
  .put((request, response) => response.json(store.replaceTask(idOf(request), request.body)))
  .delete((request, response) => {
    store.deleteTask(idOf(request));
    response.sendStatus(204);
  });

app.use((error, _request, response, _next) => response.status(error.status ?? 500).json({ message: error.message }));
app.listen(Number(process.argv[2]), "127.0.0.1");
