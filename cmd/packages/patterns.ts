// The operands of a command: a list of files, or import paths and folders with `...` wildcards.
import { basename, dirname, isAbsolute, resolve, sep } from "node:path";
import { goVersion } from "../environment.ts";
import { isFolder, isRelative, kindOf, pathWithin } from "../paths.ts";
import { type Finder, noGoMod } from "./finder.ts";
import { scanFile, walkFolders } from "./folder.ts";
import { fileListPath, NoFilesError, type Package, PackageError, selectFiles } from "./package.ts";

export const isGoFile = (operand: string) => operand.endsWith(".go") && !isFolder(operand);

const isFolderPattern = (pattern: string) => isRelative(pattern) || isAbsolute(pattern);

/** Returns the packages that the operands name, each once. */
export function matchOperands(finder: Finder, operands: string[]): Package[] {
  // An import path may end in .go too, but then no such file exists and it starts with a host's name.
  const namesFile = (operand: string) =>
    isGoFile(operand) && (kindOf(operand) === "file" || !/^\w+\..*\//.test(operand));
  if (operands.some(namesFile)) return [fileList(finder, operands)];
  return [...new Set((operands.length > 0 ? operands : ["."]).flatMap((pattern) => expand(finder, pattern)))];
}

/** Reports whether a pattern covers a package. */
export function patternMatches(pattern: string, { path, dir, standard }: Pick<Package, "path" | "dir" | "standard">) {
  if (pattern === "all") return true;
  if (pattern === "std") return standard;
  if (!isFolderPattern(pattern)) return wildcard(pattern).test(path);
  return wildcard(resolve(pattern).replaceAll(sep, "/")).test(dir.replaceAll(sep, "/"));
}

function wildcard(pattern: string): RegExp {
  const literals = pattern.split("...").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${literals.join(".*").replace(/\/\.\*$/, "(/.*)?")}$`, "s"); // x/... matches x too
}

function expand(finder: Finder, pattern: string): Package[] {
  if (pattern === "unsafe") return [];
  if (!pattern.includes("...") && pattern !== "std" && pattern !== "all") {
    return [finder.find(isFolderPattern(pattern) ? finder.pathOf(resolve(pattern)) : pattern.replace(/\/+$/, ""))];
  }
  const packages = candidates(finder, pattern).flatMap((path) => {
    try {
      return [finder.find(path)];
    } catch (error) {
      if (error instanceof NoFilesError) return [];
      throw error;
    }
  });
  if (packages.length === 0) console.error(`tsgo: warning: "${pattern}" matched no packages`);
  return packages;
}

/** Returns the import paths that a wildcard covers. */
function candidates(finder: Finder, pattern: string): string[] {
  const { library, module } = finder;
  const below = (root: string) =>
    walkFolders(root)
      .map((dir) => ({ path: finder.pathOf(dir), dir, standard: false }))
      .filter((folder) => patternMatches(pattern, folder) && isSourceFolder(folder.dir))
      .map(({ path }) => path);
  const isSourceFolder = (dir: string) => {
    const path = library.pathOf(dir);
    return path === undefined || library.files(path) !== undefined;
  };
  if (isFolderPattern(pattern)) {
    const root = resolve(dirname(`${pattern.slice(0, pattern.indexOf("..."))}x`));
    if (!isFolder(root)) throw new PackageError(`pattern ${pattern}: stat ${root}: directory not found`);
    return below(root);
  }
  if (pattern === "all") {
    if (module === undefined) throw new PackageError(`tsgo: ${noGoMod}`);
    return below(module.dir);
  }
  const standard = library
    .paths()
    .filter((path) => patternMatches(pattern, { path, dir: "", standard: true }) && library.files(path) !== undefined);
  return module === undefined || pattern === "std" ? standard : [...standard, ...below(module.dir)];
}

function fileList(finder: Finder, operands: string[]): Package {
  const dir = resolve(dirname(operands[0]));
  for (const operand of operands) {
    if (!isGoFile(operand)) throw new PackageError(`named files must be .go files: ${operand}`);
    if (kindOf(operand) !== "file") throw new PackageError(`stat ${operand}: no such file or directory`);
    if (resolve(dirname(operand)) !== dir) {
      throw new PackageError(
        `named files must all be in one directory; have ${dirname(operands[0])} and ${dirname(operand)}`,
      );
    }
  }
  const names = [...new Set(operands.map((operand) => basename(operand)))].filter((name) => !name.endsWith("_test.go"));
  const { module } = finder;
  return selectFiles({
    path: fileListPath,
    dir,
    standard: false,
    goVersion: module !== undefined && pathWithin(module.dir, dir) !== undefined ? module.goVersion : goVersion,
    files: names.sort().map((name) => scanFile(dir, name)),
  });
}
