// Finds the module that provides a package: https://go.dev/ref/mod#resolve-pkg-mod
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { isSourceFolder, sourceNames } from "../packages/overlay.ts";
import { isPruned } from "./buildlist.ts";
import { importPathProblem, prefixesOf } from "./names.ts";
import { compareVersions, isGoAtLeast, type ModuleVersion, nameOf } from "./versions.ts";
import { findGoMod, type Workspace } from "./workspace.ts";

export interface Provider {
  module: ModuleVersion;
  /** The package's folder. */
  dir: string;
  /** The other modules that had to be searched, since their paths are prefixes of the package's too. */
  rivals: ModuleVersion[];
}

export class AmbiguousImport extends Failure {}

/** Returns a package's folder, if the module has Go files there. It may throw Pending. */
export function packageFolder(workspace: Workspace, module: ModuleVersion, path: string): string | undefined {
  const root = workspace.folderOf(module);
  const dir = join(root, path.slice(module.path.length));
  if (!isSourceFolder(dir) || !sourceNames(dir).some((name) => name.endsWith(".go"))) return undefined;
  const isNested = workspace.sourceOf(module).version === "" && findGoMod(dir) !== findGoMod(root);
  return isNested ? undefined : dir;
}

function search(
  workspace: Workspace,
  path: string,
  versionOf: (path: string) => string | undefined,
): Provider | undefined {
  const candidates = prefixesOf(path).flatMap((prefix) => {
    const version = workspace.isMain(prefix) ? "" : versionOf(prefix);
    return version === undefined ? [] : [{ path: prefix, version }];
  });
  const found = candidates.flatMap((module) => {
    const dir = packageFolder(workspace, module, path);
    return dir === undefined ? [] : [{ module, dir, rivals: candidates.filter((other) => other !== module) }];
  });
  if (found.length < 2) return found[0];
  const places = found.reverse().map(({ module, dir }) => `\n\t${nameOf(module).replace("@", " ")} (${dir})`);
  throw new AmbiguousImport(`ambiguous import: found package ${path} in multiple modules:${places.join("")}`);
}

export const rootVersion = (roots: ModuleVersion[], path: string) =>
  roots.findLast((root) => root.path === path)?.version;

/** A pruned module's own requirements are searched first, which mostly saves loading the graph. It may throw Pending. */
export function findProvider(workspace: Workspace, path: string, roots = workspace.roots): Provider | undefined {
  if (importPathProblem(path) !== undefined && !prefixesOf(path).some((prefix) => workspace.isMain(prefix)))
    return undefined;
  const isLazy = workspace.work === undefined && isPruned(workspace.goVersion);
  const listed = isLazy ? search(workspace, path, (prefix) => rootVersion(roots, prefix)) : undefined;
  return listed ?? search(workspace, path, (prefix) => workspace.graph(roots).versionOf(prefix));
}

const updatesNeeded = (cause: string) =>
  new Failure(`tsgo: updates to go.mod needed (${cause}); to update it:\n\ttsgo mod tidy`);

/** Refuses to use a module if go.mod does not tell the truth about it or its requirements. It may throw Pending. */
export function requireConsistent(workspace: Workspace, module: ModuleVersion): void {
  if (module.version === "" || workspace.work !== undefined || workspace.mains.length === 0) return;
  const { roots, goVersion } = workspace;
  const summary = workspace.summaryOf(module);
  if (isPruned(goVersion) && rootVersion(roots, module.path) === undefined) {
    throw updatesNeeded(`it does not list ${module.path}`);
  }
  for (const required of [module, ...summary.requires]) {
    const listed = rootVersion(roots, required.path);
    if (listed !== undefined && compareVersions(listed, required.version) < 0 && !workspace.isMain(required.path)) {
      throw updatesNeeded(`it lists ${required.path} ${listed}, but ${required.version} is required`);
    }
  }
  if (isGoAtLeast(summary.goVersion, "1.21") && !isGoAtLeast(goVersion, summary.goVersion)) {
    throw updatesNeeded(`${nameOf(module)} requires go >= ${summary.goVersion}`);
  }
}
