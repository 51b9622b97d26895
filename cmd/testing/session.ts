// One `tsgo test`: builds a binary for each package in turn, and runs them side by side.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, devNull, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Builder } from "../build/builder.ts";
import { jobCount } from "../build/options.ts";
import type { Plan } from "../build/plan.ts";
import { cacheFolder } from "../environment.ts";
import { Failure } from "../failure.ts";
import { splitWords } from "../flags.ts";
import type { Installation } from "../installation.ts";
import { settled } from "../modules/pending.ts";
import type { Finder } from "../packages/finder.ts";
import { loadGraph } from "../packages/graph.ts";
import { fileListPath, type Package } from "../packages/package.ts";
import { isFolder } from "../paths.ts";
import { describeFinding, Vetting } from "../vet/vetting.ts";
import { Coverage } from "./coverage.ts";
import { execute } from "./execute.ts";
import {
  allowsCaching,
  binaryArguments,
  type TestFlags,
  timeoutOf,
  vetChecksOf,
  wantsCoverage,
  wantsProfile,
} from "./flags.ts";
import { checkFuzzing, engineImport, fuzzArguments, withGuidance } from "./fuzzing.ts";
import { Instrumenter, runInstrumented } from "./instrument.ts";
import { JsonReport } from "./json.ts";
import { testFilesOf, testProgram, type Unloadable } from "./packages.ts";
import { type Report, TextReport, Turn } from "./report.ts";
import { CachedResult } from "./results.ts";

export interface TestRequest {
  installation: Installation;
  builder: Builder;
  unloadable: Unloadable;
  flags: TestFlags;
  /** The operands that name packages. With none, output is shown in full and never cached. */
  patterns: string[];
  /** The user's own words for each binary. */
  words: string[];
}

export class TestSession {
  private readonly request: TestRequest;
  private failed = false;
  private interrupted = false;
  private coverage: Coverage | undefined;

  constructor(request: TestRequest) {
    this.request = request;
  }

