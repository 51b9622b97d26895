// The packages that have documentation: std, the main modules and their requirements.
// Every file that the site shows is found here, so this is what keeps paths inside those folders.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { goVersion } from "../environment.ts";
import { extractedFolder, extractedHash } from "../modules/cache.ts";
import { remembered } from "../modules/pending.ts";
import type { ModuleVersion } from "../modules/versions.ts";
import { type Finder, joinPath } from "../packages/finder.ts";
import { type SourceFile, scanFolder } from "../packages/folder.ts";
import { belongs, PackageError } from "../packages/package.ts";
import { packageFolders } from "../packages/wildcards.ts";
import { hasPathPrefix, isFolder, kindOf, pathWithin } from "../paths.ts";
import type { Input } from "./model.ts";

/** A module, or the standard library. */
export interface Origin extends ModuleVersion {
  kind: "main" | "standard" | "dependency";
  /** Absent for std, and for a module that is not on this machine. */
  dir?: string;
}

/** A folder that holds a package, or has some below it. */
export interface Folder {
  path: string;
  dir: string;
  origin: Origin;
  /** For every target, without tests. */
  files: SourceFile[];
}

const standard: Origin = { kind: "standard", path: "", version: goVersion };

/** These two have a file that only describes them, which no build includes. */
const describedOnly = ["builtin", "unsafe"];

const longestReadme = 256 * 1024;

export const isInternal = (path: string) => path.split("/").includes("internal");

export const isGo = ({ name }: SourceFile) => name.endsWith(".go");

export class Catalog {
  readonly finder: Finder;
  /** The main modules, std, then the dependencies. */
  readonly origins: Origin[];
  private readonly shippedExamples: string;
  private readonly folders = new Map<string, Folder | undefined>();
  private readonly listings = new Map<Origin, string[]>();

  constructor(finder: Finder, installationRoot: string) {
    this.finder = finder;
    this.shippedExamples = join(installationRoot, "site", "examples");
    const { mains, roots } = finder.workspace;
    const newest = new Map(roots.map((module) => [module.path, module]));
    const required = [...newest.values()].filter(({ path }) => !finder.workspace.isMain(path));
    this.origins = [
      ...mains.map(({ path, dir }): Origin => ({ kind: "main", path, version: "", dir })),
      standard,
      ...required.map((module): Origin => ({ kind: "dependency", ...module, dir: this.folderOnDisk(module) })),
    ];
  }

  /** Unlike a build, reading documentation never downloads anything. */
  private folderOnDisk(module: ModuleVersion): string | undefined {
    const { workspace, vendor } = this.finder;
    const source = workspace.sourceOf(module);
    if (vendor === undefined && source.version !== "") return extractedHash(source) && extractedFolder(source);
    const dir = vendor === undefined ? source.path : join(workspace.vendorFolder, module.path);
    return isFolder(dir) ? dir : undefined;
  }

  /** Returns the import paths of an origin's packages, sorted. */
  pathsIn(origin: Origin): string[] {
    return remembered(this.listings, origin, () => {
      const { library, workspace } = this.finder;
      if (origin === standard) return library.paths().filter((path) => library.files(path)?.some(isGo));
      const { dir: root } = origin;
      if (root === undefined) return [];
      return packageFolders(workspace, root).map((dir) => joinPath(origin.path, pathWithin(root, dir) ?? ""));
    });
  }

  /** Returns every package, or those of one origin. */
  packages(origins = this.origins): Folder[] {
    const paths = new Set(origins.flatMap((origin) => this.pathsIn(origin)));
    return [...paths].flatMap((path) => this.find(path) ?? []).filter(({ files }) => files.some(isGo));
  }

  /** The path may be anything that a browser sends. */
  find(path: string): Folder | undefined {
    if (!path.split("/").every((element) => /^[^._\\:\0][^\\:\0]*$/.test(element))) return undefined;
    const known = this.folders.get(path) ?? this.locate(path);
    if (known !== undefined) this.folders.set(path, known);
    return known;
  }

