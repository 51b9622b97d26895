// The import paths that a pattern covers. It may throw Pending.
import { dirname, isAbsolute, resolve, sep } from "node:path";
import { isGoAtLeast, type ModuleVersion } from "../modules/versions.ts";
import type { Workspace } from "../modules/workspace.ts";
import { hasPathPrefix, isRelative, pathWithin } from "../paths.ts";
import { type Finder, joinPath } from "./finder.ts";
import { walkFolders } from "./folder.ts";
import { isSourceFolder, sourceNames } from "./overlay.ts";
import { PackageError } from "./package.ts";

export const isFolderPattern = (pattern: string) => isRelative(pattern) || isAbsolute(pattern);

export const isWildcard = (pattern: string) =>
  pattern.includes("...") || ["std", "all", "work", "tool"].includes(pattern);

export function wildcard(pattern: string): RegExp {
  const literals = pattern.split("...").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${literals.join(".*").replace(/\/\.\*$/, "(/.*)?")}$`, "s"); // x/... matches x too
}

const slashed = (path: string) => path.replaceAll(sep, "/");

export const folderMatches = (pattern: string, dir: string) => wildcard(slashed(resolve(pattern))).test(slashed(dir));

/** Returns the folders with Go files, less those that a main module's ignore lines name. */
export function packageFolders(workspace: Workspace, root: string): string[] {
  const main = workspace.mainHolding(root);
  const ignored =
    main?.file
      .values("ignore")
      .map((path) => (isRelative(path) ? `\0${path.slice(1)}/` : `/${path}/`).replace(/\/+/g, "/")) ?? [];
  const isIgnored = (dir: string) => ignored.some((part) => `\0/${pathWithin(main?.dir ?? root, dir)}/`.includes(part));
  return walkFolders(root, isIgnored).filter((dir) => sourceNames(dir).some((name) => /^[^._].*\.go$/.test(name)));
}

function pathsInModule(workspace: Workspace, module: ModuleVersion): string[] {
  const root = workspace.folderOf(module);
  return packageFolders(workspace, root).map((dir) => joinPath(module.path, pathWithin(root, dir) ?? ""));
}

export function mainPackagePaths(workspace: Workspace): string[] {
  const mains = workspace.work ? workspace.mains : [workspace.main];
  return mains.flatMap(({ path }) => pathsInModule(workspace, { path, version: "" }));
}

/** Reports whether a module may hold a package that the pattern covers. */
export function mayHoldMatch(pattern: string, { path }: ModuleVersion): boolean {
  const literal = pattern.split("...")[0];
  return path.startsWith(literal) || hasPathPrefix(literal, path);
}

export function wildcardPaths(finder: Finder, pattern: string): string[] {
  const { library, workspace, vendor } = finder;
  const tools = () => workspace.mains.flatMap(({ file }) => file.values("tool"));
  if (pattern === "tool") return tools();
  if (pattern === "work") return mainPackagePaths(workspace);
  if (pattern === "all") return [...mainPackagePaths(workspace), ...tools()];
  if (isFolderPattern(pattern)) return pathsBelow(finder, pattern);
  const matcher = wildcard(pattern === "std" ? "..." : pattern);
  const standard = library.paths().filter((path) => matcher.test(path) && library.files(path) !== undefined);
  if (pattern === "std") return standard;
  const isSelfContained =
    vendor !== undefined || (isGoAtLeast(workspace.goVersion, "1.17") && workspace.roots.length === 0);
  const modules = isSelfContained ? workspace.mains.map(({ path }) => ({ path, version: "" })) : workspace.buildList();
  const paths = modules
    .filter((module) => mayHoldMatch(pattern, module))
    .flatMap((module) => pathsInModule(workspace, module));
  const vendored = vendor?.modules.flatMap(({ packages }) => packages) ?? [];
  return [...standard, ...[...paths, ...vendored].filter((path) => matcher.test(path)).sort()];
}

function pathsBelow(finder: Finder, pattern: string): string[] {
  const { library, workspace } = finder;
  const root = resolve(dirname(`${pattern.slice(0, pattern.indexOf("..."))}x`));
  if (!isSourceFolder(root)) throw new PackageError(`pattern ${pattern}: stat ${root}: directory not found`);
  finder.pathOf(root); // fails outside the main modules
  const paths = packageFolders(workspace, root).flatMap((dir) =>
    folderMatches(pattern, dir) ? [[dir, finder.pathOf(dir)]] : [],
  );
  return paths
    .filter(([dir, path]) => library.pathOf(dir) === undefined || library.files(path))
    .map(([, path]) => path);
}
