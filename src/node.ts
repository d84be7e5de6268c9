export { toNodeListener } from "./node/listener.js";
export { loadContract } from "./node/load-contract.js";
