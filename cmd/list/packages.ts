// Describes packages as `list` does. The fields and their order are the go command's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { Postponed, remembered } from "../modules/pending.ts";
import { resolveEmbeds } from "../packages/embed.ts";
import type { Finder } from "../packages/finder.ts";
import type { SourceFile } from "../packages/folder.ts";
import { fileListPath, type Location, NoFilesError, PackageError, selectFiles } from "../packages/package.ts";
import { fileListLocation, isFileList, patternPaths } from "../packages/patterns.ts";
import { isWildcard } from "../packages/wildcards.ts";
import { shortPath } from "../paths.ts";
import { classifyFolder } from "./files.ts";
import { describeModule, type ModuleRecord } from "./modules.ts";

export interface PackageFault {
  ImportStack: string[];
  Pos: string;
  Err: string;
}

export interface PackageRecord {
  Dir?: string;
  ImportPath: string;
  Name?: string;
  Doc?: string;
  Root?: string;
  ForTest?: string;
  Module?: ModuleRecord;
  Match: string[];
  Goroot?: boolean;
  Standard?: boolean;
  DepOnly?: boolean;
  Incomplete?: boolean;
  GoFiles: string[];
  CgoFiles?: string[];
  CompiledGoFiles?: string[];
  IgnoredGoFiles?: string[];
  IgnoredOtherFiles?: string[];
  HFiles?: string[];
  SFiles?: string[];
  EmbedPatterns?: string[];
  EmbedFiles?: string[];
  Imports: string[];
  ImportMap?: Record<string, string>;
  Deps?: string[];
  Error?: PackageFault;
  DepsErrors?: PackageFault[];
  TestGoFiles: string[];
  TestImports: string[];
  XTestGoFiles: string[];
  XTestImports: string[];
}

/** Returns a record with every field in its place. */
export function newRecord(ImportPath: string, fields: Partial<PackageRecord> = {}): PackageRecord {
  const unset = (...names: (keyof PackageRecord)[]) => Object.fromEntries(names.map((name) => [name, undefined]));
  return {
    Dir: undefined,
    ImportPath,
    ...unset("Name", "Doc", "Root", "ForTest", "Module"),
    Match: [],
    ...unset("Goroot", "Standard", "DepOnly", "Incomplete"),
    GoFiles: [],
    ...unset("CgoFiles", "CompiledGoFiles", "IgnoredGoFiles", "IgnoredOtherFiles", "HFiles", "SFiles"),
    ...unset("EmbedPatterns", "EmbedFiles"),
    Imports: [],
    ...unset("ImportMap", "Deps", "Error", "DepsErrors"),
    TestGoFiles: [],
    TestImports: [],
    XTestGoFiles: [],
    XTestImports: [],
    ...fields,
  };
}

export const sortedSet = (items: string[]) => [...new Set(items)].sort();
const namesOf = (files: SourceFile[]) => files.map(({ name }) => name);
const importsOf = (files: SourceFile[]) => sortedSet(files.flatMap(({ imports }) => imports.map(({ path }) => path)));

