// Builds bin/tsgo from source, with nothing but Node.
//
//   --all     also build the toolchain and std for every target, in bin/targets
//   --release pack the single executable for every host, in dist
//   --quick   start from the last good native toolchain, not from JavaScript
//   --quiet   say nothing of the steps that are up to date
//   --script  stop at bin/tsgo.cjs, which needs Node, without packing the single executable
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { writeScript } from "./chain/bundle.ts";
import { findDefaults } from "./chain/defaults.ts";
import { packExecutable } from "./chain/executable.ts";
import { fetchNode, fetchNodeLicence, releaseHosts } from "./chain/hosts.ts";
import { installLibrary, libraryInputs } from "./chain/install.ts";
import { installedNodeLicence } from "./chain/notices.ts";
import { libFor, paths } from "./chain/paths.ts";
import { releaseFile, requireDefaults, writeChecksums, writeNotices } from "./chain/publish.ts";
import { scriptCommand, writeStage1 } from "./chain/stage1.ts";
import { compileToolchain, requireFixedPoint, toolchainInputs } from "./chain/stages.ts";
import { digestOf, runChain } from "./chain/steps.ts";
import { host, supportedTargets } from "./cmd/environment.ts";
import { libraryLicences } from "./cmd/release/licences.ts";
import { chooseTargets } from "./cmd/release/project.ts";

const flag = { type: "boolean" } as const;
const { values: options } = parseArgs({
  options: { all: flag, release: flag, quick: flag, quiet: flag, script: flag },
});
const { stage1, stage2, stage3 } = paths;

await runChain(options.quiet === true, async (step) => {
  if (options.release) requireDefaults(findDefaults());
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
  await step("library", "stage 3 compiles std", paths.lib, library, (progress) =>
    installLibrary(host, paths.lib, progress),
  );
  const driver = [digestOf("cmd", "chain", "package-lock.json", ...libraryLicences)];
  await step("driver", "esbuild bundles bin/tsgo.cjs", paths.driver, driver, writeScript);
  const everything = [...library, ...driver, process.version];
  if (!options.script) {
    const node = { node: process.execPath, nodeLicence: installedNodeLicence() };
    await step("pack", "pkg makes bin/tsgo of all that", paths.executable, everything, () =>
      packExecutable({ os: host.os, ...node, lib: paths.lib, output: paths.executable }),
    );
  }

  const hosts = options.release ? releaseHosts : [];
  for (const target of options.all ? chooseTargets(supportedTargets) : hosts) {
    const inputs = [...library, toolchainInputs(target)];
    await step("target", `the toolchain and std for ${target.os}/${target.arch}`, libFor(target), inputs, (progress) =>
      installLibrary(target, libFor(target), progress),
    );
  }
  if (!options.release) return;
  const nodeLicence = fetchNodeLicence();
  for (const target of hosts) {
    const output = releaseFile(target);
    await step("release", `dist/${basename(output)}`, output, [...everything, digestOf(libFor(target))], () =>
      packExecutable({ os: target.os, node: fetchNode(target), nodeLicence, lib: libFor(target), output }),
    );
  }
  writeChecksums([...hosts.map(releaseFile), await writeNotices(nodeLicence)]);
});