  /** Reports whether every package passed. */
  async run(): Promise<boolean> {
    const { builder, flags, installation } = this.request;
    if (flags.fuzz) checkFuzzing(flags, builder.roots);
    this.checkOutputs();
    this.reportUnloadable();
    // Benchmarks have the machine to themselves, even against builds.
    const atOnce = flags.bench === undefined ? (jobCount(flags) ?? availableParallelism()) : 1;
    const running = new Set<Promise<void>>();
    const scratch = mkdtempSync(resolve(process.env.GOTMPDIR || tmpdir(), "tsgo-test-"));
    // The terminal signals the binaries too. We outlive them, to report and to clean up.
    for (const signal of ["SIGINT", "SIGQUIT", "SIGTERM"]) process.on(signal, () => (this.interrupted = true));
    // Once nobody reads the output, the binaries should end. One that fuzzes never would by itself.
    process.stdout.on("error", () => process.emit("SIGTERM"));
    try {
      if (wantsCoverage(flags) && !flags.fuzz)
        this.coverage = new Coverage(installation.tools, builder, flags, scratch);
      let turn: Turn | undefined;
      for (const pkg of builder.roots) {
        if (this.interrupted || (this.failed && flags.failfast)) break;
        turn = new Turn(turn);
        const folder = mkdtempSync(join(scratch, "p"));
        const job: Promise<void> = (await this.start(pkg, turn, folder)).done.finally(() => {
          running.delete(job);
          rmSync(folder, { recursive: true, force: true });
        });
        running.add(job);
        while (running.size >= atOnce) await Promise.race(running);
      }
      await Promise.all(running);
      this.coverage?.finish();
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
    return !this.failed && (!this.interrupted || Boolean(flags.fuzz)); // that is how fuzzing usually ends
  }

  private reportUnloadable(): void {
    for (const [name, reason] of this.request.unloadable) {
      const turn = new Turn(undefined);
      const report = this.request.flags.json ? new JsonReport(turn, name) : new TextReport(turn, false);
      report.buildFailed(`# ${name}\n${reason}`, name);
      report.finish("fail", `FAIL\t${name} [setup failed]`, 0);
      this.failed = true;
    }
  }

  /** Returns once the package is built, with the promise of its run. */
  private async start(pkg: Package, turn: Turn, folder: string): Promise<{ done: Promise<void> }> {
    const { flags, patterns } = this.request;
    const alwaysShown =
      patterns.length === 0 || flags.v === true || (flags.bench ?? flags.list ?? flags.fuzz) !== undefined;
    const report = flags.json ? new JsonReport(turn, pkg.path) : new TextReport(turn, alwaysShown);
    const binary = await this.build(pkg, report, folder);
    if (binary !== undefined && flags.c) turn.end();
    return { done: binary === undefined || flags.c ? Promise.resolve() : this.test(pkg, binary, report, folder) };
  }

  /** Returns the binary, or undefined after it has finished the report. */
  private async build(pkg: Package, report: Report, folder: string): Promise<string | undefined> {
    const { builder, flags, installation, patterns } = this.request;
    let stage = "setup";
    try {
      const files = testFilesOf(builder.finder, pkg, patterns);
      if (files.inner.length + files.outer.length === 0) {
        stage = "build";
        await this.buildAndVet(new Map(), builder.finder, [pkg], folder);
        const uncovered = await this.coverage?.untested(pkg);
        report.finish(uncovered ? "pass" : "skip", uncovered ?? `?   \t${pkg.path}\t[no test files]`, 0);
        return undefined;
      }
      const { tools } = installation;
      const more = flags.fuzz ? [engineImport(folder)] : [];
      const { finder, roots, main } = await testProgram(builder.finder, tools, pkg, files, folder, more);
      await settled(() => loadGraph(finder, roots));
      stage = "build";
      const binary = this.keptBinary(pkg) ?? join(folder, this.binaryName(pkg));
      mkdirSync(dirname(binary), { recursive: true });
      const instrument = (plan: Plan) =>
        flags.fuzz
          ? withGuidance(new Instrumenter(tools, "fuzz", folder), plan, pkg, main)
          : this.coverage?.apply(plan, pkg, finder, roots);
      await this.buildAndVet(new Map([[main, binary]]), finder, roots, folder, instrument);
      return binary;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.failed = true;
      report.buildFailed(stage === "setup" ? `# ${pkg.path}\n${error.message}` : error.message);
      report.finish("fail", `FAIL\t${pkg.path} [${stage} failed]`, 0);
      return undefined;
    }
  }

  /** Vet checks the roots, but for the generated main package, with the export data of this same build. */
  private async buildAndVet(
    outputs: Map<Package, string>,
    finder: Finder,
    roots: Package[],
    folder: string,
    instrument?: (plan: Plan) => Promise<Plan> | undefined,
  ) {
    const { builder, installation, flags } = this.request;
    const checks = vetChecksOf(flags);
    const plan = await builder.plan(outputs, finder, roots);
    const run = (exports?: string) => {
      const instrumented = instrument?.({ ...plan, exports });
      return instrumented ? runInstrumented(builder, plan, instrumented) : builder.run({ ...plan, exports });
    };
    if (checks.length === 0) return run();
    const targets = roots.filter((root) => !outputs.has(root)).map(({ path }) => path);
    const vetting = new Vetting(installation, plan, targets, checks, folder);
    await run(vetting.known === undefined ? vetting.exports : undefined);
    const findings = await vetting.run();
    if (findings.length > 0)
      throw new Failure([`# ${findings[0].package}`, ...findings.map(describeFinding)].join("\n"));
  }

  private async test(pkg: Package, binary: string, report: Report, scratch: string): Promise<void> {
    const { flags, patterns, words } = this.request;
    const ours = [...binaryArguments(flags), ...(this.coverage?.binaryArguments(scratch) ?? [])];
    if (flags.fuzz) ours.push(...fuzzArguments(pkg));
    const cached = this.cachedResult(pkg, binary, ours);
    const passed = (output: string, time: string, seconds: number) => {
      const note = /^testing: warning: no tests to run$/m.test(output) ? " [no tests to run]" : "";
      const share = this.coverage && output.match(/^coverage: .*/gm)?.at(-1);
      report.finish("pass", `ok  \t${pkg.path}\t${time}${share ? `\t${share}` : ""}${note}`, seconds);
    };
    const earlier = cached?.load();
    if (earlier !== undefined) {
      report.output(earlier);
      return passed(earlier, "(cached)", 0);
    }

    const accessLog = join(scratch, "accesses");
    if (cached !== undefined) ours.push(`-test.testlogfile=${accessLog}`);
    const start = performance.now();
    let output = "";
    report.output("");
    const ending = await execute({
      command: [...splitWords(flags.exec ?? ""), binary, ...ours, ...words],
      dir: pkg.dir,
      scratch,
      timeout: (flags.bench ?? flags.fuzz) === undefined ? timeoutOf(flags) : 0,
      onOutput(text) {
        output += text;
        report.output(text);
      },
    });
    const seconds = (performance.now() - start) / 1000;
    this.coverage?.collect(pkg, scratch);
    if (ending === "") {
      cached?.store(accessLog, output);
      return passed(output, `${seconds.toFixed(3)}s`, seconds);
    }
    this.failed = true;
    const explained = output !== "" && patterns.length > 0 && ending.startsWith("exit status");
    report.finish("fail", `${explained ? "" : `${ending}\n`}FAIL\t${pkg.path}\t${seconds.toFixed(3)}s`, seconds);
  }

  private cachedResult(pkg: Package, binary: string, ours: string[]): CachedResult | undefined {
    const { builder, flags, patterns, words } = this.request;
    const cache = cacheFolder();
    if (cache === "" || patterns.length === 0 || words.length > 0 || !allowsCaching(flags)) return undefined;
    return new CachedResult(
      cache,
      binary,
      ours,
      pkg.dir,
      builder.finder.workspace.mainHolding(pkg.dir)?.dir ?? pkg.dir,
    );
  }

  private binaryName(pkg: Package): string {
    const name = this.request.builder.executableName(pkg);
    const suffix = name.endsWith(".exe") ? ".exe" : "";
    return `${pkg.path === fileListPath ? pkg.name : name.slice(0, name.length - suffix.length)}.test${suffix}`;
  }

  /** Returns where -c or -o wants the binary. A profile keeps it too. */
  private keptBinary(pkg: Package): string | undefined {
    const { flags } = this.request;
    const { c, o = c || wantsProfile(flags) ? "./" : undefined } = flags;
    if (o === undefined || (c && o === devNull)) return undefined;
    return /[/\\]$/.test(o) || isFolder(o) ? resolve(o, this.binaryName(pkg)) : resolve(o);
  }

  private checkOutputs(): void {
    if (wantsProfile(this.request.flags) && this.request.builder.roots.length > 1) {
      throw new Failure("tsgo: a profile or trace can be written for only one package at a time");
    }
    const owners = new Map<string, Package>();
    for (const pkg of this.request.builder.roots) {
      const binary = this.keptBinary(pkg);
      if (binary === undefined) return;
      const other = owners.get(binary);
      if (other !== undefined) {
        throw new Failure(`tsgo: the tests of ${other.path} and ${pkg.path} would both be written to ${binary}`);
      }
      owners.set(binary, pkg);
    }
  }
}
