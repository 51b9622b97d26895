// Builds programs in several ways, and compares what the builds print.
import { join } from "node:path";
import { removeFolder } from "../../cmd/files.ts";
import { moduleWith, tsgo } from "../harness.ts";
import { buildFailure, isFailure, outputOf } from "./output.ts";
import { referenceOutputs } from "./reference.ts";

/** Returns what each program prints. */
type Build = (sources: string[]) => string[];

/** One command builds all the programs, which is several times as fast as one for each. Caching them would only fill the disk. */
function withTsgo(flags: string, GOARCH = "", emulator: string[] = []): Build {
  return function outputsOf(sources: string[]): string[] {
    const folder = moduleWith(Object.fromEntries(sources.map((source, i) => [`p${i}/main.go`, source])));
    try {
      const built = tsgo(folder, ["build", `-gcflags=${flags}`, "-o", "out/", "./..."], { GOARCH, TSGO_CACHE: "off" });
      if (built.status === 0) return sources.map((_, i) => outputOf([...emulator, join(folder, "out", `p${i}`)]));
      return sources.length === 1 ? [buildFailure(built)] : sources.flatMap((source) => outputsOf([source]));
    } finally {
      removeFolder(folder);
    }
  };
}

export const builds = {
  optimised: withTsgo("-d=verify"),
  unoptimised: withTsgo("-N -l"),
  reference: referenceOutputs,
  arm64: withTsgo("-d=verify", "arm64", ["qemu-aarch64"]),
  riscv64: withTsgo("-d=verify", "riscv64", ["qemu-riscv64"]),
} satisfies Record<string, Build>;

export type BuildName = keyof typeof builds;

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
  const got = builds.optimised(sources);
  for (const other of others) {
    for (const [index, want] of builds[other](sources).entries()) {
      const description = describe(got[index], want, other);
      if (description !== undefined) return { index, other, description };
    }
  }
  return undefined;
}
