// Builds one program in several ways, and compares what the builds print.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, moduleWith, type Outcome, tsgo } from "../harness.ts";

const folder = moduleWith({});
const program = join(folder, "program");

export const builds = {
  optimised: () => tsgo(folder, ["build", "-gcflags=-d=verify", "-o", program, "."]),
  unoptimised: () => tsgo(folder, ["build", "-gcflags=-N -l", "-o", program, "."]),
  reference: () => execute(["go", "build", "-ldflags=-s -w", "-o", program, "."], folder),
};

function outputOf(build: () => Outcome): string {
  const built = build();
  if (built.status !== 0) return `the build failed: ${built.stderr}`;
  const ran = execute(["timeout", "20", program], folder);
  return ran.status === 0 ? ran.stderr : `the program failed: ${ran.stderr}`;
}

/** Describes how the optimised build differs from another, or returns undefined if it does not. */
export function difference(source: string, other: keyof typeof builds): string | undefined {
  writeFileSync(join(folder, "main.go"), source);
  const [got, want] = [outputOf(builds.optimised), outputOf(builds[other])];
  if (/^the \w+ failed/.test(want)) return `${other}: ${want}`;
  if (got === want) return undefined;
  if (/^the \w+ failed/.test(got)) return got;
  const wanted = want.split("\n");
  return `the output differs from the ${other} build's at "${got.split("\n").find((line, i) => line !== wanted[i])}"`;
}
