// Brings the main module's requirements in line with what it imports, and writes them back.
import { join } from "node:path";
import { goRelease } from "../environment.ts";
import { Failure } from "../failure.ts";
import { readIfExists, writeAtomically } from "../files.ts";
import { isOverlaid, readSourceIfExists } from "../packages/overlay.ts";
import { shortPath } from "../paths.ts";
import { moduleCacheFolder } from "../settings.ts";
import { isPruned, minimalRoots } from "./buildlist.ts";
import { withLock } from "./fetch/lock.ts";
import { NotFound } from "./fetch/source.ts";
import { isInMain, type Loaded, loadImports, type Scope } from "./imports.ts";
import { type ModFile, replacementOf } from "./modfile.ts";
import { prefixesOf } from "./names.ts";
import { remembered, settled } from "./pending.ts";
import { rootVersion } from "./providers.ts";
import { Queries } from "./query.ts";
import { setRequirements } from "./requirelines.ts";
import { goModKey, zipKey } from "./sums.ts";
import { compareModules, compareVersions, isCanonical, isGoAtLeast, type ModuleVersion, nameOf } from "./versions.ts";
import { requireImplemented, Workspace } from "./workspace.ts";

export type Packages = Map<string, Loaded>;

export const modulesOf = (packages: Loaded[]) =>
  packages.flatMap(({ provider }) =>
    provider === undefined || provider.module.version === "" ? [] : [provider.module],
  );

/** Returns the paths of the modules that a main module imports itself. */
export function directModules(packages: Packages): Set<string> {
  const imported = [...packages.values()].filter(isInMain).flatMap((pkg) => [...pkg.imports, ...pkg.testImports]);
  return new Set(modulesOf(imported.flatMap((path) => packages.get(path) ?? [])).map(({ path }) => path));
}

const sameModules = (a: ModuleVersion[], b: ModuleVersion[]) => a.map(nameOf).join() === b.map(nameOf).join();

/** A main module whose go.mod is being changed. */
export class Update {
  readonly workspace: Workspace;
  readonly queries: Queries;
  readonly file: ModFile;
  private readonly providers = new Map<string, Promise<ModuleVersion | Failure>>();

