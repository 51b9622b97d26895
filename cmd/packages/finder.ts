import { join } from "node:path";
import { goVersion } from "../environment.ts";
import { AmbiguousImport, findProvider, type Provider, requireConsistent } from "../modules/providers.ts";
import { Vendor } from "../modules/vendor.ts";
import { languageOf, nameOf } from "../modules/versions.ts";
import {
  findGoMod,
  MissingSum,
  noGoMod,
  requireImplemented,
  usesModules,
  type Workspace,
} from "../modules/workspace.ts";
import { hasPathPrefix, pathWithin, shortPath } from "../paths.ts";
import type { Tags } from "./constraints.ts";
import { scanFolder } from "./folder.ts";
import { gopathImportPath, locateInGopath } from "./gopath.ts";
import type { Library } from "./library.ts";
import { isSourceFolder } from "./overlay.ts";
import { type Location, type Package, PackageError, selectFiles } from "./package.ts";
import { isStandardPath } from "./standard.ts";

export const joinPath = (parent: string, way: string) => (way === "" ? parent : `${parent}/${way}`);

/**
 * Finds packages in the standard library and in modules, each once.
 * A method throws Pending if it has to download something: see modules/pending.ts.
 */
export class Finder {
  readonly library: Library;
  readonly workspace: Workspace;
  readonly tags: Tags;
  /** Present when dependencies come from the vendor folder. */
  readonly vendor: Vendor | undefined;
  private readonly usesGopath: boolean;
  private readonly found = new Map<string, Package>();

  constructor(library: Library, workspace: Workspace, tags: Tags) {
    this.library = library;
    this.workspace = workspace;
    this.tags = tags;
    this.usesGopath = workspace.mains.length === 0 && !usesModules();
    this.vendor = workspace.mode === "vendor" ? new Vendor(workspace) : undefined;
  }

  find(path: string): Package {
    const found = this.found.get(path) ?? selectFiles(this.locate(path), this.tags);
    this.found.set(path, found);
    return found;
  }

  /** Returns the import path of a folder. */
  pathOf(dir: string): string {
    if (!isSourceFolder(dir)) throw new PackageError(`stat ${dir}: directory not found`);
    const path = this.library.pathOf(dir) ?? this.modulePathOf(dir);
    if (path !== undefined) return path;
    const { mains, work } = this.workspace;
    if (work !== undefined) {
      throw new PackageError(
        `directory ${shortPath(dir)} is outside the modules listed in go.work; to add one:\n\ttsgo work use`,
      );
    }
    if (mains.length === 0) throw new PackageError(`tsgo: ${noGoMod}`);
    throw new PackageError(`directory ${shortPath(dir)} is outside main module (${mains[0].path}) or its dependencies`);
  }

  /** Returns the import path of a folder of a main module, of the vendor folder, or of a replacement. */
  modulePathOf(dir: string): string | undefined {
    if (this.usesGopath) return gopathImportPath(dir);
    const { workspace } = this;
    const vendored = this.vendor && pathWithin(workspace.vendorFolder, dir);
    if (vendored) return vendored;
    const goMod = findGoMod(dir);
    for (const module of [...workspace.mains.map(({ path }) => ({ path, version: "" })), ...workspace.roots]) {
      const source = workspace.sourceOf(module);
      if (source.version === "" && join(source.path, "go.mod") === goMod)
        return joinPath(module.path, pathWithin(source.path, dir) ?? "");
    }
    return undefined;
  }

  /** Returns where a package is, with all of its files but the tests. */
  locate(path: string): Location {
    const files = this.library.files(path);
    if (files !== undefined) return { path, dir: this.library.folderOf(path), standard: true, goVersion, files };
    if (this.usesGopath && !isStandardPath(path)) return locateInGopath(path);
    const provider = isStandardPath(path) && !this.mainFor(path) ? undefined : this.providerOf(path);
    if (provider === undefined) throw new PackageError(this.whyMissing(path));
    const { module, dir } = provider;
    const version =
      (module.version === "" ? undefined : this.vendor?.goVersionOf(module)) ??
      this.workspace.summaryOf(module).goVersion;
    requireImplemented(`module ${nameOf(module)}`, version);
    if (this.vendor === undefined) requireConsistent(this.workspace, module);
    return { path, dir, standard: false, module, goVersion: `go${languageOf(version)}`, files: scanFolder(dir) };
  }

  private mainFor(path: string) {
    return this.workspace.mains.findLast((main) => hasPathPrefix(path, main.path));
  }

  private providerOf(path: string): Provider | undefined {
    try {
      return this.vendor === undefined ? findProvider(this.workspace, path) : this.vendor.providerOf(path);
    } catch (error) {
      throw error instanceof MissingSum || error instanceof AmbiguousImport ? new PackageError(error.message) : error;
    }
  }

  private whyMissing(path: string): string {
    const main = this.mainFor(path);
    if (main !== undefined) {
      const dir = join(main.dir, path.slice(main.path.length));
      const isEmpty = isSourceFolder(dir) && this.workspace.mainHolding(dir) === main;
      return isEmpty ? `no Go files in ${dir}` : `package ${path} is not in the main module (${dir})`;
    }
    if (isStandardPath(path) && !path.startsWith("internal/"))
      return `package ${path} is not in tsgo's standard library yet`;
    if (!path.split("/")[0].includes(".")) return `package ${path} is not in std (${this.library.folderOf(path)})`;
    if (this.workspace.mains.length === 0) return `no required module provides package ${path}: ${noGoMod}`;
    if (this.vendor !== undefined)
      return `cannot find module providing package ${path}: import lookup disabled by -mod=vendor`;
    return `no required module provides package ${path}; to add it:\n\ttsgo get ${path}`;
  }
}