/** Returns the first sentence of the first package comment. */
function synopsis(dir: string, files: SourceFile[]): string | undefined {
  const comments = files.map(({ name }) => {
    const head = readFileSync(join(dir, name), "utf8")
      .replaceAll("\r", "")
      .split(/^package\s/m)[0];
    const comment = /(?:^\/\/.*\n)+(?![\s\S])/m.exec(head)?.[0] ?? /\/\*((?:(?!\*\/)[\s\S])*)\*\/\n$/.exec(head)?.[1];
    return comment
      ?.replace(/^\/\/go:.*\n/gm, "")
      .replace(/^\/\//gm, "")
      .trim();
  });
  const paragraph = comments
    .find(Boolean)
    ?.split(/\n\s*\n/)[0]
    .replace(/\s+/g, " ");
  return /^(copyright|all rights|author)/i.test(paragraph ?? "")
    ? undefined
    : paragraph?.split(/(?<=(?<!\b\p{Lu})\.) /u)[0];
}

/** The packages that a command line names, and those that they import. Its methods may throw Pending. */
export class PackageLister {
  readonly records = new Map<string, PackageRecord>();
  private readonly finder: Finder;
  private readonly root: string;
  private readonly sources = new Map<string, SourceFile[]>();

  constructor(finder: Finder, root: string) {
    this.finder = finder;
    this.root = root;
  }

  match(operands: string[]): PackageRecord[] {
    if (isFileList(operands)) {
      const record = remembered(this.records, fileListPath, () =>
        this.describe(fileListLocation(this.finder, operands)),
      );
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
    const packages = records.filter(({ Name, Dir }) => Name !== undefined || Dir === undefined);
    if (pattern !== "all") return packages;
    const tested = packages.flatMap(({ TestImports, XTestImports }) => [...TestImports, ...XTestImports]);
    const all = this.withImports([...packages, ...tested.map((path) => this.load(path))]);
    return all.sort((a, b) => (a.ImportPath < b.ImportPath ? -1 : 1));
  }

  load(path: string, importer?: PackageRecord): PackageRecord {
    return remembered(this.records, path, () => {
      if (path === "unsafe") return newRecord(path, { Name: path, Root: this.root, Goroot: true, Standard: true });
      try {
        return this.describe(this.finder.locate(path));
      } catch (error) {
        if (!(error instanceof PackageError)) throw error;
        const ImportStack = importer ? [importer.ImportPath] : [];
        return newRecord(path, {
          Error: { ImportStack, Pos: importer ? this.placeOfImport(importer, path) : "", Err: error.message },
        });
      }
    });
  }

  private placeOfImport({ ImportPath, Dir = "" }: PackageRecord, path: string): string {
    for (const { name, imports } of this.sources.get(ImportPath) ?? []) {
      const found = imports.find((imported) => imported.path === path);
      if (found !== undefined) return `${shortPath(join(Dir, name))}:${found.line}:${found.column}`;
    }
    return "";
  }

  private describe(location: Location): PackageRecord {
    const { path, dir, standard, module } = location;
    const files = classifyFolder(dir, this.finder.tags, path === fileListPath ? location.files : undefined);
    const Module = module && describeModule(this.finder.workspace, module);
    const named = [...files.go, ...files.test, ...files.externalTest][0];
    this.sources.set(path, files.go);
    const record = newRecord(path, {
      Dir: dir,
      Name: files.externalTest.includes(named) ? named.packageName?.replace(/_test$/, "") : named?.packageName,
      Doc: synopsis(dir, files.go),
      Root: standard ? this.root : Module?.Dir,
      Module,
      Goroot: standard,
      Standard: standard,
      GoFiles: namesOf(files.go),
      IgnoredGoFiles: sortedSet(namesOf([...files.ignoredGo, ...files.cgo])),
      IgnoredOtherFiles: namesOf(files.ignoredOther),
      HFiles: namesOf(files.headers),
      SFiles: namesOf(files.assembly),
      EmbedPatterns: sortedSet(files.go.flatMap(({ embeds = [] }) => embeds.map(({ pattern }) => pattern))),
      Imports: importsOf(files.go),
      TestGoFiles: namesOf(files.test),
      TestImports: importsOf(files.test),
      XTestGoFiles: namesOf(files.externalTest),
      XTestImports: importsOf(files.externalTest),
    });
    try {
      if (path !== fileListPath) selectFiles(location, this.finder.tags);
      record.EmbedFiles = sortedSet(Object.values(resolveEmbeds(dir, files.go)).flat());
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const hasOnlyTests = error instanceof NoFilesError && named !== undefined;
      if (!hasOnlyTests) record.Error = { ImportStack: [path], Pos: "", Err: error.message };
    }
    return record;
  }

  /** Returns the packages and all that they import, each after its imports, and fills in what depends on those. */
  withImports(roots: PackageRecord[]): PackageRecord[] {
    const done = new Set<PackageRecord>();
    const trail: PackageRecord[] = [];
    const postponed = new Postponed();
    const visit = (record: PackageRecord): void => {
      if (trail.includes(record)) {
        const ImportStack = [...trail, record].map(({ ImportPath }) => ImportPath);
        record.Error ??= { ImportStack, Pos: "", Err: "import cycle not allowed" };
      }
      if (done.has(record) || trail.includes(record)) return;
      trail.push(record);
      const imported: PackageRecord[] = [];
      const implied = record.Name === "main" ? ["runtime"] : [];
      for (const path of [...record.Imports, ...implied])
        postponed.attempt(() => imported.push(this.load(path, record)));
      imported.forEach(visit);
      record.Deps = sortedSet(imported.flatMap(({ ImportPath, Deps = [] }) => [ImportPath, ...Deps]));
      record.DepsErrors = record.Deps.flatMap((path) => this.records.get(path)?.Error ?? []);
      record.Incomplete = record.Error !== undefined || record.DepsErrors.length > 0;
      done.add(trail.pop() ?? record);
    };
    roots.forEach(visit);
    postponed.throwIfAny();
    return [...done];
  }
}
