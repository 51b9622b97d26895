// Builds bin/tsgo from source, with nothing but Node.
//
//   --quick   start from the last good native toolchain, not from JavaScript
//   --quiet   say nothing of the steps that are up to date
//   --script  stop at bin/tsgo.cjs, which needs Node, without packing the single executable
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { writeScript } from "./chain/bundle.ts";
import { packExecutable } from "./chain/executable.ts";
import { installLibrary, libraryInputs } from "./chain/install.ts";
import { paths } from "./chain/paths.ts";
import { scriptCommand, writeStage1 } from "./chain/stage1.ts";
import { compileToolchain, requireFixedPoint, toolchainInputs } from "./chain/stages.ts";
import { digestOf, runChain } from "./chain/steps.ts";

const flag = { type: "boolean" } as const;
const { values: options } = parseArgs({ options: { quick: flag, quiet: flag, script: flag } });
const { stage1, stage2, stage3 } = paths;

await runChain(options.quiet === true, async (step) => {
  const sources = toolchainInputs();
  let first = scriptCommand(stage1);
  if (options.quick && existsSync(paths.installedToolchain)) {
    first = [paths.nativeStage1];
    await step("stage 1", "the last good toolchain compiles this one", paths.nativeStage1, [sources], (progress) =>
      compileToolchain([paths.installedToolchain], paths.nativeStage1, progress),
    );
  } else {
    const translator = digestOf("bootstrap", "chain");
    await step("stage 1", "the bootstrap translates the toolchain", stage1, [sources, translator], writeStage1);
  }
  await step("stage 2", "stage 1 compiles the toolchain", stage2, [sources, digestOf(...first.slice(-1))], (progress) =>
    compileToolchain(first, stage2, progress),
  );
  await step(
    "stage 3",
    "stage 2 compiles it to the same bytes",
    stage3,
    [sources, digestOf(stage2)],
    async (progress) => {
      await compileToolchain([stage2], stage3, progress);
      requireFixedPoint(stage2, stage3, sources);
    },
  );
  const library = [libraryInputs(), digestOf(stage3, "chain")];
  await step("library", "stage 3 compiles std", paths.lib, library, installLibrary);
  const driver = [digestOf("cmd", "chain", "package-lock.json")];
  await step("driver", "esbuild bundles bin/tsgo.cjs", paths.driver, driver, writeScript);
  if (!options.script) {
    await step("pack", "pkg makes bin/tsgo of all that", paths.executable, [...library, ...driver], packExecutable);
  }
});
