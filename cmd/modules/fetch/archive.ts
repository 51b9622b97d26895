// Module zip files: https://go.dev/ref/mod#zip-files
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { Failure } from "../../failure.ts";
import { filePathProblem, prefixesOf } from "../names.ts";
import { hashFiles } from "../sums.ts";
import { type ModuleVersion, nameOf } from "../versions.ts";
import { sizeLimits } from "./source.ts";

/** The entries of a zip, by their full names. A folder's ends in a slash. */
export type Archive = Record<string, Uint8Array>;

/** Checks the whole table of contents before it inflates anything; no entry inflates past its stated size. */
export function readArchive(module: ModuleVersion, zip: Uint8Array): Archive {
  try {
    unzipSync(zip, { filter: entryChecker(`${nameOf(module)}/`) });
    return unzipSync(zip);
  } catch (error) {
    throw new Failure(`${nameOf(module)}: invalid zip file: ${(error as Error).message}`);
  }
}

function entryChecker(prefix: string): (entry: UnzipFileInfo) => false {
  const seen = new Map<string, { path: string; isFolder: boolean }>();
  let total = 0;
  return ({ name, originalSize, size, compression }) => {
    const fail = (cause: string) => new Error(`${JSON.stringify(name)}: ${cause}`);
    if (!name.startsWith(prefix)) throw fail(`path does not have prefix "${prefix}"`);
    if (name === prefix) return false;
    const own = name.slice(prefix.length).replace(/\/$/, "");
    const problem = filePathProblem(own);
    if (problem !== undefined) throw fail(`malformed file path: ${problem}`);
    for (const path of prefixesOf(own)) {
      const isFolder = path !== own || name.endsWith("/");
      const key = path.toUpperCase().toLowerCase();
      const earlier = seen.get(key);
      if (earlier !== undefined && earlier.path !== path)
        throw fail(`case-insensitive file name collision with "${earlier.path}"`);
      if (earlier !== undefined && !(earlier.isFolder && isFolder)) throw fail(`multiple entries for "${path}"`);
      seen.set(key, { path, isFolder });
    }
    if (/(^|\/)go\.mod$/i.test(own) && own !== "go.mod" && !name.endsWith("/"))
      throw fail("go.mod file not in module root directory");
    const length = compression === 0 ? Math.max(size, originalSize) : originalSize;
    const limit = own === "go.mod" ? sizeLimits.goMod : own === "LICENSE" ? sizeLimits.license : sizeLimits.zip;
    total += length;
    if (length > limit || total > sizeLimits.zip) throw fail(`content is larger than the limit of ${limit} bytes`);
    return false;
  };
}

export const hashArchive = (archive: Archive) => hashFiles(Object.keys(archive), (name) => archive[name]);

export function writeArchive(module: ModuleVersion, archive: Archive, folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(archive)) {
    if (name.endsWith("/")) continue;
    const file = join(folder, name.slice(nameOf(module).length));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { mode: 0o444, flag: "wx" });
  }
}
