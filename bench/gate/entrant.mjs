// One Express app, behind the checker that is named: node entrant.mjs NAME PORT
import express from "express";
import { toNodeListener } from "../../dist/node.js";
import { toOpenAPI } from "../../dist/openapi.js";
import { createGate } from "../../dist/server.js";
import { contract, pets } from "./api.mjs";

const [name, port] = process.argv.slice(2);
const gateOf = (responses) => toNodeListener(createGate(contract, { responses, onViolation() {} }));

/** Each has its parser where its manual puts it. */
const LAYERS = {
  express: () => [express.json()],
  payloadof: () => [gateOf("enforce"), express.json()],
  "payloadof-report": () => [gateOf("report"), express.json()],
  async "express-openapi-validator"() {
    const { middleware } = await import("express-openapi-validator");
    return [express.json(), middleware({ apiSpec: toOpenAPI(contract), validateResponses: true })];
  },
};

const app = express().use(await LAYERS[name]());
// Team 0 answers wrongly, which shows whether answers are checked.
const asTeamHas = ({ params }, pet) => (`${params.team}` === "0" ? { ...pet, age: -1 } : pet);
app.post("/teams/:team/pets", (req, res) => res.json(asTeamHas(req, req.body)));
app.get("/teams/:team/pets", (req, res) => res.json(pets.slice(0, req.query.limit).map((pet) => asTeamHas(req, pet))));
app.use((error, _req, res, _next) => res.status(error.status ?? 500).json({ message: error.message }));
app.listen(port, "127.0.0.1");
