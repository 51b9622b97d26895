import { goVersion } from "../environment.ts";
import { folderInModule, type Module, pathInModule } from "../modules/module.ts";
import { hasPathPrefix, isFolder, shortPath } from "../paths.ts";
import type { Tags } from "./constraints.ts";
import { scanFolder } from "./folder.ts";
import type { Library } from "./library.ts";
import { type Location, type Package, PackageError, selectFiles } from "./package.ts";

export const noGoMod = "go.mod file not found in current directory or any parent directory";

/** Finds packages in the standard library and the main module, each once. */
export class Finder {
  readonly library: Library;
  readonly module: Module | undefined;
  readonly tags: Tags;
  private readonly found = new Map<string, Package>();

  constructor(library: Library, module: Module | undefined, tags: Tags) {
    this.library = library;
    this.module = module;
    this.tags = tags;
  }

  find(path: string): Package {
    const found = this.found.get(path) ?? selectFiles(this.locate(path), this.tags);
    this.found.set(path, found);
    return found;
  }

  /** Returns the import path of a folder. */
  pathOf(dir: string): string {
    if (!isFolder(dir)) throw new PackageError(`stat ${dir}: directory not found`);
    const path = this.library.pathOf(dir) ?? (this.module && pathInModule(this.module, dir));
    if (path !== undefined) return path;
    if (this.module === undefined) throw new PackageError(`tsgo: ${noGoMod}`);
    throw new PackageError(`directory ${shortPath(dir)} is outside main module (${this.module.path})`);
  }

  private locate(path: string): Location {
    const files = this.library.files(path);
    if (files !== undefined) return { path, dir: this.library.folderOf(path), standard: true, goVersion, files };
    const dir = this.module && folderInModule(this.module, path);
    if (this.module === undefined || dir === undefined) throw new PackageError(this.whyMissing(path));
    return { path, dir, standard: false, goVersion: this.module.goVersion, files: scanFolder(dir) };
  }

  private whyMissing(path: string): string {
    const { module } = this;
    if (module !== undefined && hasPathPrefix(path, module.path)) {
      return `package ${path} is not in the main module (${module.dir}${path.slice(module.path.length)})`;
    }
    if (!path.split("/")[0].includes(".")) return `package ${path} is not in std (${this.library.folderOf(path)})`;
    if (module === undefined) return `no required module provides package ${path}: ${noGoMod}`;
    const provider = module.requires.find((required) => hasPathPrefix(path, required));
    if (provider !== undefined) return `package ${path} is in module ${provider}; tsgo cannot build dependencies yet`;
    return `no required module provides package ${path}; it is neither in std nor in ${module.path} (${module.dir})`;
  }
}
