// Adds, upgrades, downgrades and removes requirements: https://go.dev/ref/mod#go-get
import { goRelease } from "../environment.ts";
import { Failure } from "../failure.ts";
import { Finder } from "../packages/finder.ts";
import type { Library } from "../packages/library.ts";
import { patternPaths } from "../packages/patterns.ts";
import { isStandardPath } from "../packages/standard.ts";
import { isFolderPattern, isWildcard, mayHoldMatch, wildcard } from "../packages/wildcards.ts";
import { hasPathPrefix } from "../paths.ts";
import { isPruned, minimalRoots } from "./buildlist.ts";
import { NotFound } from "./fetch/source.ts";
import { reportUnloaded, type Scope } from "./imports.ts";
import { settled } from "./pending.ts";
import { findProvider, packageFolder, rootVersion } from "./providers.ts";
import { zipKey } from "./sums.ts";
import { modulesOf, type Packages, type Update } from "./update.ts";
import { compareModules, compareVersions, isGoAtLeast, isGoVersion, type ModuleVersion, nameOf } from "./versions.ts";
import { requireImplemented } from "./workspace.ts";

export interface GetOptions {
  /** The query for the dependencies of the named packages, if they are to be upgraded. */
  upgrade?: "upgrade" | "patch";
  withTests: boolean;
  asTools: boolean;
}

export class Get {
  private readonly update: Update;
  private readonly options: GetOptions;
  private readonly finder: Finder;
  /** The versions that the operands ask for, which nothing else may raise. "none" removes a module. */
  private readonly asked = new Map<string, string>();
  /** The patterns whose packages must build afterwards. */
  private readonly patterns: string[] = [];
  private selected = new Map<string, string>();
  private goLimit: string | undefined;

  constructor(update: Update, library: Library, options: GetOptions) {
    this.update = update;
    this.options = options;
    this.finder = new Finder(library, update.workspace, new Set());
  }

  async run(operands: string[]): Promise<void> {
    const { update, options } = this;
    const { workspace, file } = update;
    const [listedBefore, goBefore] = [file.requirements, file.value("go")];
    await update.require([]);
    this.selected = new Map(
      workspace
        .graph()
        .buildList()
        .map(({ path, version }) => [path, version]),
    );
    for (const operand of operands) await this.resolve(operand);
    await this.applyAsked();

    const scope: Scope = {
      roots: () => this.patterns.flatMap((pattern) => patternPaths(this.finder, pattern)),
      tests: options.withTests ? "roots" : this.patterns.includes("all") ? "main" : "none",
    };
    let packages = await update.load(scope);
    while (await this.upgrade(packages)) packages = await update.load(scope);
    reportUnloaded(packages);
    for (const [path, version] of this.asked) {
      const selected = workspace.graph().versionOf(path) ?? "none";
      if (selected !== version)
        throw new Failure(`tsgo: the packages named need ${path}@${selected}, not ${path}@${version}`);
    }
    for (const path of options.asTools ? await settled(scope.roots) : []) file.add("tool", [path]);
    await this.fetchSuccessors();
    await update.save(packages);
    await this.warn();
    if (goBefore !== file.value("go"))
      console.error(describeChange("go", goBefore, file.value("go"), !isGoAtLeast(goBefore ?? "1.0", file.goVersion)));
    this.report(listedBefore);
  }

  private ask({ path, version }: ModuleVersion): void {
    const earlier = this.asked.get(path) ?? version;
    if (earlier !== version)
      throw new Failure(`tsgo: conflicting versions for module ${path}: ${earlier} and ${version}`);
    this.asked.set(path, version);
  }

