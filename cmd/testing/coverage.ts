// The coverage of one `tsgo test`: which packages count, and the profile that gathers the counts of all binaries.
import { rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Builder } from "../build/builder.ts";
import { coverMode } from "../build/options.ts";
import type { Plan } from "../build/plan.ts";
import { Failure, isSystemError } from "../failure.ts";
import { readIfExists, temporaryBeside, writeAtomically } from "../files.ts";
import { settled } from "../modules/pending.ts";
import type { Finder } from "../packages/finder.ts";
import { loadGraph } from "../packages/graph.ts";
import type { Package } from "../packages/package.ts";
import { patternMatches } from "../packages/patterns.ts";
import { kindOf } from "../paths.ts";
import type { TestFlags } from "./flags.ts";
import { foundations, Instrumenter, type Subject } from "./instrument.ts";

const subjectOf = (pkg: Package): Subject => ({ ...pkg, goFiles: pkg.goFiles.map(({ name }) => name) });

const hasCode = ({ goFiles }: Subject) => goFiles.some((name) => !name.endsWith("_test.go"));

export class Coverage {
  private readonly instrumenter: Instrumenter;
  private readonly builder: Builder;
  private readonly patterns: string[] | undefined;
  private readonly file: string | undefined;
  /** The profile's lines, by the package whose tests gave them. */
  private readonly parts = new Map<Package, string>();
  private readonly matched = new Set<string>();

  constructor(tools: string, builder: Builder, flags: TestFlags, scratch: string) {
    this.instrumenter = new Instrumenter(tools, coverMode(flags), scratch);
    this.builder = builder;
    this.patterns = flags.coverpkg ? flags.coverpkg.split(",") : undefined;
    this.file = flags.coverprofile && !flags.c ? resolve(flags.outputdir ?? "", flags.coverprofile) : undefined;
    if (this.file !== undefined) requireWritable(this.file);
  }

  /** Returns the plan of a test binary, with counters. */
  async apply(plan: Plan, tested: Package, finder: Finder, roots: Package[]): Promise<Plan> {
    const excluded = foundations(plan);
    const generated = roots.at(-1);
    const isCovered = (pkg: Package) =>
      pkg !== generated && !excluded.has(pkg.path) && hasCode(subjectOf(pkg)) && this.covers(pkg, tested);
    const linked = new Set(loadGraph(finder, roots).flatMap((pkg) => (isCovered(pkg) ? [pkg.path] : [])));
    const chosen = plan.packages.filter(({ path }) => linked.has(path));
    const others = this.patterns === undefined ? [] : await this.packagesOfRun();
    const unlinked = others.filter((pkg) => !chosen.some(({ dir }) => dir === pkg.dir) && isCovered(pkg));
    const settings = {
      Mode: this.instrumenter.mode,
      Scope: this.patterns === undefined ? "" : ` in ${this.patterns.join(", ")}`,
      Unlinked: (await this.instrumenter.rewrite(unlinked.map(subjectOf))).map(({ blocks }) => blocks).join(""),
    };
    const strings = Object.entries(settings).map(([name, value]) => `internal/coverage.${name}=${value}`);
    const links = plan.links.map((link) => ({ ...link, strings: [...(link.strings ?? []), ...strings] }));
    return this.instrumenter.apply({ ...plan, links }, chosen);
  }

  private covers(pkg: Package, tested: Package): boolean {
    if (this.patterns === undefined) return pkg.dir === tested.dir;
    const matching = this.patterns.filter((pattern) => patternMatches(pattern, pkg));
    for (const pattern of matching) this.matched.add(pattern);
    return matching.length > 0;
  }

  /** Returns the packages under test with what they import. One that cannot be loaded fails in its own turn. */
  private async packagesOfRun(): Promise<Package[]> {
    const { finder, roots } = this.builder;
    try {
      return await settled(() => loadGraph(finder, roots));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return [];
    }
  }

  /** Notes a package without tests. Returns its line of the report, if it has statements that count. */
  async untested(pkg: Package): Promise<string | undefined> {
    if (!this.covers(pkg, pkg)) return undefined;
    const [{ blocks }] = await this.instrumenter.rewrite([subjectOf(pkg)]);
    this.parts.set(pkg, blocks.replaceAll("\n", " 0\n"));
    return blocks === "" ? undefined : `\t${pkg.path}\t\tcoverage: 0.0% of statements`;
  }

  /** Returns the words that make a binary write its profile into its scratch folder. */
  binaryArguments(scratch: string): string[] {
    return this.file === undefined ? [] : [`-test.coverprofile=${join(scratch, "profile")}`];
  }

  collect(pkg: Package, scratch: string): void {
    this.parts.set(pkg, readIfExists(join(scratch, "profile"))?.replace(/^.*\n/, "") ?? "");
  }

  finish(): void {
    for (const pattern of this.patterns?.filter((one) => !this.matched.has(one)) ?? []) {
      console.error(`warning: no packages being tested depend on matches for pattern ${pattern}`);
    }
    if (this.file === undefined) return;
    const text = `mode: ${this.instrumenter.mode}\n${this.builder.roots.map((pkg) => this.parts.get(pkg) ?? "").join("")}`;
    if (isDevice(this.file)) writeFileSync(this.file, text);
    else writeAtomically(this.file, text);
  }
}

/** Such as /dev/null, which must be written to and not replaced. */
export const isDevice = (file: string) => !["file", "folder", "missing"].includes(kindOf(file));

/** Fails before any test has run. */
function requireWritable(file: string): void {
  if (kindOf(file) === "folder") throw new Failure(`tsgo: cannot write the coverage profile: ${file} is a folder`);
  if (isDevice(file)) return;
  try {
    const probe = temporaryBeside(file);
    writeFileSync(probe, "");
    rmSync(probe);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const cause = error.code === "ENOENT" ? "its folder does not exist" : error.code;
    throw new Failure(`tsgo: cannot write the coverage profile ${file}: ${cause}`);
  }
}
