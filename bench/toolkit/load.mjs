// Requests a second on loopback. The load comes from bare sockets, since on two cores a full HTTP client would be the
// slowest part.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { median, rotate } from "./processes.mjs";

const CONNECTIONS = 10;

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts `program` with `commandFor(port)`, and waits for its first answer to `path`, which took `startUp` ms. */
export async function startServer(commandFor, path = "/", stderr = "inherit", program = process.execPath) {
  const port = await freePort();
  const started = performance.now();
  const command = commandFor(port).map((word) => (word instanceof URL ? fileURLToPath(word) : `${word}`));
  const child = spawn(program, command, { stdio: ["ignore", "ignore", stderr] });
  const url = `http://127.0.0.1:${port}`;
  while (
    !(await fetch(url + path).then(
      (response) => response.text().then(() => true),
      () => false,
    ))
  ) {
    if (child.exitCode !== null || performance.now() - started > 30_000) {
      child.kill();
      throw new Error(`${command.join(" ")} did not start.`);
    }
    await sleep(3);
  }
  return { port, url, pid: child.pid, startUp: performance.now() - started, stop: () => child.kill() };
}

/** Sends `requestAt(index)` until `isDone(sent)`, and gives the number answered. Any other status is an error. */
export async function load(port, requestAt, status, isDone) {
  let sent = 0;
  const run = (resolve, reject) => {
    const socket = connect(port, "127.0.0.1").setNoDelay().setEncoding("latin1").on("error", reject);
    const next = () => (isDone(sent) ? resolve(socket.destroy()) : socket.write(requestAt(sent++)));
    let text = "";
    socket.on("connect", next).on("data", (chunk) => {
      text += chunk;
      const bodyAt = text.indexOf("\r\n\r\n") + 4;
      const length = /content-length: (\d+)/i.exec(text)?.[1];
      if (bodyAt < 4 || (length ? text.length < bodyAt + Number(length) : !text.endsWith("0\r\n\r\n"))) return;
      if (!text.startsWith(`HTTP/1.1 ${status}`)) return reject(new Error(text), socket.destroy());
      text = "";
      next();
    });
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise(run)));
  return sent;
}

/** The rates of each of `{ [name]: server }`, one for each round of turns after a warm-up. Times are in milliseconds. */
export async function ratesInTurns(servers, requestAt, status, { warmUp, rounds, turn }) {
  let offset = 0;
  async function slice(name, milliseconds) {
    const start = performance.now();
    const isDone = () => performance.now() - start > milliseconds;
    const sent = await load(servers[name].port, (index) => requestAt(offset + index), status, isDone);
    offset += sent;
    return (sent / (performance.now() - start)) * 1000;
  }
  const names = Object.keys(servers);
  for (const name of names) await slice(name, warmUp);
  const rates = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const name of rotate(names, round)) rates[name].push(await slice(name, turn));
  return rates;
}

/** The median rate of each server. */
export async function requestRates(servers, requestAt, status, { quick }) {
  const timing = { warmUp: quick ? 500 : 1500, rounds: quick ? 2 : 5, turn: 400 };
  const rates = await ratesInTurns(servers, requestAt, status, timing);
  return Object.fromEntries(Object.entries(rates).map(([name, turns]) => [name, median(turns)]));
}
