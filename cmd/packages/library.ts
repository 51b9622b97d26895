import { join } from "node:path";
import { isFolder, pathWithin } from "../paths.ts";
import { type SourceFile, scanFolder, walkFolders } from "./folder.ts";
import { isSourceFolder, overlaysFolder } from "./overlay.ts";

/** The scanned files of the standard library. */
export interface LibraryIndex {
  packages: Record<string, SourceFile[]>;
  /** The headers that any assembly file may include. */
  headers: SourceFile[];
}

/** The standard library. With an index it reads the disk only for a package that an overlay changes. */
export class Library {
  readonly includeFolder: string;
  private readonly stdFolder: string;
  private readonly runtimeFolder: string;
  private readonly index: LibraryIndex | undefined;

  constructor(root: string, index?: LibraryIndex) {
    this.stdFolder = join(root, "std");
    this.runtimeFolder = join(root, "internal", "runtime");
    this.includeFolder = join(this.runtimeFolder, "include");
    this.index = index;
  }

  folderOf(path: string): string {
    return path === "runtime" ? this.runtimeFolder : join(this.stdFolder, path);
  }

  /** Returns the import path of a folder of the library. */
  pathOf(dir: string): string | undefined {
    return dir === this.runtimeFolder ? "runtime" : pathWithin(this.stdFolder, dir) || undefined;
  }

  /** Returns the files of a package, or undefined if the library has none of that path. */
  files(path: string): SourceFile[] | undefined {
    const dir = this.folderOf(path);
    if (this.index !== undefined && !overlaysFolder(dir))
      return Object.hasOwn(this.index.packages, path) ? this.index.packages[path] : undefined;
    const files = this.pathOf(dir) === path && isSourceFolder(dir) ? scanFolder(dir) : [];
    return files.length > 0 ? files : undefined;
  }

  headers(): SourceFile[] {
    return this.index?.headers ?? (isFolder(this.includeFolder) ? scanFolder(this.includeFolder) : []);
  }

  /** Returns the paths that may hold a package, sorted. */
  paths(): string[] {
    if (this.index !== undefined) return Object.keys(this.index.packages);
    const paths = walkFolders(this.stdFolder).flatMap((dir) => this.pathOf(dir) ?? []);
    return [...new Set(["runtime", ...paths])].sort();
  }

  createIndex(): LibraryIndex {
    const entries = this.paths().map((path) => [path, this.files(path)] as const);
    const packages = Object.fromEntries(entries.flatMap(([path, files]) => (files ? [[path, files]] : [])));
    return { packages, headers: this.headers() };
  }
}
