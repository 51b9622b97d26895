// The layout of the module cache, which is the go command's: https://go.dev/ref/mod#module-cache
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { readIfExists } from "../files.ts";
import { isFolder, kindOf } from "../paths.ts";
import { moduleCacheFolder } from "../settings.ts";
import { escapeCase, modulePathProblem } from "./names.ts";
import { isCanonical, type ModuleVersion, nameOf } from "./versions.ts";

/** Every path and version comes through here before it becomes a file's name. */
function escaped(module: ModuleVersion): ModuleVersion {
  const problem = modulePathProblem(module.path);
  if (problem !== undefined) throw new Failure(`malformed module path "${module.path}": ${problem}`);
  if (!isCanonical(module.version)) {
    throw new Failure(`${nameOf(module)}: version is not of the form v1.2.3; to resolve it:\n\ttsgo mod tidy`);
  }
  return { path: escapeCase(module.path), version: escapeCase(module.version) };
}

export const downloadFolder = () => join(moduleCacheFolder(), "cache", "download");

export function cachedFile(
  module: ModuleVersion,
  extension: "info" | "mod" | "zip" | "ziphash" | "lock" | "partial",
): string {
  const { path, version } = escaped(module);
  return join(downloadFolder(), path, "@v", `${version}.${extension}`);
}

export const extractedFolder = (module: ModuleVersion) => join(moduleCacheFolder(), nameOf(escaped(module)));

/** Returns the hash of a module that is extracted in full. The go command marks one that it has not finished. */
export function extractedHash(module: ModuleVersion): string | undefined {
  if (!isFolder(extractedFolder(module)) || kindOf(cachedFile(module, "partial")) !== "missing") return undefined;
  return readIfExists(cachedFile(module, "ziphash"))?.trim() || undefined;
}
