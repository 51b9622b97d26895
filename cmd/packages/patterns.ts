// The operands of a command: a list of files, or import paths and folders with `...` wildcards.
import { basename, dirname, resolve } from "node:path";
import { goVersion } from "../environment.ts";
import { languageOf } from "../modules/versions.ts";
import type { Finder } from "./finder.ts";
import { scanFile } from "./folder.ts";
import { isSourceFolder, sourceKind } from "./overlay.ts";
import { fileListPath, type Location, NoFilesError, type Package, PackageError, selectFiles } from "./package.ts";
import { folderMatches, isFolderPattern, isWildcard, wildcard, wildcardPaths } from "./wildcards.ts";

export const isGoFile = (operand: string) => operand.endsWith(".go") && !isSourceFolder(operand);

/** An import path may end in .go too, but then no such file exists and it starts with a host's name. */
export function isFileList(operands: string[]): boolean {
  return operands.some(
    (operand) => isGoFile(operand) && (sourceKind(operand) === "file" || !/^\w+\..*\//.test(operand)),
  );
}

/** Returns the packages that the operands name, each once. It may throw Pending. */
export function matchOperands(finder: Finder, operands: string[]): Package[] {
  if (isFileList(operands)) return [fileList(finder, operands)];
  return [...new Set((operands.length > 0 ? operands : ["."]).flatMap((pattern) => expand(finder, pattern)))];
}

/** Reports whether a pattern covers a package. */
export function patternMatches(pattern: string, { path, dir, standard, module }: Package): boolean {
  if (pattern === "all") return true;
  if (pattern === "std") return standard;
  if (pattern === "work") return module?.version === "";
  return isFolderPattern(pattern) ? folderMatches(pattern, dir) : wildcard(pattern).test(path);
}

/** Returns the import paths that one operand names. It may throw Pending. */
export function patternPaths(finder: Finder, pattern: string): string[] {
  if (isWildcard(pattern)) return wildcardPaths(finder, pattern);
  if (isFolderPattern(pattern)) return [finder.pathOf(resolve(pattern))];
  if (pattern.includes("@")) throw new PackageError(`package ${pattern}: only get, install and run take a version`);
  return pattern === "unsafe" ? [] : [pattern.replace(/\/+$/, "")];
}

function expand(finder: Finder, pattern: string): Package[] {
  const packages = patternPaths(finder, pattern).flatMap((path) => {
    try {
      return [finder.find(path)];
    } catch (error) {
      if (error instanceof NoFilesError && isWildcard(pattern)) return [];
      throw error;
    }
  });
  if (packages.length === 0 && isWildcard(pattern)) console.error(`tsgo: warning: "${pattern}" matched no packages`);
  return packages;
}

function fileList(finder: Finder, operands: string[]): Package {
  const location = fileListLocation(finder, operands);
  return selectFiles({ ...location, files: location.files.filter(({ name }) => !name.endsWith("_test.go")) });
}

/** Returns the named files, tests among them. */
export function fileListLocation(finder: Finder, operands: string[]): Location {
  const dir = resolve(dirname(operands[0]));
  for (const operand of operands) {
    if (!isGoFile(operand)) throw new PackageError(`named files must be .go files: ${operand}`);
    if (sourceKind(operand) !== "file") throw new PackageError(`stat ${operand}: no such file or directory`);
    if (resolve(dirname(operand)) !== dir) {
      throw new PackageError(
        `named files must all be in one directory; have ${dirname(operands[0])} and ${dirname(operand)}`,
      );
    }
  }
  const names = [...new Set(operands.map((operand) => basename(operand)))];
  const main = finder.workspace.mainHolding(dir);
  return {
    path: fileListPath,
    dir,
    standard: false,
    goVersion: main === undefined ? goVersion : `go${languageOf(main.file.goVersion)}`,
    files: names.sort().map((name) => scanFile(dir, name)),
  };
}
