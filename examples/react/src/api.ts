import { createClient } from "payloadof/client";
import { createQueries } from "payloadof/query";
import { contract } from "../contract.js";

export const api = createClient(contract, { baseUrl: import.meta.env.VITE_API_URL, timeout: 10_000 });
export const queries = createQueries(api);
