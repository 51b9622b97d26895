// Builds programs in several ways, and compares what the builds print.
import { join } from "node:path";
import { removeFolder } from "../../cmd/files.ts";
import { execute, isolated, moduleWith, type Outcome, tsgo } from "../harness.ts";

interface Build {
  compile(folder: string): Outcome;
  emulator?: string;
}

const everyProgram = ["-o", "out/", "./..."];

/** The programs never come again, so caching them would only fill the disk. */
function withTsgo(flags: string, GOARCH = ""): Build["compile"] {
  return (folder) => tsgo(folder, ["build", `-gcflags=${flags}`, ...everyProgram], { GOARCH, TSGO_CACHE: "off" });
}

export const builds = {
  optimised: { compile: withTsgo("-d=verify") },
  unoptimised: { compile: withTsgo("-N -l") },
  reference: { compile: (folder) => execute(["go", "build", "-ldflags=-s -w", ...everyProgram], folder, isolated) },
  arm64: { compile: withTsgo("-d=verify", "arm64"), emulator: "qemu-aarch64" },
  riscv64: { compile: withTsgo("-d=verify", "riscv64"), emulator: "qemu-riscv64" },
} satisfies Record<string, Build>;

export type BuildName = keyof typeof builds;

/** One command builds all the programs, which is several times as fast as one for each. */
function outputsOf(sources: string[], build: Build): string[] {
  const folder = moduleWith(Object.fromEntries(sources.map((source, i) => [`p${i}/main.go`, source])));
  try {
    const built = build.compile(folder);
    if (built.status !== 0) {
      if (sources.length === 1) return [`the build failed: ${built.stderr}`];
      return sources.flatMap((source) => outputsOf([source], build));
    }
    return sources.map((_, i) => {
      const ran = execute(["timeout", "60", build.emulator ?? [], join(folder, "out", `p${i}`)].flat(), folder);
      return ran.status === 0 ? ran.stderr : `the program failed: ${ran.stderr}`;
    });
  } finally {
    removeFolder(folder);
  }
}

const isFailure = (output: string) => /^the \w+ failed/.test(output);

function describe(got: string, want: string, other: BuildName): string | undefined {
  if (isFailure(want)) return `${other}: ${want}`;
  if (got === want) return undefined;
  if (isFailure(got)) return got;
  const wanted = want.split("\n");
  return `the output differs from the ${other} build's at "${got.split("\n").find((line, i) => line !== wanted[i])}"`;
}

export interface Difference {
  /** The program's place in the list. */
  index: number;
  other: BuildName;
  description: string;
}

/** Returns the first way in which a program's optimised build differs from one of the others. */
export function firstDifference(sources: string[], others: BuildName[]): Difference | undefined {
  const got = outputsOf(sources, builds.optimised);
  for (const other of others) {
    for (const [index, want] of outputsOf(sources, builds[other]).entries()) {
      const description = describe(got[index], want, other);
      if (description !== undefined) return { index, other, description };
    }
  }
  return undefined;
}
