// Finds licence texts. Nothing here guesses which licence a text is.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Package } from "../packages/package.ts";
import { kindOf } from "../paths.ts";

export interface Licence {
  /** The name of its file. */
  name: string;
  text: string;
}

/** What covers the library and the runtime, and so every program. The paths hold in a checkout and in an installation. */
export const libraryLicences = ["LICENSE", "std/NOTICES"];

export const licencePattern = /^((un)?licen[cs]e|copying|notice)([-_.][\w.-]+)?$/i;

export function documentsIn(dir: string, kind: RegExp): string[] {
  const isDocument = (name: string) => kind.test(name) && !name.endsWith(".go") && kindOf(join(dir, name)) === "file";
  return readdirSync(dir).filter(isDocument).sort();
}

export const licenceNames = (dir: string) => documentsIn(dir, licencePattern);

export function readLicences(dir: string, names = licenceNames(dir)): Licence[] {
  return names.map((name) => ({ name, text: readFileSync(join(dir, name), "utf8") }));
}

/** Returns the licences at the root of each module that the programs import, by the module's path. */
export function moduleLicences(programs: Iterable<Package>): Map<string, Licence[]> {
  const licences = new Map<string, Licence[]>();
  const reached = new Set(programs);
  for (const { module, path, dir, imports } of reached) {
    for (const imported of imports.values()) reached.add(imported);
    if (module === undefined || licences.has(module.path)) continue;
    const wayUp = path.slice(module.path.length).replace(/[^/]+/g, ".."); // holds in a vendor folder too
    licences.set(module.path, readLicences(join(dir, wayUp)));
  }
  return licences;
}
