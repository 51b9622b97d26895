import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import { cacheFolder, requestedTarget, requireSupported, type Target } from "../environment.ts";
import { Failure, isSystemError } from "../failure.ts";
import type { Installation } from "../installation.ts";
import { findMainModule } from "../modules/module.ts";
import { buildTags } from "../packages/constraints.ts";
import { Finder } from "../packages/finder.ts";
import { fileListPath, type Package } from "../packages/package.ts";
import { matchOperands } from "../packages/patterns.ts";
import { type BuildFlags, extraTags, flagsFor, jobCount, linkOf } from "./options.ts";
import { createPlan } from "./plan.ts";
import { runPlan } from "./toolchain.ts";

/** The packages that a command line asks for, and the means to build them. */
export class Builder {
  readonly roots: Package[];
  private readonly target: Target = requestedTarget();
  private readonly installation: Installation;
  private readonly flags: BuildFlags;
  private readonly operands: string[];
  private readonly finder: Finder;

  constructor(installation: Installation, flags: BuildFlags, operands: string[]) {
    requireSupported(this.target);
    this.installation = installation;
    this.flags = flags;
    this.operands = operands;
    const tags = buildTags(this.target, extraTags(flags));
    this.finder = new Finder(installation.library(), findMainModule(process.cwd()), tags);
    this.roots = matchOperands(this.finder, operands);
  }

  /** Returns the default name of a main package's executable. */
  executableName(main: Package): string {
    const suffix = this.target.os === "windows" ? ".exe" : "";
    if (main.path === fileListPath) return basename(this.operands[0], ".go") + suffix;
    return basename(main.path.replace(/\/v([2-9]|[1-9]\d+)$/, "")) + suffix; // a major version is no name
  }

  /** Compiles the packages, and links each one that has an output file. */
  async build(outputs: Map<Package, string>): Promise<void> {
    const { installation, flags, roots } = this;
    if (roots.length === 0) return;
    const plan = createPlan(installation, this.finder, {
      target: this.target,
      roots,
      links: [...outputs].map(([main, output]) => linkOf(main, output, flags)),
      cache: prepareCache(),
      trimPath: flags.trimpath === true,
      jobs: jobCount(flags),
      compilerFlags: (pkg) => flagsFor(pkg, roots.includes(pkg), "gcflags", flags.gcflags),
    });
    await runPlan(installation.toolchain, plan, (event) => {
      if (flags.v && !event.cached) console.error(event.package);
    });
  }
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
