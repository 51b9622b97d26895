// Vets one package and its tests: the build supplies export data, the tools program checks, the cache remembers.
import { execFile } from "node:child_process";
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Plan } from "../build/plan.ts";
import { digest } from "../digest.ts";
import { Failure, isSystemError } from "../failure.ts";
import { writeAtomically } from "../files.ts";
import type { Installation } from "../installation.ts";
import { shortPath } from "../paths.ts";
import type { Check } from "./checks.ts";

export interface Finding {
  package: string;
  /** Empty for an error that keeps the package from compiling. */
  check: Check | "";
  file: string;
  line: number;
  column: number;
  message: string;
}

export function describeFinding({ check, file, line, column, message }: Finding): string {
  const place = file === "" ? "" : `${shortPath(file).replace(/^\.[/\\]/, "")}:${line}${column ? `:${column}` : ""}: `;
  return `${check === "" ? "vet: " : ""}${place}${message}`;
}

/** The cache only saves time, so a fault in keeping it is none of vet's. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (isSystemError(error) || error instanceof SyntaxError || error instanceof Failure) return undefined;
    throw error;
  }
}

export class Vetting {
  private readonly tools: string;
  private readonly request: object;
  private readonly entry?: string;
  /** What an earlier run found in the same code. */
  readonly known?: Finding[];
  /** Where the toolchain must have written export data before run is called, unless the findings are known. */
  readonly exports: string;

  /** The plan holds the targets and all that they import. */
  constructor(installation: Installation, plan: Plan, targets: string[], checks: Check[], scratch: string) {
    const { arch, packages, cache } = plan;
    this.tools = installation.tools;
    this.exports = join(scratch, "exports");
    this.request = { arch, packages, targets, checks, exports: this.exports };
    if (cache === "") return;
    const sources = packages.map(({ key, dir, path }) => (targets.includes(path) ? [key, dir] : key));
    const { size, mtimeMs } = statSync(this.tools);
    const hash = digest(JSON.stringify([size, mtimeMs, targets, checks, sources]));
    const entry = join(cache, hash.slice(0, 2), `${hash}.vet`);
    this.entry = entry;
    this.known = attempt(() => JSON.parse(readFileSync(entry, "utf8")) as Finding[]);
  }

  async run(): Promise<Finding[]> {
    if (this.known !== undefined) return this.known;
    const output = await new Promise<string>((done, fail) => {
      const child = execFile(this.tools, ["vet"], { maxBuffer: 1 << 30 }, (error, stdout, stderr) => {
        if (error === null) done(stdout);
        else fail(new Failure(`tsgo: vet failed: ${stderr.trimEnd() || error.message}`, 2));
      });
      child.stdin?.on("error", () => {}); // an early end is reported by the exit status
      child.stdin?.end(JSON.stringify(this.request));
    });
    rmSync(this.exports, { force: true });
    const findings = JSON.parse(output) as Finding[];
    const { entry } = this;
    // A finding with no file is a failure to read one, which may not happen again.
    if (entry !== undefined && findings.every(({ file }) => file !== "")) attempt(() => writeAtomically(entry, output));
    return findings;
  }
}
