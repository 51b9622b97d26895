// Translates a Go program into one JavaScript file: parse, check what main reaches, emit.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { PackageSource } from "./check/package.ts";
import { Program } from "./check/program.ts";
import { emitProgram } from "./emit/program.ts";
import * as runtime from "./runtime/index.ts";
import { parseFile } from "./syntax/declarations.ts";

export interface Packages {
  isStandard(path: string): boolean;
  /** Returns the Go files of a package, or throws if there is none. */
  files(path: string): string[];
}

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** These twins stand in for their whole package. Any other replaces just the declarations that it has. */
const wholeTwins = new Set("dynamic fmt internal/bytealg iter os reflect runtime sync sync/atomic unsafe".split(" "));

function readPackage(packages: Packages, path: string): PackageSource {
  const folder = join(here("twins"), path);
  const twins = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".go")) : [];
  const files = [
    ...twins.sort().map((name) => join(folder, name)),
    ...(wholeTwins.has(path) ? [] : packages.files(path)),
  ];
  return {
    files: files.map((file) => parseFile(file, readFileSync(file, "latin1"))),
    standard: wholeTwins.has(path) || packages.isStandard(path),
  };
}

function bundleRuntime(): string {
  const { outputFiles } = buildSync({
    entryPoints: [here("runtime/index.ts")],
    absWorkingDir: here("."),
    bundle: true,
    platform: "node",
    format: "iife",
    globalName: "runtime",
    write: false,
  });
  return `${outputFiles[0].text}const { ${Object.keys(runtime).join(", ")} } = runtime;\n`;
}

/** Returns a CommonJS script that runs the main package. */
export function translate(mainPath: string, packages: Packages): string {
  const sources = {
    isStandard: (path: string) => packages.isStandard(path),
    read: (path: string) => readPackage(packages, path),
  };
  const program = new Program(sources, new Set(Object.keys(runtime.natives)));
  const entryPoints = {
    main: program.root(mainPath, "main"),
    newError: program.root("runtime", "newError"),
    describePanic: program.root("runtime", "describePanic"),
  };
  program.checkReached();
  return `"use strict";\n${bundleRuntime()}${emitProgram(program, entryPoints)}`;
}
