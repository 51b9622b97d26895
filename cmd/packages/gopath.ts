// Building without modules, as GO111MODULE=off asks: an import path is a folder below the src of a GOPATH entry.
import { delimiter, join, sep } from "node:path";
import { goVersion } from "../environment.ts";
import { pathWithin } from "../paths.ts";
import { goPath, setting } from "../settings.ts";
import { scanFolder } from "./folder.ts";
import { isSourceFolder } from "./overlay.ts";
import { type Location, PackageError } from "./package.ts";

/** The import path of a folder outside GOPATH is this, then the folder. */
const outsidePrefix = "_/";

function sourceFolders(): string[] {
  const others = setting("GOPATH").split(delimiter).slice(1).filter(Boolean);
  return [goPath(), ...others].map((entry) => join(entry, "src"));
}

export function gopathImportPath(dir: string): string {
  const inside = sourceFolders().find((source) => pathWithin(source, dir));
  return (inside && pathWithin(inside, dir)) ?? outsidePrefix + dir.replaceAll(sep, "/").replace(/^\//, "");
}

export function locateInGopath(path: string): Location {
  const candidates = path.startsWith(outsidePrefix)
    ? [join(sep === "/" ? "/" : "", path.slice(outsidePrefix.length))]
    : sourceFolders().map((source) => join(source, path));
  const dir = candidates.find(isSourceFolder);
  if (dir === undefined) {
    const places = candidates.map((folder) => `\n\t${folder} (from $GOPATH)`).join("");
    throw new PackageError(
      `cannot find package "${path}" in std or in any of:${places}\nGO111MODULE=off ignores go.mod.`,
    );
  }
  return { path, dir, standard: false, goVersion, files: scanFolder(dir) };
}
