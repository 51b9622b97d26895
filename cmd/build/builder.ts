import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import { cacheFolder, executableSuffix, requestedTarget, requireSupported, type Target } from "../environment.ts";
import { Failure, isSystemError } from "../failure.ts";
import type { Installation } from "../installation.ts";
import { settled } from "../modules/pending.ts";
import { usesModules, Workspace } from "../modules/workspace.ts";
import { buildTags, type Tags } from "../packages/constraints.ts";
import { Finder } from "../packages/finder.ts";
import { fileListPath, type Package } from "../packages/package.ts";
import { isFileList, matchOperands } from "../packages/patterns.ts";
import { loadScans, saveScans } from "../packages/scans.ts";
import { isFolderPattern } from "../packages/wildcards.ts";
import { linkOf } from "./links.ts";
import { type BuildSettings, checkInertFlags, extraTags, flagsFor, jobCount, moduleMode } from "./options.ts";
import { createPlan, type Plan, type PlanRequest } from "./plan.ts";
import { unlessDone } from "./records.ts";
import { runPlan } from "./toolchain.ts";

/** The packages that a command line asks for, and the means to build them. */
export class Builder {
  readonly roots: Package[];
  readonly finder: Finder;
  private readonly target: Target;
  private readonly installation: Installation;
  private readonly flags: BuildSettings;
  private readonly operands: string[];

  private constructor(
    installation: Installation,
    flags: BuildSettings,
    operands: string[],
    finder: Finder,
    match = matchOperands,
  ) {
    this.installation = installation;
    this.flags = flags;
    this.target = flags.target ?? requestedTarget();
    this.operands = operands;
    this.finder = finder;
    this.roots = match(finder, operands);
  }

  static async open(
    installation: Installation,
    flags: BuildSettings,
    operands: string[],
    match = matchOperands,
  ): Promise<Builder> {
    if (!flags.a) loadScans(cacheFolder(), installation.identity());
    const finder = await openFinder(installation, flags, operands);
    return settled(() => new Builder(installation, flags, operands, finder, match));
  }

  /** Like open, but the operands may also be package@version, as for run and install. */
  static async openVersioned(installation: Installation, flags: BuildSettings, operands: string[]): Promise<Builder> {
    if (isFileList(operands) || !operands.some((operand) => !isFolderPattern(operand) && operand.includes("@"))) {
      return Builder.open(installation, flags, operands);
    }
    const tags = tagsOf(flags);
    const { workspace, patterns } = await (await import("./workspaces.ts")).versionedWorkspace(operands);
    const finder = new Finder(installation.library(), workspace, tags);
    return settled(() => new Builder(installation, flags, patterns, finder));
  }

  /** Returns the default name of a main package's executable. */
  executableName(main: Package): string {
    const name = main.path === fileListPath ? basename(this.operands[0], ".go") : commandName(main.path);
    return name + executableSuffix(this.target.os);
  }

  /** Compiles the packages, and links each one that has an output file. */
  async build(outputs: Map<Package, string>, finder = this.finder, roots = this.roots): Promise<void> {
    const { flags, installation } = this;
    if (outputs.size > 0 && (flags.cover || flags.covermode || flags.coverpkg)) {
      return (await import("../testing/programs.ts")).buildCovered(this, installation.tools, flags, outputs);
    }
    if (roots.length > 0) await this.run(await this.plan(outputs, finder, roots));
  }

  async plan(outputs: Map<Package, string>, finder: Finder, roots: Package[]): Promise<Plan> {
    const { installation, flags } = this;
    const request: PlanRequest = {
      target: this.target,
      roots,
      links: [],
      cache: prepareCache(),
      trimPath: flags.trimpath === true,
      jobs: jobCount(flags),
      compilerFlags: (pkg) => flagsFor(pkg, roots.includes(pkg), "gcflags", flags.gcflags),
    };
    const plan = await settled(() => createPlan(installation, finder, request));
    saveScans();
    plan.links = [...outputs].map(([main, output]) => linkOf(finder.workspace, this.target, flags, main, output));
    if (!flags.trimpath && plan.packages.some(({ path }) => path === "go/internal/installed")) {
      for (const link of plan.links) link.strings?.push(`go/internal/installed.Root=${installation.root}`);
    }
    for (const pkg of plan.packages) if (pkg.flags.some(asksForOutput)) pkg.prints = true;
    if (flags.a) Object.assign(plan, { cache: "", prebuilt: [] });
    await saveWorkSums(this.finder.workspace);
    return plan;
  }

  async run(plan: Plan): Promise<void> {
    const { installation, flags } = this;
    if (flags.x) console.error(`${installation.toolchain.join(" ")} - <<'EOF'\n${JSON.stringify(plan)}\nEOF`);
    await unlessDone(plan, () =>
      runPlan(installation.toolchain, plan, (event) => {
        if (flags.v && !event.cached) console.error(event.package);
      }),
    );
  }
}

/** Returns the last element of an import path that is not a major version. */
export const commandName = (path: string) => basename(path.replace(/\/v([2-9]|[1-9]\d+)$/, ""));

function asksForOutput(compilerFlag: string): boolean {
  return /^-(m|m=[1-9]|S|d=(.*,)?dump=.*)$/.test(compilerFlag);
}

function tagsOf(flags: BuildSettings): Tags {
  const target = flags.target ?? requestedTarget();
  requireSupported(target);
  checkInertFlags(flags);
  return buildTags(target, extraTags(flags));
}

/** Returns the finder for the working directory's modules, after any update of go.mod that -mod=mod allows. */
export async function openFinder(
  installation: Installation,
  flags: BuildSettings,
  operands: string[],
): Promise<Finder> {
  const [library, tags] = [installation.library(), tagsOf(flags)];
  const workspace = usesModules() ? Workspace.find(process.cwd(), moduleMode(flags)) : new Workspace([]);
  if (workspace.mode !== "mod" || workspace.mains.length === 0) return new Finder(library, workspace, tags);
  return new Finder(library, await (await import("./workspaces.ts")).updatedWorkspace(library, tags, operands), tags);
}

/** What the modules of a workspace need only together goes into go.work.sum. */
async function saveWorkSums(workspace: Workspace): Promise<void> {
  if (workspace.work === undefined || workspace.sums.added.size === 0) return;
  await (await import("../modules/update.ts")).saveSums(workspace, () => true);
}

function prepareCache(): string {
  const folder = cacheFolder();
  try {
    if (folder !== "") mkdirSync(folder, { recursive: true });
    return folder;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new Failure(
      `tsgo: cannot create the build cache: ${error.message}\nSet TSGO_CACHE to another folder, or to "off".`,
    );
  }
}
