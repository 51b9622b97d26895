// Version queries: https://go.dev/ref/mod#version-queries
import { Failure } from "../failure.ts";
import { hasPathPrefix } from "../paths.ts";
import { cachedFile } from "./cache.ts";
import { NotFound } from "./fetch/source.ts";
import { ModFile, type Retraction } from "./modfile.ts";
import { majorOfPath, majorVersionProblem, modulePathProblem, prefixesOf } from "./names.ts";
import { remembered, settled } from "./pending.ts";
import { packageFolder } from "./providers.ts";
import {
  canonicalVersion,
  compactTime,
  compareVersions,
  isCanonical,
  isIncompatible,
  isPrerelease,
  isPseudoVersion,
  type ModuleVersion,
  majorMinorOf,
  nameOf,
  pseudoVersion,
  pseudoVersionParts,
} from "./versions.ts";
import type { Workspace } from "./workspace.ts";

/** Which versions a query accepts, and whether it wants the lowest or the highest of them. */
interface Range {
  accepts(version: string): boolean;
  lowest?: boolean;
}

function rangeOf(query: string, current: string | undefined): Range | undefined {
  const notBelowCurrent = (version: string) => compareVersions(version, current ?? "none") >= 0;
  if (query === "latest") return { accepts: () => true };
  if (query === "upgrade" || (query === "patch" && current === undefined)) return { accepts: notBelowCurrent };
  if (query === "patch") {
    return { accepts: (version) => notBelowCurrent(version) && majorMinorOf(version) === majorMinorOf(current ?? "") };
  }
  if (/^v\d+(\.\d+)?$/.test(query)) {
    return { accepts: (version) => version.startsWith(`${query}.`) && compareVersions(version, query) >= 0 };
  }
  const [, direction, orEqual, bound] = /^([<>])(=?)(.*)$/.exec(query) ?? [];
  if (direction === undefined) return undefined;
  if (canonicalVersion(bound) === "") throw new Failure(`invalid semantic version "${bound}" in range "${query}"`);
  const lowest = direction === ">";
  return { lowest, accepts: (version) => (lowest ? 1 : -1) * compareVersions(version, bound) >= (orEqual ? 0 : 1) };
}

/** Releases come before pre-releases. */
function best(versions: string[], lowest = false): string | undefined {
  const releases = versions.filter((version) => !isPrerelease(version));
  return (releases.length > 0 ? releases : versions).at(lowest ? 0 : -1);
}

function unlessNotFound<T>(otherwise: T): (error: unknown) => T {
  return (error) => {
    if (error instanceof NotFound) return otherwise;
    throw error;
  };
}

export class Queries {
  private readonly workspace: Workspace;
  private readonly latestGoMods = new Map<string, Promise<ModFile | undefined>>();

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  private replacedVersions(path: string): string[] {
    const lines = this.workspace.allReplacements().filter(({ old }) => old.path === path);
    return lines.map(
      ({ old }) => old.version || pseudoVersion(majorOfPath(path) || "v0", undefined, "00010101000000", "0".repeat(12)),
    );
  }

  /** Returns the tagged versions in order, retracted and excluded ones too. */
  async listed(path: string): Promise<string[]> {
    const replaced = this.replacedVersions(path);
    const listing = (await this.workspace.downloader()).versions(path);
    const versions = await (replaced.length > 0 ? listing.catch(unlessNotFound([])) : listing);
    const isUsable = (version: string) =>
      isCanonical(version) && !isPseudoVersion(version) && !majorVersionProblem({ path, version });
    return [...new Set([...versions, ...replaced])].filter(isUsable).sort(compareVersions);
  }

  /** Returns the tagged versions that are neither retracted nor excluded. */
  async available(path: string): Promise<string[]> {
    const versions = await this.listed(path);
    const allowed = await Promise.all(versions.map((version) => this.isAllowed({ path, version })));
    return versions.filter((_, index) => allowed[index]);
  }

  private async goMod(module: ModuleVersion): Promise<ModFile> {
    const source = this.workspace.sourceOf(module);
    if (source.version === "") return this.workspace.goModOf(module);
    await (await this.workspace.downloader()).goMod(source);
    return ModFile.read(cachedFile(source, "mod"), "dependency");
  }

  /** Leaves out the +incompatible versions of a module that has since adopted a go.mod. */
  private async compatible(path: string, versions: string[]): Promise<string[]> {
    const kept = versions.filter((version) => !isIncompatible(version));
    if (kept.length === 0 || kept.length === versions.length) return versions;
    const { original } = await this.goMod({ path, version: kept[kept.length - 1] });
    return original === `module ${path}\n` ? versions : kept; // that text is what stands in for a missing go.mod
  }

  private async untagged(path: string): Promise<string | undefined> {
    const newest = (await this.workspace.downloader()).info(path, undefined);
    return newest.then(({ Version }) => Version, unlessNotFound(this.replacedVersions(path).at(-1)));
  }

  /** Returns the go.mod that speaks for all versions, with their retractions and any deprecation. */
  latestGoMod(path: string): Promise<ModFile | undefined> {
    return remembered(this.latestGoMods, path, async () => {
      if (this.workspace.replacementOf({ path, version: "any" }) !== undefined) return undefined;
      const version = best(await this.compatible(path, await this.listed(path))) ?? (await this.untagged(path));
      return version === undefined ? undefined : this.goMod({ path, version });
    });
  }

