import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { scratchFile } from "./scratch.mjs";

/** Bundles a module for browsers. Gives its sizes in bytes, the files that have code in it, and its exports. */
export async function bundle(name, source) {
  const { outputFiles, metafile } = await build({
    entryPoints: [scratchFile(`${name}.mjs`, source)],
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    target: "es2022",
    metafile: true,
    write: false,
  });
  const [{ contents, text }] = outputFiles;
  const [{ inputs }] = Object.values(metafile.outputs);
  return {
    minified: contents.length,
    gzipped: gzipSync(contents, { level: 9 }).length,
    files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
    exports: await import(pathToFileURL(scratchFile(`${name}.bundle.mjs`, text))),
  };
}
