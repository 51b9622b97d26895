// Bundles the driver into one script.
import { build } from "esbuild";
import { paths, root } from "./paths.ts";
import { writeAtomically } from "./steps.ts";

export async function bundle(entryPoint: string): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entryPoint],
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs", // it starts sooner than a module does
    supported: { "dynamic-import": false }, // a script with a code cache cannot use it
    minifyWhitespace: true,
    write: false,
    define: { "import.meta.url": "importMetaUrl" }, // yargs reads it
    banner: { js: '"use strict";const importMetaUrl=require("node:url").pathToFileURL(__filename).href;' },
  });
  return outputFiles[0].text;
}

/** Writes the driver as a script for an installed Node, which finds bin/lib beside it. */
export async function writeScript(): Promise<void> {
  writeAtomically(paths.driver, `#!/usr/bin/env node\n${await bundle("cmd/main.ts")}`, 0o777);
}
