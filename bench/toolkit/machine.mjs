import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";

const PACKAGES = { faker: "@faker-js/faker", "zod/mini": "zod" };

/** Nothing for a baseline that is no package, such as plain interfaces. */
export function versionOf(library) {
  const manifest = `node_modules/${PACKAGES[library] ?? library}/package.json`;
  const places = library === "payloadof" ? ["../../package.json"] : [`../${manifest}`, `../../${manifest}`];
  const found = places.map((place) => new URL(place, import.meta.url)).find((url) => existsSync(url));
  return found && JSON.parse(readFileSync(found, "utf8")).version;
}

export function describeMachine(libraries, tools = []) {
  const hardware = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const versions = [...libraries, ...tools].filter(versionOf).map((name) => `${name} ${versionOf(name)}`);
  return `Measured on ${hardware}, ${process.platform} ${process.arch}, Node ${process.versions.node}, with ${versions.join(", ")}.`;
}
