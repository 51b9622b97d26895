// The imports of packages, as the commands that maintain go.mod see them: by default for every target at once.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { ConstraintError, constraintHolds, nameMatches, type Tags } from "../packages/constraints.ts";
import { type Header, parseHeader } from "../packages/header.ts";
import { backingFile, sourceKind, sourceNames } from "../packages/overlay.ts";
import { isStandardPath } from "../packages/standard.ts";
import { remembered, settled } from "./pending.ts";
import { AmbiguousImport, findProvider, type Provider } from "./providers.ts";
import { isGoAtLeast } from "./versions.ts";
import type { Workspace } from "./workspace.ts";

export interface Loaded {
  path: string;
  /** Absent if no module provides it. */
  provider?: Provider;
  failure?: Failure;
  /** Both leave out the standard library. */
  imports: string[];
  /** Empty unless its tests were asked for. */
  testImports: string[];
  /** The way by which it was first reached, one line a step. */
  trail: string;
  /** It is needed to build the roots or to test a main module, and not only to test a dependency. */
  isCore: boolean;
}

export interface Scope {
  /** It may throw Pending. */
  roots(): string[];
  /** Whose tests count: the main modules', and beyond them the roots' or every core package's. */
  tests: "none" | "main" | "roots" | "core";
  /** Without tags, every file counts but those marked `ignore`. */
  tags?: Tags;
}

export function mayBuild(name: string, { constraint }: Header, tags?: Tags): boolean {
  try {
    return (
      (tags === undefined || nameMatches(name, tags)) && (constraint === undefined || constraintHolds(constraint, tags))
    );
  } catch (error) {
    if (error instanceof ConstraintError) return false;
    throw error;
  }
}

export const readHeader = (file: string) => parseHeader(new TextDecoder().decode(readFileSync(backingFile(file))));

const headers = new Map<string, [name: string, header: Header][]>();

const isExternal = (path: string) => !isStandardPath(path) && !/^(C$|appengine(_internal)?($|\/))/.test(path);

function importsIn(dir: string, ofTests: boolean, tags?: Tags): string[] {
  const files = remembered(headers, `${ofTests} ${dir}`, () =>
    sourceNames(dir)
      .filter(
        (name) =>
          /^[^._].*\.go$/.test(name) && name.endsWith("_test.go") === ofTests && sourceKind(join(dir, name)) === "file",
      )
      .map((name): [string, Header] => [name, readHeader(join(dir, name))]),
  );
  const paths = files.flatMap(([name, header]) =>
    mayBuild(name, header, tags) ? header.imports.map(({ path }) => path) : [],
  );
  return [...new Set(paths)].filter(isExternal).sort();
}

export const isInMain = ({ provider }: Loaded) => provider?.module.version === "";

/** Loads the roots and what they import, breadth first, downloading as it goes. */
export async function loadImports(workspace: Workspace, { roots, tests, tags }: Scope): Promise<Map<string, Loaded>> {
  const loaded = new Map<string, Loaded>();
  const stepsFrom = (pkg: Loaded) => [
    ...pkg.imports.map((path) => [path, `${pkg.trail} imports\n\t${path}`]),
    ...pkg.testImports.map((path) => [path, `${pkg.trail} tested by\n\t${pkg.path}.test imports\n\t${path}`]),
  ];
  const addTests = (pkg: Loaded) => {
    if (pkg.provider !== undefined) pkg.testImports = importsIn(pkg.provider.dir, true, tags);
  };
  // Before Go 1.16, the tests of tests' imports counted too.
  const closesOverTests = tests === "core" && !isGoAtLeast(workspace.goVersion, "1.16");

  async function visit(steps: string[][], isCore: boolean): Promise<void> {
    const level: Loaded[] = [];
    for (const [path, trail] of steps) {
      if (!loaded.has(path))
        level.push(remembered(loaded, path, () => ({ path, trail, isCore, imports: [], testImports: [] })));
    }
    await Promise.all(level.map((pkg) => locate(workspace, pkg)));
    for (const pkg of level) {
      if (pkg.provider !== undefined) pkg.imports = importsIn(pkg.provider.dir, false, tags);
      if (closesOverTests || (tests !== "none" && isCore && isInMain(pkg))) addTests(pkg);
    }
    if (level.length > 0) await visit(level.flatMap(stepsFrom), isCore);
  }

  const paths = (await settled(roots)).filter(isExternal);
  await visit(
    paths.map((path) => [path, path]),
    true,
  );
  const tested = [...loaded.values()].filter(
    ({ path }) => tests === "core" || (tests === "roots" && paths.includes(path)),
  );
  for (const pkg of tested) addTests(pkg);
  await visit(tested.flatMap(stepsFrom), false);
  return loaded;
}

async function locate(workspace: Workspace, pkg: Loaded): Promise<void> {
  try {
    pkg.provider = await settled(() => findProvider(workspace, pkg.path));
  } catch (error) {
    if (!(error instanceof AmbiguousImport)) throw error;
    pkg.failure = error;
  }
}

/** A file for a later Go may import a package that std gains only then. A build that needs it reports it. */
const mayBeInLaterStd = ({ path, trail }: Loaded) => trail !== path && !path.split("/")[0].includes(".");

/** Reports the packages that could not be loaded: by failing, or if asked to go on, as warnings. */
export function reportUnloaded(loaded: Map<string, Loaded>, goOn = false): void {
  const lines = [...loaded.values()]
    .filter((pkg) => pkg.provider === undefined && (pkg.failure instanceof AmbiguousImport || !mayBeInLaterStd(pkg)))
    .map(({ path, trail, failure }) => {
      return `tsgo: ${trail}: ${failure?.message ?? `no required module provides package ${path}; to add it:\n\ttsgo get ${path}`}`;
    });
  if (lines.length > 0 && !goOn) throw new Failure(lines.join("\n"));
  for (const line of lines) console.error(line);
}
