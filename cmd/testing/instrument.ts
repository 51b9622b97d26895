// Turns a plan into one whose packages count their own execution. The copies keep their file names, their
// line numbers and their recorded folder, so the compiler needs to know nothing of it.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Builder } from "../build/builder.ts";
import type { Plan, PlannedPackage } from "../build/plan.ts";
import { digest } from "../digest.ts";
import { Failure } from "../failure.ts";
import { backingFile, overlayOf, sourceNames } from "../packages/overlay.ts";
import { fileListPath } from "../packages/package.ts";
import { runTool } from "./packages.ts";

const countersPackage = "internal/coverage";

export type Mode = "set" | "count" | "atomic" | "fuzz";

export interface Instrumented {
  dir: string;
  /** The lines of a profile, without their counts. */
  blocks: string;
}

/** A package's source, as far as instrumenting needs it. */
export type Subject = Pick<PlannedPackage, "path" | "name" | "dir" | "goFiles" | "standard">;

/** Returns the paths of these packages of the plan, and of all that they import. */
export function importClosure(plan: Plan, roots: string[]): Set<string> {
  const reached = new Set(roots);
  for (const { path, imports } of [...plan.packages].reverse()) {
    if (reached.has(path)) for (const imported of Object.values(imports)) reached.add(imported);
  }
  return reached;
}

/** Returns the packages that counters depend on, which therefore cannot have any. */
export const foundations = (plan: Plan) => importClosure(plan, ["runtime", countersPackage]);

export class Instrumenter {
  readonly mode: Mode;
  private readonly tools: string;
  private readonly scratch: string;
  private readonly copies = new Map<string, Instrumented>();

  constructor(tools: string, mode: Mode, scratch: string) {
    this.tools = tools;
    this.mode = mode;
    this.scratch = scratch;
  }

  /** A fuzz target's own conditions guide the search too. */
  private rewrites(file: string): boolean {
    return this.mode === "fuzz" || !file.endsWith("_test.go");
  }

  /** Rewrites each package once. */
  async rewrite(subjects: Subject[]): Promise<Instrumented[]> {
    const fresh = subjects.filter(({ path }) => !this.copies.has(path));
    const packages = fresh.map(({ path, name, dir, goFiles, standard }) => ({
      name,
      prefix: path === fileListPath ? dir : standard ? path.replace(/\/copy$/, "") : path,
      from: dir,
      overlay: overlayOf(dir, goFiles),
      to: mkdtempSync(join(this.scratch, "c")),
      files: goFiles.filter((file) => this.rewrites(file)),
    }));
    if (packages.length > 0) {
      const answer = await runTool(this.tools, ["instrument"], JSON.stringify({ mode: this.mode, packages }));
      const lists = JSON.parse(answer) as string[];
      for (const [i, { to }] of packages.entries()) this.copies.set(fresh[i].path, { dir: to, blocks: lists[i] });
    }
    return subjects.flatMap(({ path }) => this.copies.get(path) ?? []);
  }

  /** Returns the plan with counters in the chosen packages. It must already hold internal/coverage. */
  async apply(plan: Plan, chosen: PlannedPackage[]): Promise<Plan> {
    const copies = await this.rewrite(chosen);
    const { size, mtimeMs } = statSync(this.tools);
    const replace = (pkg: PlannedPackage): PlannedPackage => {
      const copy = copies[chosen.indexOf(pkg)];
      if (copy === undefined) return pkg;
      copyOtherFiles(pkg, copy.dir, (file) => this.rewrites(file));
      return {
        ...pkg,
        dir: copy.dir,
        overlay: undefined,
        goFiles: [...pkg.goFiles, "_cover.go"],
        imports: { ...pkg.imports, [countersPackage]: countersPackage },
        key: digest(JSON.stringify([pkg.key, this.mode, copy.blocks, size, mtimeMs])),
      };
    };
    const first = foundations(plan);
    const [early, late] = [true, false].map((side) => plan.packages.filter(({ path }) => first.has(path) === side));
    return { ...plan, packages: [...early, ...late.map(replace)] };
  }
}

/** After a failure it builds the plain plan, so that errors name the user's files and columns. */
export async function runInstrumented(builder: Builder, plain: Plan, instrumented: Promise<Plan>): Promise<void> {
  try {
    await builder.run(await instrumented);
  } catch (error) {
    if (error instanceof Failure) await builder.run({ ...plain, links: [] });
    throw error;
  }
}

export function copyOtherFiles(
  { dir, goFiles, asmFiles, embeds }: PlannedPackage,
  to: string,
  isRewritten: (file: string) => boolean,
): void {
  const headers = asmFiles.length > 0 ? sourceNames(dir).filter((name) => name.endsWith(".h")) : [];
  const embedded = Object.values(embeds).flat();
  for (const name of new Set([...goFiles, ...asmFiles, ...headers, ...embedded])) {
    if (goFiles.includes(name) && isRewritten(name)) continue;
    mkdirSync(dirname(join(to, name)), { recursive: true });
    rmSync(join(to, name), { force: true }); // an earlier copy from the module cache is read-only
    copyFileSync(backingFile(join(dir, name)), join(to, name));
  }
}
