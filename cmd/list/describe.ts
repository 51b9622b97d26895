// Makes the record of one package from its files.
import { join } from "node:path";
import { commandName } from "../build/builder.ts";
import { defaultDebugSettings } from "../build/godebug.ts";
import { binFolder } from "../commands/install.ts";
import { executableSuffix, requestedTarget } from "../environment.ts";
import { Failure } from "../failure.ts";
import { resolveEmbeds } from "../packages/embed.ts";
import type { Finder } from "../packages/finder.ts";
import { type SourceFile, scanFolder } from "../packages/folder.ts";
import { fileListPath, type Location, NoFilesError, selectFiles } from "../packages/package.ts";
import { shortPath } from "../paths.ts";
import { classifyFiles } from "./files.ts";
import { describeModule } from "./modules.ts";
import { newRecord, type PackageFault, type PackageRecord, sortedSet } from "./records.ts";

export interface Described {
  record: PackageRecord;
  /** The Go files of this build, tests last. */
  sources: SourceFile[];
  /** The folder has no package for this build, so wildcards pass over it. */
  isEmpty: boolean;
}

const namesOf = (files: SourceFile[]) => files.map(({ name }) => name);

export const importsOf = (files: SourceFile[]) =>
  sortedSet(files.flatMap(({ imports }) => imports.map(({ path }) => path)));

const patternsOf = (files: SourceFile[]) =>
  sortedSet(files.flatMap(({ embeds = [] }) => embeds.map(({ pattern }) => pattern)));

function attempt<T>(action: () => T, onFailure?: (failure: Failure) => void): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    onFailure?.(error);
    return undefined;
  }
}

function syntaxFault({ path, dir }: Location, files: SourceFile[]): PackageFault | undefined {
  const { name = "", fault } = files.find((file) => file.fault) ?? {};
  return (
    fault && {
      ImportStack: [path],
      Pos: `${shortPath(join(dir, name))}:${fault.line}:${fault.column}`,
      Err: fault.message,
    }
  );
}

/** The root is the standard library's. */
export function describePackage(finder: Finder, root: string, location: Location): Described {
  const { path, dir, standard, module } = location;
  const tags = path === fileListPath ? undefined : finder.tags;
  const files = classifyFiles([...location.files, ...(tags ? scanFolder(dir, "tests") : [])], tags);
  const sources = [...files.go, ...files.test, ...files.externalTest];
  const named = sources.find(({ packageName }) => packageName !== undefined);
  const Name =
    named && files.externalTest.includes(named) ? named.packageName?.replace(/_test$/, "") : named?.packageName;
  const failures: Failure[] = [];
  const note = (failure: Failure) => failures.push(failure);
  const embedded = (among: SourceFile[]) => sortedSet(Object.values(resolveEmbeds(dir, among)).flat());
  const selected = attempt(
    () => selectFiles({ ...location, files: location.files.filter(({ name }) => !name.endsWith("_test.go")) }, tags),
    note,
  );
  const Module = module && describeModule(finder.workspace, module);
  const record = newRecord(path, {
    Dir: dir,
    Name,
    Root: standard ? root : Module?.Dir,
    Module,
    Goroot: standard,
    Standard: standard,
    GoFiles: namesOf(files.go),
    IgnoredGoFiles: sortedSet(namesOf([...files.ignoredGo, ...files.cgo])),
    InvalidGoFiles: namesOf([
      ...files.go.filter(({ fault, packageName }) => fault || packageName !== Name),
      ...[...files.test, ...files.externalTest].filter(({ fault }) => fault),
    ]),
    IgnoredOtherFiles: sortedSet(namesOf(files.ignoredOther)),
    HFiles: namesOf(files.headers),
    SFiles: namesOf(files.assembly),
    EmbedPatterns: patternsOf(files.go),
    EmbedFiles: attempt(() => embedded(files.go), note),
    Imports: importsOf(files.go),
    TestGoFiles: namesOf(files.test),
    TestImports: importsOf(files.test),
    TestEmbedPatterns: patternsOf(files.test),
    TestEmbedFiles: attempt(() => embedded(files.test)),
    XTestGoFiles: namesOf(files.externalTest),
    XTestImports: importsOf(files.externalTest),
    XTestEmbedPatterns: patternsOf(files.externalTest),
    XTestEmbedFiles: attempt(() => embedded(files.externalTest)),
  });
  if (Name === "main" && selected !== undefined) {
    record.DefaultGODEBUG = defaultDebugSettings(finder.workspace, selected);
    if (path !== fileListPath)
      record.Target = attempt(() => join(binFolder(), commandName(path) + executableSuffix(requestedTarget().os)));
  }
  // Tests alone make a package.
  const failure = failures.find((failure) => !(failure instanceof NoFilesError && sources.length > 0));
  record.Error = syntaxFault(location, sources) ?? (failure && { ImportStack: [path], Pos: "", Err: failure.message });
  return { record, sources, isEmpty: failure instanceof NoFilesError };
}

/** The two packages that the compiler knows by itself. Each has one file, which only documents it. */
export const predeclared = ["unsafe", "builtin"];

export function describePredeclared(root: string, { path, dir, files }: Location): Described {
  const place = { Dir: dir, Name: path, Root: root, Goroot: true, Standard: true };
  const record = newRecord(path, { ...place, GoFiles: namesOf(files), Imports: importsOf(files) });
  return { record, sources: files, isEmpty: path === "builtin" };
}
