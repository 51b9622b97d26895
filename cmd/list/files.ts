// Sorts all the files of a folder as `list` reports them, tests and excluded files too.
import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { ConstraintError, constraintHolds, nameMatches, type Tags } from "../packages/constraints.ts";
import { type SourceFile, scanFile } from "../packages/folder.ts";
import { kindOf } from "../paths.ts";

export type FolderFiles = Record<
  "go" | "cgo" | "test" | "externalTest" | "ignoredGo" | "assembly" | "headers" | "ignoredOther",
  SourceFile[]
>;

function isIncluded(file: SourceFile, tags: Tags): boolean {
  try {
    return nameMatches(file.name, tags) && (file.constraint === undefined || constraintHolds(file.constraint, tags));
  } catch (error) {
    if (error instanceof ConstraintError) return false; // loading the package reports it
    throw error;
  }
}

function scanAll(dir: string): SourceFile[] {
  const names = readdirSync(dir).filter(
    (name) => /^[^._].*\.(go|s|h)$/.test(name) && kindOf(join(dir, name)) === "file",
  );
  return names.sort().map((name) => scanFile(dir, name));
}

function kindOfFile(file: SourceFile, included: boolean): keyof FolderFiles {
  const extension = extname(file.name);
  if (!included) return extension === ".go" ? "ignoredGo" : "ignoredOther";
  if (extension !== ".go") return extension === ".s" ? "assembly" : "headers";
  if (file.name.endsWith("_test.go")) return file.packageName?.endsWith("_test") ? "externalTest" : "test";
  return file.imports.some(({ path }) => path === "C") ? "cgo" : "go";
}

/** Files named on the command line stand in for the folder's, and are all included. */
export function classifyFolder(dir: string, tags: Tags, named?: SourceFile[]): FolderFiles {
  const files: FolderFiles = {
    go: [],
    cgo: [],
    test: [],
    externalTest: [],
    ignoredGo: [],
    assembly: [],
    headers: [],
    ignoredOther: [],
  };
  for (const file of named ?? scanAll(dir))
    files[kindOfFile(file, named !== undefined || isIncluded(file, tags))].push(file);
  return files;
}
