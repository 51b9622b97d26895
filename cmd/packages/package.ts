import { join } from "node:path";
import { Failure } from "../failure.ts";
import type { ModuleVersion } from "../modules/versions.ts";
import { shortPath } from "../paths.ts";
import { ConstraintError, constraintHolds, nameMatches, type Tags } from "./constraints.ts";
import type { SourceFile } from "./folder.ts";

/** Where a package is, before its files are chosen. */
export interface Location {
  path: string;
  dir: string;
  standard: boolean;
  /** Absent for std and for a list of files. A main module has the version "". */
  module?: ModuleVersion;
  goVersion: string;
  files: SourceFile[];
}

/** A package, with the files that belong to this build. */
export interface Package extends Omit<Location, "files"> {
  name: string;
  /** Set on a package named main that its tests import. */
  imported?: true;
  goFiles: SourceFile[];
  asmFiles: SourceFile[];
  headers: SourceFile[];
  /** Filled in when the graph is loaded. It leaves out unsafe. */
  imports: Map<string, Package>;
}

/** The import path of a package given as a list of files. */
export const fileListPath = "command-line-arguments";

/** Why a package cannot be loaded. Whoever knows the importer adds it. */
export class PackageError extends Failure {}

/** A folder that holds no package for this build, which a wildcard passes over. */
export class NoFilesError extends PackageError {}

/** Chooses the files that the tags allow. Without tags, as for a list of files, it takes them all. */
export function selectFiles({ files, ...location }: Location, tags?: Tags): Package {
  const chosen = files.filter((file) => tags === undefined || belongs(location.dir, file, tags));
  const withExtension = (extension: string) => chosen.filter(({ name }) => name.endsWith(extension));
  const goFiles = withExtension(".go").filter((file) => !file.imports.some(({ path }) => path === "C"));
  if (goFiles.length === 0) throw new NoFilesError(whyEmpty(location.dir, files, withExtension(".go")));

  const [first, ...others] = goFiles.filter((file) => file.packageName !== undefined);
  const stranger = others.find((file) => file.packageName !== first.packageName);
  if (stranger !== undefined) {
    const [one, other] = [first, stranger].map((file) => `${file.packageName} (${file.name})`);
    throw new PackageError(`found packages ${one} and ${other} in ${location.dir}`);
  }
  // With no package clause at all, any name will do: the toolchain stops at the syntax error.
  const name = first?.packageName ?? "main";
  return {
    ...location,
    name,
    goFiles,
    asmFiles: withExtension(".s"),
    headers: withExtension(".h"),
    imports: new Map(),
  };
}

export function belongs(dir: string, file: SourceFile, tags: Tags): boolean {
  if (file.name.endsWith(".h")) return true;
  try {
    return nameMatches(file.name, tags) && (file.constraint === undefined || constraintHolds(file.constraint, tags));
  } catch (error) {
    if (!(error instanceof ConstraintError)) throw error;
    throw new PackageError(`${shortPath(join(dir, file.name))}: parsing //go:build line: ${error.message}`);
  }
}

function whyEmpty(dir: string, all: SourceFile[], cgoFiles: SourceFile[]): string {
  if (cgoFiles.length > 0) return `all Go files in ${dir} need cgo, which tsgo does not support`;
  if (all.some(({ name }) => name.endsWith(".go"))) return `build constraints exclude all Go files in ${dir}`;
  return `no Go files in ${dir}`;
}
