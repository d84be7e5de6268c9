export { toFastifyPlugin } from "./node/fastify.js";