  async retractionOf({ path, version }: ModuleVersion): Promise<Retraction | undefined> {
    const retractions = (await this.latestGoMod(path))?.retractions ?? [];
    return retractions.find(
      ({ low, high }) => compareVersions(low, version) <= 0 && compareVersions(version, high) <= 0,
    );
  }

  private async isAllowed(module: ModuleVersion): Promise<boolean> {
    return !this.workspace.isExcluded(module) && (await this.retractionOf(module)) === undefined;
  }

  /** Returns the version that a query selects. The current one matters to `upgrade` and `patch`. */
  async resolve(path: string, query: string, current?: string): Promise<string> {
    const range = rangeOf(query, current);
    if (range === undefined) return this.exact(path, query);
    const keepsCurrent = current !== undefined && (query === "upgrade" || query === "patch");
    const matching = (await this.available(path)).filter(range.accepts);
    const wantsIncompatible = isIncompatible(current ?? "") || isIncompatible(query);
    let found = best(wantsIncompatible ? matching : await this.compatible(path, matching), range.lowest);
    if (found === undefined && /^(latest|upgrade|patch)$/.test(query)) {
      found = await this.untagged(path);
      if (found !== undefined && !(range.accepts(found) && (await this.isAllowed({ path, version: found }))))
        found = undefined;
    }
    if (keepsCurrent && (found === undefined || (await this.isOlderThanCommit({ path, version: found }, current))))
      return current;
    if (found === undefined) throw new NotFound(`module ${path}: no matching versions for query "${query}"`);
    return found;
  }

  /** An upgrade does not go back in time from a pseudo-version. */
  private async isOlderThanCommit(module: ModuleVersion, current: string): Promise<boolean> {
    const commit = pseudoVersionParts(current);
    if (commit === undefined || this.workspace.replacementOf(module) !== undefined) return false;
    const { Time } = await (await this.workspace.downloader()).info(module.path, module.version);
    return Time !== undefined && compactTime(new Date(Time)) < commit.time;
  }

  private async exact(path: string, query: string): Promise<string> {
    const isReplaced = isCanonical(query) && this.workspace.replacementOf({ path, version: query }) !== undefined;
    const version = isReplaced ? query : (await (await this.workspace.downloader()).info(path, query)).Version;
    if (this.workspace.isExcluded({ path, version })) throw new Failure(`${path}@${version}: excluded by go.mod`);
    return version;
  }

  /**
   * Returns the module with the longest path that has the package at the queried version.
   * If a module will do, then one of just that path needs no package.
   */
  async provider(
    path: string,
    query: string,
    moduleWillDo: boolean,
    currentOf?: (path: string) => string | undefined,
  ): Promise<ModuleVersion> {
    const hasPackage = async (module: ModuleVersion) =>
      (await settled(() => packageFolder(this.workspace, module, path))) !== undefined;
    const isReplaced = (prefix: string) => this.replacedVersions(prefix).length > 0;
    const prefixes = prefixesOf(path).filter(
      (prefix) => !this.workspace.isMain(prefix) && (isReplaced(prefix) || !modulePathProblem(prefix)),
    );
    const attempts = await Promise.allSettled(
      prefixes.map((prefix) => this.resolve(prefix, query, currentOf?.(prefix))),
    );
    const modules: ModuleVersion[] = [];
    const reasons: Failure[] = [];
    for (const [index, attempt] of attempts.entries()) {
      if (attempt.status === "rejected") {
        if (!(attempt.reason instanceof NotFound) && modules.length === 0) throw attempt.reason;
        reasons.push(attempt.reason);
        continue;
      }
      const module = { path: prefixes[index], version: attempt.value };
      if (await hasPackage(module)) return module;
      modules.push(module);
    }
    if (modules.length === 0)
      throw (
        reasons[0] ??
        new NotFound(`malformed module path "${path}": ${modulePathProblem(path) ?? "it is the main module"}`)
      );
    if (moduleWillDo && modules[0].path === path) return modules[0];
    throw new NotFound(
      `module ${modules[0].path}@${query} found (${modules[0].version}), but does not contain package ${path}`,
    );
  }

  /** Returns a module for an import that none provides. A replaced one is taken without asking the network. */
  async providerOfImport(path: string): Promise<ModuleVersion> {
    const replaced = prefixesOf(path).flatMap((prefix) =>
      this.replacedVersions(prefix)
        .sort(compareVersions)
        .slice(-1)
        .map((version) => ({ path: prefix, version })),
    );
    for (const module of replaced) {
      if (await settled(() => packageFolder(this.workspace, module, path))) return module;
    }
    const known = this.workspace.roots.find(
      (root) => hasPathPrefix(path, root.path) && replaced.some((one) => one.path === root.path),
    );
    if (known !== undefined)
      throw new NotFound(`module ${nameOf(known)} is replaced, but does not contain package ${path}`);
    console.error(`tsgo: finding module for package ${path}`);
    return this.provider(path, "latest", false);
  }
}