  private locate(path: string): Folder | undefined {
    const { library } = this.finder;
    const inLibrary = { path, dir: library.folderOf(path), origin: standard, files: library.files(path) ?? [] };
    if (inLibrary.files.length > 0) return inLibrary;
    const inModules = this.origins
      .filter((origin) => hasPathPrefix(path, origin.path))
      .sort((a, b) => b.path.length - a.path.length)
      .flatMap((origin) => locateIn(origin, path) ?? []);
    const hasPackages = ({ origin }: Folder) => this.pathsIn(origin).some((other) => hasPathPrefix(other, path));
    return inModules.find(({ files }) => files.some(isGo)) ?? [...inModules, inLibrary].find(hasPackages);
  }

  /** Returns the files of a folder that belong to the target. */
  selected({ path, dir, files }: Omit<Folder, "origin">): SourceFile[] {
    return files.filter((file) => describedOnly.includes(path) || this.belongs(dir, file));
  }

  /** A file whose constraint is broken is better shown than hidden. */
  private belongs(dir: string, file: SourceFile): boolean {
    try {
      return belongs(dir, file, this.finder.tags);
    } catch (error) {
      if (error instanceof PackageError) return true;
      throw error;
    }
  }

  /** Returns the test files of a folder. Those of an installed std are its examples, which lie apart. */
  testsOf({ path, dir, origin }: Folder): string[] {
    const shipped = join(this.shippedExamples, path);
    const folder = origin === standard && isFolder(shipped) ? shipped : dir;
    if (!isFolder(folder)) return [];
    return scanFolder(folder, "tests")
      .filter((file) => this.belongs(folder, file) && staysIn(origin, join(folder, file.name)))
      .map(({ name }) => join(folder, name));
  }

  /** Returns what the tool needs to parse a package. */
  inputOf(folder: Omit<Folder, "origin">): Input {
    const files = this.selected(folder).filter(isGo);
    return { Path: folder.path, Dir: folder.dir, Files: files.map(({ name }) => name) };
  }

  /** Adds what the tool needs for links and examples. */
  fullInputOf(folder: Folder): Input {
    const imported = new Set(folder.files.flatMap(({ imports }) => imports.map(({ path }) => path)));
    const names = [...imported].map((path) => [path, this.nameOf(path)]);
    return { ...this.inputOf(folder), Tests: this.testsOf(folder), ImportNames: Object.fromEntries(names) };
  }

  private nameOf(path: string): string {
    const folder = this.find(path);
    const declared = folder && this.selected(folder).find(({ packageName }) => packageName)?.packageName;
    return declared ?? path.slice(path.lastIndexOf("/") + 1);
  }

  readmeOf({ dir, origin }: Folder): { name: string; text: string } | undefined {
    if (origin === standard) return undefined;
    const name = readdirSync(dir).find((name) => /^readme(\.(md|markdown|txt|rst))?$/i.test(name));
    if (name === undefined) return undefined;
    const file = join(dir, name);
    if (kindOf(file) !== "file" || !staysIn(origin, file) || statSync(file).size > longestReadme) return undefined;
    return { name, text: new TextDecoder().decode(readFileSync(file)) };
  }
}

/** Reports whether a file is inside its module even after following symbolic links. */
function staysIn({ dir }: Origin, file: string): boolean {
  return dir === undefined || pathWithin(realpathSync(dir), realpathSync(file)) !== undefined;
}

function locateIn(origin: Origin, path: string): Folder | undefined {
  if (origin.dir === undefined) return undefined;
  let dir = origin.dir;
  for (const element of path.slice(origin.path.length).split("/").slice(1)) {
    dir = join(dir, element);
    if (element === "testdata" || !isFolder(dir) || kindOf(join(dir, "go.mod")) !== "missing") return undefined;
  }
  if (!staysIn(origin, dir)) return undefined;
  return { path, dir, origin, files: scanFolder(dir).filter(({ name }) => staysIn(origin, join(dir, name))) };
}
