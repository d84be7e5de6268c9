import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/**
 * A TCP relay to a port on loopback. After `silence`, it passes on no bytes and no close, as a dead network does.
 * After `mend` new connections work again, and the old ones stay silent.
 */
export async function relayTo(port) {
  const links = [];
  let isSilent = false;
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect({ host: "127.0.0.1", port, allowHalfOpen: true });
    const link = { ends: [near, far], isSilent };
    links.push(link);
    for (const [from, to] of [link.ends, [far, near]]) {
      from.on("data", (chunk) => link.isSilent || to.write(chunk));
      from.on("end", () => link.isSilent || to.end());
      from.on("error", () => link.isSilent || to.destroy());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const end of links.flatMap(({ ends }) => ends)) end.destroy();
    server.close();
  });
  return {
    baseUrl: `http://127.0.0.1:${server.address().port}`,
    links,
    silence() {
      isSilent = true;
      for (const link of links) link.isSilent = true;
    },
    mend() {
      isSilent = false;
    },
  };
}
