// The fewest requirements and checksums with which the main module and its direct dependencies build and test.
import { mainPackagePaths } from "../packages/wildcards.ts";
import { isPruned, minimalRoots } from "./buildlist.ts";
import { type Loaded, reportUnloaded, type Scope } from "./imports.ts";
import { settled } from "./pending.ts";
import { AmbiguousImport, findProvider, rootVersion } from "./providers.ts";
import { directModules, modulesOf, type Packages, type Update } from "./update.ts";
import { compareModules, compareVersions, isGoAtLeast, languageOf, type ModuleVersion, nameOf } from "./versions.ts";
import type { Workspace } from "./workspace.ts";

/** The scope of the pattern `all`. */
export function everything(workspace: Workspace, tests: Scope["tests"]): Scope {
  const tools = workspace.mains.flatMap(({ file }) => file.values("tool"));
  return { roots: () => [...mainPackagePaths(workspace), ...tools], tests };
}

const distinct = (modules: ModuleVersion[]) =>
  [...new Map(modules.map((module) => [nameOf(module), module])).values()].sort(compareModules);

/** Changes the file's syntax, and returns the lines that go.sum is to have. */
export async function tidy(update: Update, options: { goOn: boolean; compatibleWith?: string }): Promise<Set<string>> {
  const { workspace } = update;
  const packages = await update.load(everything(workspace, "core"));
  reportUnloaded(packages, options.goOn);
  const direct = directModules(packages);
  const pruned = isPruned(workspace.goVersion);
  workspace.roots = await settled(() =>
    pruned ? prunedRoots(workspace, packages) : unprunedRoots(workspace, packages, direct),
  );
  update.record(direct);

  const needed = await update.neededSums(packages, isGoAtLeast(workspace.goVersion, "1.21"));
  // By default the Go before the module's own must be able to use go.sum too; Go 1.16 reads the unpruned graph.
  const suitsUnpruned = options.compatibleWith
    ? !isPruned(options.compatibleWith)
    : languageOf(workspace.goVersion) === "1.17";
  return pruned && suitsUnpruned ? new Set([...needed, ...(await update.neededSums(packages, false, false))]) : needed;
}

/**
 * Lists every module of a core package. A module that only the tests of dependencies need is listed
 * if the graph would not select its version anyway; nearer ones come first, since they may bring in the rest.
 */
function prunedRoots(workspace: Workspace, packages: Packages): ModuleVersion[] {
  const core = [...packages.values()].filter(({ isCore }) => isCore);
  const seen = new Set<Loaded>(core);
  let roots = distinct(modulesOf(core));
  let paths = core.flatMap(({ testImports }) => testImports);
  while (paths.length > 0) {
    const level = [...new Set(paths)].flatMap((path) => packages.get(path) ?? []).filter((pkg) => !seen.has(pkg));
    for (const pkg of level) seen.add(pkg);
    const graph = workspace.graph(roots);
    const unselected = modulesOf(level).filter(
      ({ path, version }) => compareVersions(graph.versionOf(path) ?? "none", version) < 0,
    );
    if (unselected.length > 0) roots = distinct([...roots, ...unselected]);
    paths = level.flatMap(({ imports }) => imports);
  }

  // With fewer roots an import may have become ambiguous. Listing its module settles that.
  for (;;) {
    const unlisted = [...packages.values()].filter(
      ({ provider }) => provider && !rootVersion(roots, provider.module.path),
    );
    const settling = modulesOf(unlisted.filter(({ path }) => isAmbiguous(workspace, path, roots)));
    if (settling.length === 0) return roots;
    roots = distinct([...roots, ...settling]);
  }
}

function isAmbiguous(workspace: Workspace, path: string, roots: ModuleVersion[]): boolean {
  try {
    findProvider(workspace, path, roots);
    return false;
  } catch (error) {
    if (error instanceof AmbiguousImport) return true;
    throw error;
  }
}

/** Lists the direct modules, and any other whose version they do not select. */
function unprunedRoots(workspace: Workspace, packages: Packages, direct: Set<string>): ModuleVersion[] {
  const used = distinct(modulesOf([...packages.values()]));
  // A module that might have provided a package must not fall back to a version that does.
  const graph = workspace.graph(used);
  const rivals = [...packages.values()].flatMap(({ provider }) => provider?.rivals ?? []);
  const held = rivals.filter(({ path, version }) => compareVersions(graph.versionOf(path) ?? version, version) < 0);
  return minimalRoots(workspace, [...direct], distinct([...used, ...held]));
}
