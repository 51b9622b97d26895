import { mkdirSync } from "node:fs";
import { devNull } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Builder } from "../build/builder.ts";
import { buildFlags, coverFlags } from "../build/options.ts";
import { requireReplaceable } from "../build/outputs.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import type { Package } from "../packages/package.ts";
import { isFolder } from "../paths.ts";

const flags = {
  o: { type: "string", describe: "Write the executable to this file, or each executable into this folder" },
  ...buildFlags,
  ...coverFlags,
} as const;

export const build: Command<typeof flags> = {
  usage: "[-o output] [build flags] [packages]",
  describe: "Compile packages and their dependencies",
  details:
    "Packages are import paths, folders, patterns with ..., or the .go files of one folder. " +
    "A single main package is linked into an executable named after it; anything else is only compiled.",
  flags,
  examples: [
    ["tsgo build ./...", "Check that every package below this folder compiles"],
    ["tsgo build -ldflags='-s -w' -o app .", "Write a small executable"],
  ],
  async handler(values, operands, installation) {
    const builder = await Builder.open(installation, values, operands);
    const outputs = chooseOutputs(builder, values.o);
    for (const [main, file] of outputs) {
      requireReplaceable(file);
      mkdirSync(dirname(file), { recursive: true });
      outputs.set(main, resolve(file));
    }
    await builder.build(outputs);
  },
};

function chooseOutputs(builder: Builder, output: string | undefined): Map<Package, string> {
  const { roots } = builder;
  const mains = roots.filter(({ name }) => name === "main");
  if (output === devNull) return new Map();
  if (!output) return new Map(roots.length === 1 ? mains.map((main) => [main, builder.executableName(main)]) : []);
  if (/[/\\]$/.test(output) || isFolder(output)) {
    if (mains.length === 0) throw new Failure("tsgo: no main packages to build");
    return new Map(mains.map((main) => [main, join(output, builder.executableName(main))]));
  }
  if (roots.length === 0) throw new Failure("tsgo: no packages to build");
  if (roots.length > 1) throw new Failure(`tsgo: cannot write multiple packages to non-directory ${output}`);
  return new Map(mains.map((main) => [main, output]));
}
