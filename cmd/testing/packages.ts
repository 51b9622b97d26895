// The packages of a test binary. Each binary has a plan of its own, in which the package under
// test keeps its path and gains its test files; whatever imports it is compiled against that.
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { goVersion } from "../environment.ts";
import { Failure } from "../failure.ts";
import type { Finder } from "../packages/finder.ts";
import { type SourceFile, scanFile, scanFolder } from "../packages/folder.ts";
import { loadGraph } from "../packages/graph.ts";
import { backingFile } from "../packages/overlay.ts";
import { belongs, fileListPath, type Location, NoFilesError, type Package, selectFiles } from "../packages/package.ts";
import { fileListLocation, isFileList, matchOperands } from "../packages/patterns.ts";
import { isWildcard } from "../packages/wildcards.ts";
import { shortPath } from "../paths.ts";

/** The build tag that is set in test binaries. */
export const testTag = "tsgo_test";

export interface TestFiles {
  /** Those in the package itself. */
  inner: SourceFile[];
  /** Those in the package with the suffix _test. */
  outer: SourceFile[];
}

const isTest = ({ name }: SourceFile) => name.endsWith("_test.go");

function withFind(finder: Finder, find: (path: string) => Package): Finder {
  return Object.assign(Object.create(finder) as Finder, { find });
}

function emptyPackage({ files, ...location }: Location, name: string): Package {
  return { ...location, name, goFiles: [], asmFiles: [], headers: [], imports: new Map() };
}

function testsIn(finder: Finder, dir: string): SourceFile[] {
  return scanFolder(dir, "tests").filter((file) => belongs(dir, file, finder.tags));
}

/** The reason why each operand, or package under a wildcard, could not be loaded. */
export type Unloadable = Map<string, string>;

/** Is matchOperands, except that tests alone make a package, and what cannot be loaded does not stop the rest. */
export function matchTested(finder: Finder, operands: string[], unloadable: Unloadable): Package[] {
  const onlyTests = (location: Location, tests: SourceFile[]) =>
    emptyPackage(location, (tests[0].packageName ?? "main").replace(/_test$/, ""));
  if (isFileList(operands)) {
    const location = fileListLocation(finder, operands);
    return location.files.every(isTest) ? [onlyTests(location, location.files)] : matchOperands(finder, operands);
  }
  const find = (path: string): Package => {
    try {
      return finder.find(path);
    } catch (error) {
      if (!(error instanceof NoFilesError)) throw error;
      const location = finder.locate(path);
      const tests = testsIn(finder, location.dir);
      if (tests.length === 0) throw error;
      return onlyTests(location, tests);
    }
  };
  const findOrSkip = (path: string): Package => {
    try {
      return find(path);
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof NoFilesError) throw error;
      unloadable.set(path, error.message);
      throw new NoFilesError(error.message); // which a wildcard passes over
    }
  };
  const matched = (operands.length > 0 ? operands : ["."]).flatMap((operand) => {
    try {
      return matchOperands(withFind(finder, isWildcard(operand) ? findOrSkip : find), [operand]);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      unloadable.set(operand, error.message);
      return [];
    }
  });
  return [...new Map(matched.map((pkg) => [pkg.path, pkg])).values()];
}

export function testFilesOf(finder: Finder, pkg: Package, operands: string[]): TestFiles {
  const tests =
    pkg.path === fileListPath ? fileListLocation(finder, operands).files.filter(isTest) : testsIn(finder, pkg.dir);
  const isOuter = ({ packageName }: SourceFile) => packageName === `${pkg.name}_test`;
  const stranger = tests.find((file) => !isOuter(file) && (file.packageName ?? pkg.name) !== pkg.name);
  if (stranger !== undefined) {
    const first = (pkg.goFiles[0] ?? tests[0]).name;
    throw new Failure(
      `found packages ${pkg.name} (${first}) and ${stranger.packageName} (${stranger.name}) in ${pkg.dir}`,
    );
  }
  return { inner: tests.filter((file) => !isOuter(file)), outer: tests.filter(isOuter) };
}

/** What to build: the roots end with the main package. */
export interface TestProgram {
  finder: Finder;
  roots: Package[];
  main: Package;
}

/** Returns the package with its inner tests, and that of its outer tests, as far as they have files. */
export function testVariants(
  finder: Finder,
  pkg: Package,
  { inner, outer }: TestFiles,
): { finder: Finder; variants: Package[]; path: string } {
  const path = pkg.standard && importsLeadTo(finder, inner, pkg) ? `${pkg.path}/copy` : pkg.path;
  const tested: Package = { ...pkg, path, goFiles: [...pkg.goFiles, ...inner], imports: new Map() };
  if (pkg.name === "main") tested.imported = true;
  const external = { ...emptyPackage({ ...pkg, files: [] }, `${pkg.name}_test`), path: `${path}_test`, goFiles: outer };
  const variants = [tested, external].filter(({ goFiles }) => goFiles.length > 0);
  const find = (wanted: string) => variants.find((variant) => variant.path === wanted) ?? finder.find(wanted);
  return { finder: withFind(finder, find), variants, path };
}

/** Writes the main package into the scratch folder. */
export async function testProgram(
  plainFinder: Finder,
  tools: string,
  pkg: Package,
  tests: TestFiles,
  scratch: string,
  moreFiles: SourceFile[] = [],
): Promise<TestProgram> {
  const { finder, variants, path } = testVariants(plainFinder, pkg, tests);
  const paths = (files: SourceFile[]) => files.map(({ name }) => shortPath(backingFile(join(pkg.dir, name))));
  const source = await runTool(tools, ["testmain", path, ...paths(tests.inner), "--", ...paths(tests.outer)]);
  writeFileSync(join(scratch, "_testmain.go"), source);
  const files = [scanFile(scratch, "_testmain.go"), ...moreFiles];
  // It counts as part of std, to reach internal/testmain and to keep the scratch folder out of the binary.
  const main = selectFiles({ path: `${pkg.path}.test`, dir: scratch, standard: true, goVersion, files });
  return { finder, roots: [...variants, main], main };
}

/**
 * Package testing is built on much of std, whose inner tests would so be import cycles.
 * Those are compiled with a second copy of their package, under another path.
 */
function importsLeadTo(finder: Finder, files: SourceFile[], target: Package): boolean {
  const paths = new Set(files.flatMap((file) => file.imports.map(({ path }) => path)));
  const imported = [...paths]
    .filter((path) => path !== "unsafe" && finder.library.files(path) !== undefined) // its folder has only docs
    .map((path) => finder.find(path));
  return loadGraph(finder, imported).some(({ path }) => path === target.path);
}

export function runTool(tools: string, words: string[], input = ""): Promise<string> {
  return new Promise((done, fail) => {
    const child = execFile(tools, words, { maxBuffer: 1 << 30 }, (error, stdout, stderr) => {
      if (error === null) done(stdout);
      else fail(new Failure(error.code === 1 ? stderr.trimEnd() : `tsgo: ${basename(tools)} failed: ${error.message}`));
    });
    child.stdin?.on("error", () => {}); // an early end is reported by the exit status
    child.stdin?.end(input);
  });
}
