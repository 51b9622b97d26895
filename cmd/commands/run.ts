import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Builder } from "../build/builder.ts";
import { type BuildFlags, buildFlags, coverFlags } from "../build/options.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import { splitWords } from "../flags.ts";
import type { Installation } from "../installation.ts";
import { isGoFile } from "../packages/patterns.ts";
import { describeEnd } from "../processes.ts";

const flags = {
  ...buildFlags,
  ...coverFlags,
  exec: { type: "string", describe: "Run the program through this command, such as an emulator" },
} as const;

export const run: Command<typeof flags> = {
  usage: "[build flags] [-exec command] package [arguments...]",
  describe: "Compile and run a Go program",
  details:
    "The package is a main package, or the .go files of one. The remaining arguments go to the program. " +
    "If it fails, tsgo prints its exit status and exits with 1.",
  flags,
  examples: [["tsgo run main.go input.txt", "Run one file with one argument"]],
  async handler(values, operands, installation) {
    if (operands.length === 0) throw new Failure("tsgo: no go files listed");
    const afterFiles = operands.findIndex((operand) => !isGoFile(operand));
    const named = operands.slice(0, afterFiles < 0 ? operands.length : Math.max(afterFiles, 1));
    const test = named.find((operand) => operand.endsWith("_test.go"));
    if (test !== undefined) throw new Failure(`tsgo: cannot run *_test.go files (${test})`);

    const { code, signal } = await buildAndRun(installation, values, named, operands.slice(named.length));
    if (code !== 0) throw new Failure(describeEnd(code, signal));
  },
};

interface End {
  code: number | null;
  signal: string | null;
}

export async function buildAndRun(
  installation: Installation,
  values: BuildFlags & { exec?: string },
  named: string[],
  words: string[],
): Promise<End> {
  const builder = await Builder.openVersioned(
    installation,
    { buildvcs: "false", ...values, temporary: !values.exec },
    named,
  );
  const [main, ...others] = builder.roots;
  if (main === undefined) throw new Failure(`tsgo: no packages loaded from ${named[0]}`);
  if (others.length > 0) {
    const paths = builder.roots.map(({ path }) => `\n\t${path}`).join("");
    throw new Failure(`tsgo: pattern ${named[0]} matches multiple packages:${paths}`);
  }
  if (main.name !== "main") throw new Failure(`package ${main.path} is not a main package`);

  const folder = mkdtempSync(resolve(process.env.GOTMPDIR || tmpdir(), "tsgo-run-"));
  try {
    const executable = join(folder, builder.executableName(main));
    await builder.build(new Map([[main, executable]]));
    return await execute([...splitWords(values.exec ?? ""), executable, ...words]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function execute([executable, ...words]: string[]): Promise<End> {
  const child = spawn(executable, words, { stdio: "inherit" });
  // The terminal sends its signals to the program too. We outlive it, to remove the executable.
  for (const signal of ["SIGINT", "SIGQUIT"] as const) process.on(signal, () => {});
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  return new Promise((done, fail) => {
    child.on("error", fail);
    child.on("exit", (code, signal) => done({ code, signal }));
  });
}
