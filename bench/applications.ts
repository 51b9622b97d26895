// The CPU time of real applications, built unchanged from the modules that applications/go.mod names.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { moduleFolder, workloads, writeInputs } from "./applications/workloads.ts";
import { printFigures, timed, toolchains } from "./report.ts";

const rounds = 7;

/** Node cannot tell a child's CPU time, so a shell reports it. */
function run(command: string[], cwd: string): { output: Buffer; seconds: number } {
  const redirected = /^<(.*)/.exec(command[command.length - 1]);
  const words = redirected ? command.slice(0, -1) : command;
  const { status, stdout, stderr } = spawnSync("bash", ["-c", '"$@" && times >&2', "bash", ...words], {
    cwd,
    input: redirected ? readFileSync(join(cwd, redirected[1])) : "",
    maxBuffer: 1 << 28,
  });
  const children = /(\d+)m([\d.]+)s (\d+)m([\d.]+)s\n$/.exec(String(stderr).replaceAll(",", "."));
  if (status !== 0 || children === null) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const [, userMinutes, user, systemMinutes, system] = children.map(Number);
  return { output: stdout, seconds: 60 * (userMinutes + systemMinutes) + user + system };
}

/** Runs the executables in turn, and returns the least time of each. All runs must print the same. */
function compare(executables: string[], words: string[], cwd: string): number[] {
  const best = executables.map(() => Number.POSITIVE_INFINITY);
  let expected: Buffer | undefined;
  for (let round = 0; round < rounds; round++) {
    for (const [i, executable] of executables.entries()) {
      const { output, seconds } = run([executable, ...words], cwd);
      expected ??= output;
      if (!output.equals(expected)) throw new Error(`the output of ${executable} ${words.join(" ")} differs`);
      best[i] = Math.min(best[i], seconds);
    }
  }
  return best;
}

export function applications(scratch: string): void {
  const folders = toolchains.map((tool, i) => {
    const folder = join(scratch, `built-${i}`);
    timed([tool, "build", "-o", folder + sep, "tool", "./database"], moduleFolder, { CGO_ENABLED: "0" });
    return folder;
  });
  writeInputs(scratch);
  for (const [name, kinds] of Object.entries(workloads)) {
    const executables = folders.map((folder) => join(folder, name));
    let totals = executables.map(() => 0);
    for (const [kind, words] of Object.entries(kinds)) {
      const seconds = compare(executables, words, scratch);
      printFigures(`${name}: ${kind}`, "CPU s", seconds);
      totals = totals.map((total, i) => total + seconds[i]);
    }
    printFigures(`${name}: in all`, "CPU s", totals);
  }
}
