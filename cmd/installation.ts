import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "./digest.ts";
import { executableSuffix, host } from "./environment.ts";
import { Failure } from "./failure.ts";
import { Library, type LibraryIndex } from "./packages/library.ts";

/** The parts of tsgo that lie outside the driver. */
export interface Installation {
  /** The folder that holds std/ and internal/runtime/. */
  root: string;
  /** The command that runs a plan. */
  toolchain: string[];
  /** The program of internal/tools. */
  tools: string;
  /** Folders of packages compiled ahead of time. */
  prebuilt: string[];
  /** A hash of the toolchain. */
  identity(): string;
  library(): Library;
  /** GOPROXY and GOSUMDB, as far as the build found them. */
  defaults(): Record<string, string>;
}

/** What the build works out once, so that the driver need not on every run. */
export interface Manifest {
  identity: string;
  library: LibraryIndex;
  defaults: Record<string, string>;
}

/** Returns the installation that `npm run build` made. Its folder is sought only when a command needs it. */
export function builtInstallation(findRoot: () => string, os = host.os): Installation {
  let root: string | undefined;
  let manifest: Manifest | undefined;
  const inRoot = (name: string): string => {
    root ??= findRoot();
    return join(root, name);
  };
  const readManifest = (): Manifest => {
    const file = inRoot("manifest.json");
    if (!existsSync(file)) throw new Failure(`tsgo: ${root} is missing or incomplete; run 'npm run build' again`);
    manifest ??= JSON.parse(readFileSync(file, "utf8")) as Manifest;
    return manifest;
  };
  return {
    get root() {
      return inRoot("");
    },
    get toolchain() {
      return [inRoot(`toolchain${executableSuffix(os)}`)];
    },
    get tools() {
      return inRoot(`tools${executableSuffix(os)}`);
    },
    get prebuilt() {
      return [inRoot("pkg")];
    },
    identity: () => readManifest().identity,
    library: () => new Library(inRoot(""), readManifest().library),
    defaults: () => readManifest().defaults,
  };
}

/** Returns an installation that reads std from a checkout. The command's last word is the toolchain's file. */
export function sourceInstallation(root: string, toolchain: string[]): Installation {
  return {
    root,
    toolchain,
    tools: process.env.TSGO_TOOLS || join(root, "bin", "lib", `tools${executableSuffix(host.os)}`),
    prebuilt: [],
    identity: () => digest(readFileSync(toolchain[toolchain.length - 1])),
    library: () => new Library(root),
    defaults: () => ({}),
  };
}
