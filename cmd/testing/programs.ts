// -cover for build, install and run: programs that write their coverage data as they exit.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Builder } from "../build/builder.ts";
import { type CoverFlags, coverMode } from "../build/options.ts";
import type { Plan, PlannedPackage } from "../build/plan.ts";
import { digest } from "../digest.ts";
import { loadGraph } from "../packages/graph.ts";
import type { Package } from "../packages/package.ts";
import { patternMatches } from "../packages/patterns.ts";
import { copyOtherFiles, foundations, Instrumenter, runInstrumented } from "./instrument.ts";

/** Its initialiser arranges the writing. */
const reporter = "runtime/coverage";

export async function buildCovered(builder: Builder, tools: string, flags: CoverFlags, outputs: Map<Package, string>) {
  const { finder, roots } = builder;
  const mode = coverMode(flags);
  const plan = await builder.plan(outputs, finder, [finder.find(reporter), ...roots]);
  const [graph, excluded] = [loadGraph(finder, roots), foundations(plan)];
  const patterns = flags.coverpkg ? flags.coverpkg.split(",") : undefined;
  for (const pattern of patterns?.filter((one) => !graph.some((pkg) => patternMatches(one, pkg))) ?? []) {
    console.error(`warning: no packages being built depend on matches for pattern ${pattern}`);
  }
  const isCovered = (pkg: Package) =>
    patterns?.some((pattern) => patternMatches(pattern, pkg)) ?? (roots.includes(pkg) || patternMatches("work", pkg));
  const covered = new Set(graph.filter(isCovered).map(({ path }) => path));
  const chosen = plan.packages.filter(({ path }) => covered.has(path) && !excluded.has(path));

  const scratch = mkdtempSync(resolve(process.env.GOTMPDIR || tmpdir(), "tsgo-cover-"));
  const instrument = async (): Promise<Plan> => {
    const { packages, links } = await new Instrumenter(tools, mode, scratch).apply(plan, chosen);
    return {
      ...plan,
      packages: packages.map((pkg) => (links.some(({ main }) => main === pkg.path) ? reporting(pkg, scratch) : pkg)),
      links: links.map((link) => ({ ...link, strings: [...(link.strings ?? []), `internal/coverage.Mode=${mode}`] })),
    };
  };
  try {
    await runInstrumented(builder, plan, instrument());
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function reporting(main: PlannedPackage, scratch: string): PlannedPackage {
  const dir = mkdtempSync(join(scratch, "m"));
  copyOtherFiles(main, dir, () => false);
  writeFileSync(join(dir, "_report.go"), `package main\n\nimport _ "${reporter}"\n`);
  const imports = { ...main.imports, [reporter]: reporter };
  return { ...main, dir, imports, goFiles: [...main.goFiles, "_report.go"], key: digest(`${main.key} ${reporter}`) };
}
