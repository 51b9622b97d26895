// Bundles the driver into one script.
import { build } from "esbuild";
import { noticesFor } from "./notices.ts";
import { paths, root } from "./paths.ts";
import { writeAtomically } from "./steps.ts";

export interface Bundle {
  script: string;
  /** The licences of all that the script and bin/lib hold. */
  notices: string;
}

export async function bundle(entryPoint: string): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entryPoint],
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs", // it starts sooner than a module does
    supported: { "dynamic-import": false }, // a script with a code cache cannot use it
    minifyWhitespace: true,
    write: false,
    metafile: true,
    define: { "import.meta.url": "importMetaUrl" }, // yargs reads it
    banner: { js: '"use strict";const importMetaUrl=require("node:url").pathToFileURL(__filename).href;' },
  });
  return { script: outputFiles[0].text, notices: noticesFor(Object.keys(metafile.inputs)) };
}

/** Writes the driver as a script for an installed Node, which finds bin/lib beside it. */
export async function writeScript(): Promise<void> {
  const { script, notices } = await bundle("cmd/main.ts");
  writeAtomically(paths.notices, notices);
  writeAtomically(paths.driver, `#!/usr/bin/env node\n${script}`, 0o777);
}
