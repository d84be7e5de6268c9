import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { root } from "../support/folder.js";

export const cli = join(root, "dist/cli.js");
export const shop = { dir: join(root, "examples/shop") };

// Node reads any extra certificates at each start, which takes as long as a command does. These call only loopback.
const baseEnv = { ...process.env, API_CONTRACT_PATH: "", NODE_EXTRA_CA_CERTS: "" };

export function node({ dir }, args, { input = "", env = {} } = {}) {
  const options = { cwd: dir, input, env: { ...baseEnv, ...env }, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout: `${stdout}`, stderr: `${stderr}` };
}

export function payloadof(folder, args, options = {}) {
  return node(folder, [cli, ...args.split(" ").filter(Boolean)], options);
}

/** Starts the command without waiting for it. */
export function start({ dir }, args, flags = []) {
  const child = spawn(process.execPath, [...flags, cli, ...args.split(" ")], { cwd: dir, env: baseEnv });
  onTestFinished(() => void child.kill());
  const running = { child, stderr: "" };
  child.stderr.on("data", (chunk) => {
    running.stderr += chunk;
  });
  return running;
}
