import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const env = {
  ...process.env,
  API_CONTRACT_PATH: "",
  NEXT_TELEMETRY_DISABLED: "1",
  DENO_NO_UPDATE_CHECK: "1",
  // Turns off Bun's crash reports.
  DO_NOT_TRACK: "1",
  npm_config_update_notifier: "false",
};

const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

/** Gives a command's standard output, or throws with all that it printed. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** Makes a folder, and installs these packages in it. */
export function createProject(folder, ...packages) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  install(folder, ...packages);
  return folder;
}

/** Copies a package, and installs what its lock file names, with this tarball as its `payloadof`. */
export function installCopy(source, folder, tarball) {
  cpSync(source, folder, { recursive: true });
  install(folder, "--include=dev", tarball);
  return folder;
}

/** Installs that version of Node below `top`, once. */
export function nodeOf(top, version) {
  const folder = join(top, `node-${version}`);
  const node = join(folder, "node_modules/node/bin/node");
  if (!existsSync(node)) createProject(folder, `node@${version}`);
  const found = run(top, node, "--version");
  if (!found.startsWith(`v${version}.`)) throw new Error(`Asked for Node ${version}, and got ${found}`);
  return node;
}

/** Of the packages that a folder has installed, those with a later major release, as arguments to `npm install`. */
export function newerMajors(folder, names) {
  return names.flatMap((name) => {
    const installed = JSON.parse(readFileSync(join(folder, "node_modules", name, "package.json"), "utf8")).version;
    const latest = run(folder, "npm", "view", name, "version").trim();
    return Number.parseInt(latest, 10) > Number.parseInt(installed, 10) ? [`${name}@${latest}`] : [];
  });
}

export function install(folder, ...packages) {
  run(folder, "npm", ...INSTALL, ...packages);
}
