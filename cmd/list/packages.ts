// The graph of packages that `list` reports. Unlike a build's, it keeps each fault with its package and goes on.
import { join } from "node:path";
import { Postponed, remembered } from "../modules/pending.ts";
import type { Finder } from "../packages/finder.ts";
import { importProblem, type Party } from "../packages/graph.ts";
import { fileListPath, type Location, PackageError } from "../packages/package.ts";
import { fileListLocation, isFileList, patternPaths } from "../packages/patterns.ts";
import { isWildcard } from "../packages/wildcards.ts";
import { shortPath } from "../paths.ts";
import { type Described, describePackage, describePredeclared, predeclared } from "./describe.ts";
import { newRecord, type PackageRecord, plainPath } from "./records.ts";

const partyOf = ({ ImportPath, Name = "", Dir = "", Standard = false, ForTest }: PackageRecord): Party => ({
  path: plainPath(ImportPath),
  name: Name,
  dir: Dir,
  standard: Standard,
  imported: ForTest === undefined ? undefined : true,
});

/** The packages that a command line names, and those that they import. Its methods may throw Pending. */
export class PackageLister {
  readonly records = new Map<string, PackageRecord>();
  private readonly finder: Finder;
  private readonly root: string;
  private readonly described = new Map<string, Described>();
  private readonly imported = new Map<PackageRecord, PackageRecord[]>();

  constructor(finder: Finder, root: string) {
    this.finder = finder;
    this.root = root;
  }

  match(operands: string[]): PackageRecord[] {
    if (isFileList(operands)) {
      const record = this.describe(fileListPath, () => fileListLocation(this.finder, operands));
      record.Match = operands;
      return [record];
    }
    const matched = new Set<PackageRecord>();
    for (const pattern of operands.length > 0 ? operands : ["."]) {
      for (const record of this.expand(pattern)) {
        record.Match = [...new Set([...record.Match, pattern])];
        matched.add(record);
      }
    }
    return [...matched];
  }

  private expand(pattern: string): PackageRecord[] {
    let paths: string[];
    try {
      paths = pattern === "unsafe" ? [pattern] : patternPaths(this.finder, pattern);
    } catch (error) {
      if (!(error instanceof PackageError)) throw error;
      return [newRecord(pattern, { Error: { ImportStack: [], Pos: "", Err: error.message } })];
    }
    const records = paths.map((path) => this.load(path));
    if (!isWildcard(pattern)) return records;
    const packages = records.filter(({ ImportPath }) => !this.described.get(ImportPath)?.isEmpty);
    if (pattern !== "all") return packages;
    const tested = packages.flatMap(({ TestImports, XTestImports }) => [...TestImports, ...XTestImports]);
    const all = this.withImports([...packages, ...tested.map((path) => this.load(path))]);
    return all.sort((a, b) => (a.ImportPath < b.ImportPath ? -1 : 1));
  }

  load(path: string, importer?: PackageRecord): PackageRecord {
    return this.describe(path, () => this.finder.locate(path), importer);
  }

  private describe(path: string, locate: () => Location, importer?: PackageRecord): PackageRecord {
    return remembered(this.records, path, () => {
      try {
        const described = predeclared.includes(path)
          ? describePredeclared(this.root, locate())
          : describePackage(this.finder, this.root, locate());
        this.described.set(path, described);
        return described.record;
      } catch (error) {
        if (!(error instanceof PackageError)) throw error;
        const ImportStack = importer ? [importer.ImportPath] : [];
        return newRecord(path, {
          Error: { ImportStack, Pos: importer ? this.placeOfImport(importer, path) : "", Err: error.message },
        });
      }
    });
  }

  private placeOfImport({ ImportPath, ForTest, Dir = "", GoFiles }: PackageRecord, path: string): string {
    const described = this.described.get(plainPath(ImportPath)) ?? this.described.get(ForTest ?? "");
    for (const { name, imports } of described?.sources ?? []) {
      const found = GoFiles.includes(name) && imports.find((imported) => imported.path === plainPath(path));
      if (found) return `${shortPath(join(Dir, name))}:${found.line}:${found.column}`;
    }
    return "";
  }

  private loadImports(record: PackageRecord, postponed: Postponed): PackageRecord[] {
    const imported: PackageRecord[] = [];
    for (const path of record.Name === "main" ? [...record.Imports, "runtime"] : record.Imports)
      postponed.attempt(() => imported.push(this.load(path, record)));
    this.imported.set(record, imported);
    return imported;
  }

  private checkImport(importer: PackageRecord, imported: PackageRecord): void {
    const Err = importProblem(this.finder, partyOf(importer), partyOf(imported));
    const Pos = Err && imported.Dir && this.placeOfImport(importer, imported.ImportPath);
    // An import with no place is one of a test binary's own, which are always allowed.
    if (Err && Pos) importer.Error ??= { ImportStack: [importer.ImportPath], Pos, Err };
  }

  /** Returns the packages and all that they import, each after its imports, and notes the imports that are wrong. */
  withImports(roots: PackageRecord[]): PackageRecord[] {
    const done = new Set<PackageRecord>();
    const trail: PackageRecord[] = [];
    const postponed = new Postponed();
    const visit = (record: PackageRecord): void => {
      if (done.has(record)) return;
      if (trail.includes(record)) {
        const steps = record.ForTest ? trail.slice(trail.indexOf(record)) : trail;
        const ImportStack = [...steps, record].map(({ ImportPath }) => plainPath(ImportPath));
        record.Error ??= { ImportStack, Pos: "", Err: `import cycle not allowed${record.ForTest ? " in test" : ""}` };
        return;
      }
      trail.push(record);
      for (const imported of this.loadImports(record, postponed)) {
        this.checkImport(record, imported);
        visit(imported);
      }
      trail.pop();
      done.add(record);
    };
    roots.forEach(visit);
    postponed.throwIfAny();
    return [...done];
  }

  /** Returns a copy with Deps and DepsErrors. The record must have been through withImports. */
  withDeps(record: PackageRecord): PackageRecord {
    const reached = new Set(this.imported.get(record));
    for (const dependency of reached) for (const next of this.imported.get(dependency) ?? []) reached.add(next);
    const Deps = [...reached].map(({ ImportPath }) => ImportPath).sort();
    return { ...record, Deps, DepsErrors: Deps.flatMap((path) => this.records.get(path)?.Error ?? []) };
  }
}
