import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { goMinor, goVersion } from "../environment.ts";
import { Failure } from "../failure.ts";
import { hasPathPrefix, isFolder, kindOf, pathWithin, shortPath } from "../paths.ts";
import { type Directive, goModError, parseGoMod } from "./gomod.ts";

export interface Module {
  path: string;
  dir: string;
  /** The language version, such as go1.21. */
  goVersion: string;
  /** The paths of the modules that it requires. */
  requires: string[];
}

/** Returns the nearest go.mod in the folder or above it. */
export function findGoMod(dir: string): string | undefined {
  const file = join(dir, "go.mod");
  if (kindOf(file) === "file") return file;
  return dirname(dir) === dir ? undefined : findGoMod(dirname(dir));
}

export function findMainModule(dir: string): Module | undefined {
  const file = findGoMod(dir);
  return file === undefined ? undefined : readModule(file);
}

function readModule(file: string): Module {
  const shown = shortPath(file);
  const directives = parseGoMod(shown, readFileSync(file, "utf8"));
  const single = (verb: string, usage: string): Directive | undefined => {
    const [first, second] = directives.filter((directive) => directive.verb === verb);
    if (second !== undefined) throw goModError(shown, second.line, `repeated ${verb} statement`);
    if (first !== undefined && first.words.length !== 1) throw goModError(shown, first.line, `usage: ${usage}`);
    return first;
  };
  const module = single("module", "module module/path");
  if (module === undefined) {
    throw new Failure(`tsgo: error reading ${shown}: missing module declaration; add a line like "module example/app"`);
  }
  return {
    path: module.words[0],
    dir: dirname(file),
    goVersion: languageVersion(shown, single("go", "go 1.23")),
    requires: directives.filter(({ verb }) => verb === "require").map(({ words }) => words[0]),
  };
}

function languageVersion(file: string, directive: Directive | undefined): string {
  if (directive === undefined) return "go1.16"; // as the modules reference prescribes
  const [version] = directive.words;
  const match = /^([1-9]\d*)\.(0|[1-9]\d*)(\.\d+|[a-z]+\d+)?$/.exec(version);
  if (match === null)
    throw goModError(file, directive.line, `invalid go version '${version}': must match format 1.23.0`);
  if (match[1] !== "1" || Number(match[2]) > goMinor) {
    throw new Failure(`tsgo: ${file} requires go >= ${version} (tsgo implements ${goVersion})`);
  }
  return `go1.${match[2]}`;
}

/** Returns the folder that holds a package of the module, if there is one. */
export function folderInModule(module: Module, path: string): string | undefined {
  if (!hasPathPrefix(path, module.path)) return undefined;
  const dir = join(module.dir, path.slice(module.path.length));
  return isFolder(dir) && pathInModule(module, dir) === path ? dir : undefined;
}

/** Returns the import path of a folder, unless it lies outside the module or in a nested one. */
export function pathInModule(module: Module, dir: string): string | undefined {
  const way = pathWithin(module.dir, dir);
  if (way === undefined || findGoMod(dir) !== join(module.dir, "go.mod")) return undefined;
  return way === "" ? module.path : `${module.path}/${way}`;
}