  private constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.queries = new Queries(workspace);
    this.file = workspace.main.file;
  }

  /** Opens the module that holds the folder. It resolves any branch or commit that stands for a version. */
  static async begin(dir: string): Promise<Update> {
    const draft = new Update(Workspace.findModule(dir, "mod"));
    const { file, queries } = draft;
    const versioned = [
      ...[...file.lines("require"), ...file.lines("exclude")].map(({ words }) => words),
      ...file
        .lines("replace")
        .filter((line) => replacementOf(line).new.version !== "")
        .map(({ words }) => words),
    ];
    for (const words of versioned.filter((words) => !isCanonical(words[words.length - 1]))) {
      words[words.length - 1] = await queries.resolve(words[words.length - 2], words[words.length - 1]);
    }
    const update = new Update(new Workspace(draft.workspace.mains, undefined, "mod"));
    if (file.value("go") === undefined) await update.setGoVersion(goRelease);
    return update;
  }

  /** A module that becomes pruned must list all that it had selected. */
  async setGoVersion(version: string): Promise<void> {
    const { workspace, file } = this;
    requireImplemented("go.mod", version);
    if (isPruned(version) && !isPruned(workspace.goVersion))
      workspace.roots = await settled(() => workspace.graph().buildList());
    file.set("go", version);
    file.remove(
      "toolchain",
      ({ words: [name] }) => name !== "default" && isGoAtLeast(version, name.replace(/^go|-.*/g, "")),
    );
  }

  /** Adds requirements, then raises each requirement, and the go line, to what the graph selects. */
  async require(added: ModuleVersion[], listed = added): Promise<void> {
    const { workspace } = this;
    const paths = [...workspace.roots, ...listed].map(({ path }) => path);
    if (added.length > 0) workspace.roots = [...workspace.roots, ...added].sort(compareModules);
    for (let previous: ModuleVersion[] = []; !sameModules(previous, workspace.roots); ) {
      previous = workspace.roots;
      const graph = await settled(() => workspace.graph());
      workspace.roots = isPruned(workspace.goVersion)
        ? graph.buildList().filter(({ path }) => rootVersion(previous, path) !== undefined)
        : await settled(() => minimalRoots(workspace, paths, graph.buildList()));
      const demanding = graph.mostDemanding();
      if (demanding !== undefined && !isGoAtLeast(workspace.goVersion, demanding.goVersion)) {
        requireImplemented(`module ${nameOf(demanding.module)}`, demanding.goVersion);
        await this.setGoVersion(demanding.goVersion);
      }
    }
  }

  /** Loads packages, and requires modules until every import is provided or known not to be. */
  async load(scope: Scope): Promise<Packages> {
    const { workspace } = this;
    await this.require([]);
    for (;;) {
      const packages = await loadImports(workspace, scope);
      const direct = directModules(packages);
      const core = modulesOf([...packages.values()].filter(({ isCore }) => isCore));
      const unlisted = core.filter(({ path }) => {
        return rootVersion(workspace.roots, path) === undefined && (isPruned(workspace.goVersion) || direct.has(path));
      });
      const added = unlisted.length > 0 ? unlisted : await this.findMissing(packages);
      if (added.length === 0) return packages;
      await this.require(added);
    }
  }

  private async findMissing(packages: Packages): Promise<ModuleVersion[]> {
    const graph = await settled(() => this.workspace.graph());
    const missing = [...packages.values()].filter(({ provider, failure }) => !provider && !failure);
    const found = await Promise.all(
      missing.map(({ path }) => remembered(this.providers, path, () => this.lookFor(path))),
    );
    return missing.flatMap((pkg, index) => {
      const module = found[index];
      if (module instanceof Failure) {
        pkg.failure = module;
      } else if (compareVersions(graph.versionOf(module.path) ?? "none", module.version) >= 0) {
        pkg.failure = new Failure(
          `it is in ${nameOf(module)}, but not in the selected version ${graph.versionOf(module.path)}`,
        );
      } else {
        console.error(`tsgo: found ${pkg.path} in ${module.path} ${module.version}`);
        return [module];
      }
      return [];
    });
  }

  private async lookFor(path: string): Promise<ModuleVersion | Failure> {
    const isReplaced = prefixesOf(path).some((prefix) =>
      this.workspace.allReplacements().some(({ old }) => old.path === prefix),
    );
    if (!path.split("/")[0].includes(".") && !isReplaced) return new Failure(`package ${path} is not in std`);
    try {
      return await this.queries.providerOfImport(path);
    } catch (error) {
      if (!(error instanceof NotFound)) throw error;
      return new Failure(`cannot find module providing package ${path}: ${error.message}`);
    }
  }

  /** Returns the lines of go.sum that loading these packages takes, and makes sure that each is known. */
  async neededSums(
    packages: Packages,
    withProviders = true,
    pruned = isPruned(this.workspace.goVersion),
  ): Promise<Set<string>> {
    const { workspace } = this;
    const graph = await settled(() => workspace.graph(workspace.roots, pruned));
    const zips = [...packages.values()].flatMap(({ path, provider }) => {
      const isListed =
        pruned &&
        provider !== undefined &&
        (rootVersion(workspace.roots, provider.module.path) ?? "") === provider.module.version;
      return prefixesOf(path).flatMap((prefix) => {
        const version = isListed ? rootVersion(workspace.roots, prefix) : graph.versionOf(prefix);
        return version === undefined ? [] : [{ path: prefix, version }];
      });
    });
    const goMods = [
      ...[...graph.loaded.values()].map(({ module }) => module),
      ...(withProviders ? modulesOf([...packages.values()]) : []),
    ];
    await Promise.all([
      ...zips.map((module) => settled(() => workspace.folderOf(module))),
      ...goMods.map((module) => settled(() => workspace.goModOf(module))),
    ]);
    const sourceOf = (module: ModuleVersion) => workspace.sourceOf(module);
    return new Set([...zips.map(sourceOf).map(zipKey), ...goMods.map(sourceOf).map(goModKey)]);
  }

  /** Puts the requirements into the file's syntax. */
  record(direct: Set<string>): void {
    setRequirements(
      this.file,
      this.workspace.roots.map((root) => ({ ...root, indirect: !direct.has(root.path) })),
    );
  }

  /** Saves what a command that saw only some packages has added. A file that means the same is left as it is. */
  async save(packages: Packages): Promise<void> {
    const { file, workspace } = this;
    const marked = file.requirements.filter(({ indirect }) => !indirect).map(({ path }) => path);
    const direct = new Set([...marked, ...directModules(packages)]);
    const isSame =
      sameModules(file.requirements.sort(compareModules), workspace.roots) && direct.size === marked.length;
    if (!isSame) this.record(direct);
    const needed = await this.neededSums(packages);
    for (const module of workspace.graph().buildList()) needed.add(zipKey(workspace.sourceOf(module)));
    await saveSums(workspace, (key) => needed.has(key));
    if (file.isEdited) await saveModFile(file);
  }
}

/** Runs an update of go.mod or go.sum under the lock that the go command takes for its own. */
function exclusively(file: string, action: () => void): Promise<void> {
  if (isOverlaid(file))
    throw new Failure(`tsgo: updates to ${shortPath(file)} needed, but it is part of the overlay; save it first`);
  return withLock(join(moduleCacheFolder(), "cache", "lock"), action);
}

/** go.sum goes first: with sums to spare a module still builds, if we die before go.mod. */
export async function saveSums({ sums }: Workspace, isNeeded: (key: string) => boolean, trim = false): Promise<void> {
  const { file } = sums;
  const isCurrent = () => file === undefined || sums.format(isNeeded, trim) === (readSourceIfExists(file) ?? "");
  if (file !== undefined && !isCurrent())
    await exclusively(file, () => writeAtomically(file, sums.format(isNeeded, trim)));
}

export async function saveModFile(file: ModFile): Promise<void> {
  const text = file.format();
  if (text === file.original) return;
  await exclusively(file.name, () => {
    const current = readIfExists(file.name) ?? "";
    if (current !== file.original && current !== text)
      throw new Failure(`tsgo: ${shortPath(file.name)} changed meanwhile; try again`);
    writeAtomically(file.name, text);
  });
}