  private async resolve(operand: string): Promise<void> {
    const { workspace, queries, file } = this.update;
    const [pattern, written] = operand.split(/@(.*)/s);
    if (written === "") throw new Failure(`tsgo: ${operand}: invalid module version syntax`);
    const query = written ?? this.options.upgrade ?? "upgrade";
    const currentOf = (path: string) => this.selected.get(path);
    if (pattern === "go" || pattern === "toolchain") return this.resolveGo(pattern, query);
    if (query === "none" && this.options.asTools)
      return file.remove("tool", ({ words }) => wildcard(pattern).test(words[0]));
    if (isStandardPath(pattern) || pattern === "work" || (await this.isOwn(pattern))) {
      if (!/^(upgrade|patch)$/.test(query))
        throw new Failure(`tsgo: can't request version "${query}" of ${pattern}, which is no dependency`);
      this.patterns.push(pattern);
      return;
    }
    const matching = isWildcard(pattern) ? await this.selectedMatching(pattern) : [];
    if (query === "none") {
      for (const path of isWildcard(pattern) ? matching : [pattern]) this.ask({ path, version: "none" });
    } else if (matching.length > 0 || pattern === "all" || pattern === "tool") {
      const versions = await Promise.all(matching.map((path) => queries.resolve(path, query, currentOf(path))));
      for (const [index, path] of matching.entries()) this.ask({ path, version: versions[index] });
      this.patterns.push(pattern);
    } else {
      const path = pattern.replace(/\/[^/]*\.\.\..*/, "");
      const module = await queries.provider(path, query, true, currentOf).catch((error: unknown) => {
        throw error instanceof Failure ? new Failure(`tsgo: ${error.message}`) : error;
      });
      this.ask(module);
      if (isWildcard(pattern) || (await settled(() => packageFolder(workspace, module, path))))
        this.patterns.push(pattern);
    }
  }

  /** Reports whether the pattern names packages of the main module. */
  private async isOwn(pattern: string): Promise<boolean> {
    const { workspace } = this.update;
    if (isFolderPattern(pattern)) return true;
    if (!hasPathPrefix(pattern, workspace.main.path)) return false;
    return (
      pattern === workspace.main.path ||
      isWildcard(pattern) ||
      (await settled(() => findProvider(workspace, pattern)))?.module.version === ""
    );
  }

  /** Returns the paths of the selected modules that a wildcard reaches. */
  private async selectedMatching(pattern: string): Promise<string[]> {
    if (pattern.includes("..."))
      return [...this.selected.keys()].filter((path) => mayHoldMatch(pattern, { path, version: "" }));
    const packages = await this.update.load({
      roots: () => patternPaths(this.finder, pattern),
      tests: pattern === "all" ? "main" : "none",
    });
    const named =
      pattern === "tool"
        ? this.update.file.values("tool").flatMap((path) => packages.get(path) ?? [])
        : [...packages.values()];
    return [...new Set(modulesOf(named).map(({ path }) => path))];
  }

  private async resolveGo(name: "go" | "toolchain", query: string): Promise<void> {
    const { update } = this;
    if (name === "toolchain" && query === "none") return update.file.remove("toolchain");
    const written = /^(latest|upgrade|patch)$/.test(query) ? goRelease : query.replace(/^go/, "");
    if (!isGoVersion(written)) throw new Failure(`tsgo: ${name}@${query}: invalid go version`);
    const version = /^\d+\.\d+$/.test(written) && isGoAtLeast(written, "1.21") ? `${written}.0` : written;
    requireImplemented(`${name}@${query}`, version);
    if (name === "toolchain") return update.file.set("toolchain", `go${version}`);
    this.goLimit = version;
    await update.setGoVersion(version);
  }

  /** Says what requiring the module would raise above the versions asked for. */
  private async conflictOf(module: ModuleVersion): Promise<string | undefined> {
    const graph = await settled(() => this.update.workspace.graph([module]));
    for (const [path, version] of this.asked) {
      const needed = graph.versionOf(path) ?? "none";
      if (compareVersions(needed, version) > 0)
        return `${nameOf(module)} requires ${path}@${needed}, not ${path}@${version}`;
    }
    const needed = graph.mostDemanding()?.goVersion;
    const isTooNew = needed !== undefined && this.goLimit !== undefined && !isGoAtLeast(this.goLimit, needed);
    return isTooNew ? `${nameOf(module)} requires go@${needed}, not go@${this.goLimit}` : undefined;
  }

  /** Returns this version if it has no conflict, or else the highest earlier one that has none. */
  private async highestFitting(module: ModuleVersion): Promise<ModuleVersion[]> {
    if ((await this.conflictOf(module)) === undefined) return [module];
    const earlier = (await this.update.queries.available(module.path)).filter(
      (version) => compareVersions(version, module.version) < 0,
    );
    return earlier.length === 0 ? [] : this.highestFitting({ path: module.path, version: earlier[earlier.length - 1] });
  }

