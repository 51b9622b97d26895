// What `tsgo test -fuzz` adds to a test binary: the engine of std/internal/fuzzing, and counters to guide it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plan } from "../build/plan.ts";
import { cacheFolder } from "../environment.ts";
import { Failure } from "../failure.ts";
import { type SourceFile, scanFile } from "../packages/folder.ts";
import type { Package } from "../packages/package.ts";
import { type TestFlags, wantsProfile } from "./flags.ts";
import { foundations, type Instrumenter, importClosure } from "./instrument.ts";

const engine = "internal/fuzzing/engine";

export function checkFuzzing(flags: TestFlags, roots: Package[]): void {
  if (roots.length > 1) throw new Failure("tsgo: cannot use -fuzz flag with multiple packages");
  if (roots.some(({ module }) => module?.version)) {
    throw new Failure("tsgo: cannot use -fuzz flag on package outside the main module");
  }
  if (flags.coverprofile || wantsProfile(flags)) throw new Failure("tsgo: cannot write a profile with -fuzz");
}

/** Returns a further file for the generated main package. */
export function engineImport(scratch: string): SourceFile {
  writeFileSync(join(scratch, "_fuzz.go"), `package main\n\nimport _ "${engine}"\n`);
  return scanFile(scratch, "_fuzz.go");
}

export function fuzzArguments({ path }: Package): string[] {
  return cacheFolder() === "" ? [] : [`-test.fuzzcachedir=${join(cacheFolder(), "fuzz", path)}`];
}

/** Leaves out what the harness itself runs on, whose work is noise, unless that is the package under test. */
export function withGuidance(instrumenter: Instrumenter, plan: Plan, tested: Package, main: Package): Promise<Plan> {
  const [harness, excluded] = [importClosure(plan, ["internal/testmain", engine]), foundations(plan)];
  const chosen = plan.packages.filter(
    ({ path, dir }) => path !== main.path && !excluded.has(path) && (dir === tested.dir || !harness.has(path)),
  );
  return instrumenter.apply(plan, chosen);
}
