import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "./digest.ts";
import { Failure } from "./failure.ts";
import { Library, type LibraryIndex } from "./packages/library.ts";

/** The parts of tsgo that lie outside the driver. */
export interface Installation {
  /** The folder that holds std/ and internal/runtime/. */
  root: string;
  /** The command that runs a plan. */
  toolchain: string[];
  /** Folders of packages compiled ahead of time. */
  prebuilt: string[];
  /** A hash of the toolchain. */
  identity(): string;
  library(): Library;
}

/** What the build works out once, so that the driver need not on every run. */
export interface Manifest {
  identity: string;
  library: LibraryIndex;
}

/** Returns the installation that `npm run build` left in the folder. */
export function builtInstallation(root: string): Installation {
  let manifest: Manifest | undefined;
  const readManifest = (): Manifest => {
    const file = join(root, "manifest.json");
    if (!existsSync(file)) throw new Failure(`tsgo: ${root} is missing or incomplete; run 'npm run build' again`);
    manifest ??= JSON.parse(readFileSync(file, "utf8")) as Manifest;
    return manifest;
  };
  return {
    root,
    toolchain: [join(root, "toolchain")],
    prebuilt: [join(root, "pkg")],
    identity: () => readManifest().identity,
    library: () => new Library(root, readManifest().library),
  };
}

/** Returns an installation that reads std from a checkout. The command's last word is the toolchain's file. */
export function sourceInstallation(root: string, toolchain: string[]): Installation {
  return {
    root,
    toolchain,
    prebuilt: [],
    identity: () => digest(readFileSync(toolchain[toolchain.length - 1])),
    library: () => new Library(root),
  };
}