  private async applyAsked(): Promise<void> {
    const { workspace } = this.update;
    const wanted = [...this.asked]
      .map(([path, version]) => ({ path, version }))
      .filter(({ version }) => version !== "none");
    for (const conflict of await Promise.all(wanted.map((module) => this.conflictOf(module)))) {
      if (conflict !== undefined) throw new Failure(`tsgo: ${conflict}`);
    }
    // Whatever was selected stays, as far as it can, even if only a version that now goes had asked for it.
    const pruned = isPruned(workspace.goVersion);
    const others = (pruned ? workspace.roots : await settled(() => workspace.graph().buildList())).filter(
      ({ path }) => !this.asked.has(path),
    );
    const kept = [...wanted, ...(await Promise.all(others.map((module) => this.highestFitting(module)))).flat()].sort(
      compareModules,
    );
    const paths = [...workspace.roots, ...wanted].map(({ path }) => path);
    workspace.roots = pruned ? kept : await settled(() => minimalRoots(workspace, paths, kept));
    await this.update.require([]);
  }

  /** Upgrades the modules of the loaded packages, and reports whether any changed. */
  private async upgrade(packages: Packages): Promise<boolean> {
    const { upgrade } = this.options;
    if (upgrade === undefined) return false;
    const candidates = modulesOf([...packages.values()]).filter(({ path }) => !this.asked.has(path));
    const upgrades = await Promise.all(
      candidates.map(async ({ path, version }) => {
        const newest = await this.update.queries.resolve(path, upgrade, version).catch((error: unknown) => {
          return error instanceof NotFound ? version : Promise.reject(error);
        });
        return (await this.highestFitting({ path, version: newest })).filter(
          (module) => compareVersions(module.version, version) > 0,
        );
      }),
    );
    await this.update.require(upgrades.flat());
    return upgrades.flat().length > 0;
  }

  /** A module whose code had a checksum gets one at its new version too, so that what built before still does. */
  private async fetchSuccessors(): Promise<void> {
    const { workspace } = this.update;
    const successors = workspace
      .graph()
      .buildList()
      .filter(({ path, version }) => {
        const before = this.selected.get(path) ?? version;
        return before !== version && workspace.sums.isRecorded(zipKey(workspace.sourceOf({ path, version: before })));
      });
    await Promise.all(successors.map((module) => settled(() => workspace.folderOf(module))));
  }

  /** A warning is not worth failing for, so a server that does not answer is ignored. */
  private async warn(): Promise<void> {
    const { queries } = this.update;
    for (const [path, version] of [...this.asked].filter(([, version]) => version !== "none")) {
      try {
        const deprecation = (await queries.latestGoMod(path))?.deprecation;
        const retraction = await queries.retractionOf({ path, version });
        const firstLine = (text: string) =>
          text
            .split("\n")[0]
            .replace(/\p{Cc}/gu, "")
            .slice(0, 500);
        if (deprecation !== undefined) console.error(`tsgo: module ${path} is deprecated: ${firstLine(deprecation)}`);
        if (retraction === undefined) continue;
        console.error(
          `tsgo: warning: ${path}@${version}: retracted by module author${retraction.rationale && `: ${firstLine(retraction.rationale)}`}`,
        );
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
      }
    }
  }

  private report(listedBefore: ModuleVersion[]): void {
    const { workspace } = this.update;
    const paths = new Set([...listedBefore, ...workspace.roots].map(({ path }) => path));
    for (const path of [...paths].sort()) {
      const [before, after] = [
        this.selected.get(path) ?? rootVersion(listedBefore, path),
        workspace.graph().versionOf(path),
      ];
      if (before !== after)
        console.error(describeChange(path, before, after, compareVersions(before ?? "", after ?? "") < 0));
    }
  }
}

function describeChange(path: string, before: string | undefined, after: string | undefined, isUp: boolean): string {
  if (before === undefined) return `tsgo: added ${path} ${after}`;
  if (after === undefined) return `tsgo: removed ${path} ${before}`;
  return `tsgo: ${isUp ? "upgraded" : "downgraded"} ${path} ${before} => ${after}`;
}
