export { loadContract } from "./node/load-contract.js";
