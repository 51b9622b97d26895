// The packages of a test binary, as `list -test` shows them.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { digest } from "../digest.ts";
import { cacheFolder } from "../environment.ts";
import { isSystemError } from "../failure.ts";
import { writeAtomically } from "../files.ts";
import { parseHeader } from "../packages/header.ts";
import { backingFile } from "../packages/overlay.ts";
import { kindOf } from "../paths.ts";
import type { PackageLister } from "./packages.ts";
import { newRecord, type PackageRecord, sortedSet } from "./records.ts";

/** Returns the names of a file in the build cache with this content: none if there is no cache to write to. */
function cachedSource(source: string): string[] {
  if (cacheFolder() === "") return [];
  const hash = digest(source);
  const file = join(cacheFolder(), hash.slice(0, 2), `${hash}.testmain`);
  try {
    if (kindOf(file) !== "file") writeAtomically(file, source);
    return [file];
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return [];
  }
}

/** Generates the test binary's main package, as `test` does. */
function testMain(tools: string, tested: PackageRecord, variants: string[]): Partial<PackageRecord> {
  const { ImportPath, Dir = "", TestGoFiles, XTestGoFiles } = tested;
  const paths = (names: string[]) => names.map((name) => backingFile(join(Dir, name)));
  const words = ["testmain", ImportPath, ...paths(TestGoFiles), "--", ...paths(XTestGoFiles)];
  const { status, stdout, stderr, error } = spawnSync(tools, words, { encoding: "utf8", maxBuffer: 1 << 30 });
  if (status !== 0)
    return { Imports: variants, Error: { ImportStack: [], Pos: "", Err: error?.message ?? stderr.trimEnd() } };
  const imports = parseHeader(stdout).imports.map(({ path }) => path);
  return { GoFiles: cachedSource(stdout), Imports: sortedSet([...variants, ...imports]) };
}

/** Returns those of the packages that import the path, directly or not. Each must come after its imports. */
function dependents(packages: PackageRecord[], path: string): PackageRecord[] {
  const affected = new Set([path]);
  for (const { ImportPath, Imports } of packages)
    if (Imports.some((name) => affected.has(name))) affected.add(ImportPath);
  return packages.filter(({ ImportPath }) => ImportPath !== path && affected.has(ImportPath));
}

/** Returns the test binary of a package and the variants of the package in it. It may throw Pending. */
export function testRecords(lister: PackageLister, tested: PackageRecord, tools: string): PackageRecord[] {
  const { ImportPath: path, Dir, Root, Module, Standard, Goroot, TestGoFiles, XTestGoFiles } = tested;
  if (TestGoFiles.length + XTestGoFiles.length === 0) return [];
  const isChanged = TestGoFiles.length > 0 || tested.Name === "main";
  const place = { Dir, Root, Module, Standard, Goroot };
  const inner = {
    ...tested,
    GoFiles: [...tested.GoFiles, ...TestGoFiles],
    EmbedFiles: sortedSet([...(tested.EmbedFiles ?? []), ...(tested.TestEmbedFiles ?? [])]),
    Imports: sortedSet([...tested.Imports, ...tested.TestImports]),
    Target: undefined,
  };
  const outer = newRecord(`${path}_test`, {
    ...place,
    Name: `${tested.Name}_test`,
    ForTest: path,
    GoFiles: XTestGoFiles,
    EmbedFiles: tested.XTestEmbedFiles,
    Imports: tested.XTestImports,
  });
  const own = [...(isChanged ? [inner] : []), ...(XTestGoFiles.length > 0 ? [outer] : [])];
  const ownPaths = own.map(({ ImportPath }) => ImportPath);
  const main = newRecord(`${path}.test`, { ...place, Name: "main", ...testMain(tools, tested, ownPaths) });

  // Whatever imports the package is compiled again, against the variant that has the test files. But package testing
  // imports much of std, whose tests therefore stand beside the plain package, as a second copy.
  const imported = own.flatMap((record) => record.Imports.map((name) => lister.load(name, record)));
  const recompiled = isChanged && !Standard ? dependents(lister.withImports(imported), path) : [];
  const varied = new Set([...ownPaths, ...recompiled.map(({ ImportPath }) => ImportPath)]);
  const variantName = (name: string) => (varied.has(name) ? `${name} [${path}.test]` : name);

  function add(record: PackageRecord): PackageRecord {
    const mapped = record.Imports.filter((name) => varied.has(name));
    const variant = {
      ...record,
      ImportPath: variantName(record.ImportPath),
      ForTest: record === main ? undefined : path,
      Imports: record.Imports.map(variantName),
      ImportMap: Object.fromEntries(mapped.map((name) => [name, variantName(name)])),
    };
    lister.records.set(variant.ImportPath, variant);
    return variant;
  }

  recompiled.forEach(add);
  return [main, ...own].map(add);
}
