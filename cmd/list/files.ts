import { extname } from "node:path";
import { ConstraintError, constraintHolds, nameMatches, type Tags } from "../packages/constraints.ts";
import { type SourceFile, scanFolder } from "../packages/folder.ts";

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

function kindOfFile(file: SourceFile, included: boolean): keyof FolderFiles {
  const extension = extname(file.name);
  if (!included) return extension === ".go" ? "ignoredGo" : "ignoredOther";
  if (extension !== ".go") return extension === ".s" ? "assembly" : "headers";
  if (file.name.endsWith("_test.go")) return file.packageName?.endsWith("_test") ? "externalTest" : "test";
  return file.imports.some(({ path }) => path === "C") ? "cgo" : "go";
}

export const classifyFolder = (dir: string, tags: Tags) =>
  classifyFiles([...scanFolder(dir), ...scanFolder(dir, "tests")], tags);

/** Without tags, as for the files named on a command line, all are included. */
export function classifyFiles(all: SourceFile[], tags?: Tags): FolderFiles {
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
  for (const file of all) files[kindOfFile(file, tags === undefined || isIncluded(file, tags))].push(file);
  return files;
}
