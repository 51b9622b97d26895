// Builds and packs every platform, several at a time.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { Builder } from "../build/builder.ts";
import { findBuildInfo } from "../build/embedded.ts";
import { Failure } from "../failure.ts";
import type { Installation } from "../installation.ts";
import { remembered } from "../modules/pending.ts";
import type { Package } from "../packages/package.ts";
import { isWildcard } from "../packages/wildcards.ts";
import { archiveFormat, type Entry } from "./archives.ts";
import { configName } from "./config.ts";
import { type Licence, moduleLicences } from "./licences.ts";
import { interrupts } from "./output.ts";
import type { Platform, Project } from "./project.ts";

export interface Packed {
  platform: Platform;
  archive: Uint8Array;
  programs: { name: string; size: number; buildInfo: string }[];
  /** By module path. */
  licences: Map<string, Licence[]>;
}

export interface MatrixOptions {
  jobs?: number;
  /** Take nothing from the build cache or the compiled std. */
  afresh: boolean;
}

/** A failing platform does not stop the others, so that one run shows every fault. */
export async function buildMatrix(
  installation: Installation,
  project: Project,
  options: MatrixOptions,
): Promise<Packed[]> {
  const { platforms } = project;
  const { jobs = availableParallelism(), afresh } = options;
  const lanes = Math.min(jobs, platforms.length);
  const threads = Math.min(jobs, Math.ceil((2 * jobs) / lanes)); // more than a fair share: a link uses few of them
  const outcomes: (Packed | Error)[] = [];
  const waiting = platforms.entries();
  let finished = 0;

  async function runLane(scratch: string): Promise<void> {
    for (const [index, platform] of waiting) {
      const start = performance.now();
      const settings = { ...platform.settings, a: afresh, p: String(threads) };
      outcomes[index] = await Builder.open(installation, settings, project.packages)
        .then((builder) => buildPlatform(builder, project, platform, join(scratch, String(index))))
        .catch((error: Error) => error);
      const verb = outcomes[index] instanceof Error ? "failed" : "built";
      const seconds = ((performance.now() - start) / 1000).toFixed(1);
      console.error(`[${++finished}/${platforms.length}] ${platform.name} ${verb} in ${seconds}s`);
    }
  }

  await withScratch((scratch) => Promise.all(Array.from({ length: lanes }, () => runLane(scratch))));
  return requireSuccess(platforms, outcomes);
}

/** Reports each distinct fault once, under the platforms that have it. */
function requireSuccess(platforms: Platform[], outcomes: (Packed | Error)[]): Packed[] {
  const faults = new Map<string, string[]>();
  const packed: Packed[] = [];
  for (const [index, outcome] of outcomes.entries()) {
    if (outcome instanceof Failure) remembered(faults, outcome.message, () => []).push(platforms[index].name);
    else if (outcome instanceof Error) throw outcome;
    else packed.push(outcome);
  }
  if (faults.size === 0) return packed;
  const reports = [...faults].map(
    ([message, names]) => `tsgo release: cannot build for ${names.join(", ")}:\n${message}`,
  );
  const remedy = packed.length > 0 ? [`To leave a target out, use -targets, or "targets" in ${configName}.`] : [];
  throw new Failure([...reports, ...remedy].join("\n"));
}

async function buildPlatform(builder: Builder, project: Project, platform: Platform, prefix: string): Promise<Packed> {
  const programs = nameProgramsOf(builder, project);
  const fileOf = (name: string) => `${prefix}-${name}`;
  const outputs = new Map([...programs].map(([name, main]) => [main, fileOf(name)]));
  await builder.build(outputs, builder.finder, [...programs.values()]);
  const built = [...programs.keys()].sort().map((name) => ({ name, content: readFileSync(fileOf(name)) }));
  const entries: Entry[] = [...built.map((file) => ({ ...file, isExecutable: true })), ...project.files];
  return {
    platform,
    archive: await archiveFormat(platform.target.os).pack(entries, new Date(project.revision.date)),
    programs: built.map(({ name, content }) => ({
      name,
      size: content.length,
      buildInfo: findBuildInfo(content)?.modules ?? "",
    })),
    licences: moduleLicences(programs.values()),
  };
}

/** Returns the main packages by their names in the archive. */
function nameProgramsOf(builder: Builder, project: Project): Map<string, Package> {
  const library = builder.roots.find(({ name }) => name !== "main");
  if (library !== undefined && !project.packages.some(isWildcard))
    throw new Failure(`package ${library.path} is not a main package`);
  const owners = new Map(project.files.map(({ name }) => [name.split("/")[0].toLowerCase(), `the file ${name}`]));
  const programs = new Map<string, Package>();
  for (const main of builder.roots.filter(({ name }) => name === "main")) {
    const name = builder
      .executableName(main)
      .replace(/^.*?(?=(\.exe)?$)/, (stem) => project.binaries.get(stem) ?? stem);
    const owner = owners.get(name.toLowerCase()); // macOS and Windows ignore case
    if (owner !== undefined) throw new Failure(`${main.path} and ${owner} would both be "${name}" in the archive`);
    owners.set(name.toLowerCase(), main.path);
    programs.set(name, main);
  }
  if (programs.size === 0) throw new Failure(`no main package matches ${project.packages.join(" ")}`);
  return programs;
}

/** Lends a temporary folder, which even an interrupt removes. */
async function withScratch(action: (folder: string) => Promise<unknown>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "tsgo-release-"));
  const cleanUp = () => {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    for (const signal of interrupts) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals) => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of interrupts) process.on(signal, interrupt);
  await action(folder).finally(cleanUp);
}
