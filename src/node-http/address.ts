import { once } from "node:events";
import type { Server } from "node:http";
import { systemCodeOf } from "../files/finding.js";

export function portOf(option: number | undefined): number {
  const port = option ?? Number(process.env.API_CONTRACT_PORT || 4000);
  if (Number.isInteger(port) && port >= 0 && port < 65536) return port;
  throw new TypeError(`${option === undefined ? "API_CONTRACT_PORT" : "port"} needs a whole number from 0 to 65535`);
}

/** Resolves to the port that was taken, which for 0 is any free one. */
export async function listenOn(server: Server, port: number, host: string): Promise<number> {
  await once(server.listen(port, host), "listening").catch((cause: unknown) => {
    if (systemCodeOf(cause) !== "EADDRINUSE") throw cause;
    throw new Error(
      `Port ${port} is taken: stop what is using it, or choose another with --port or API_CONTRACT_PORT`,
      { cause },
    );
  });
  const address = server.address();
  return typeof address === "object" && address ? address.port : port;
}
