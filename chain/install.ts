// Fills bin/lib, or its like for another machine, with the toolchain and std, as source and compiled.
import { copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createPlan, type Plan } from "../cmd/build/plan.ts";
import { digest } from "../cmd/digest.ts";
import type { Target } from "../cmd/environment.ts";
import { builtInstallation, type Installation, type Manifest, sourceInstallation } from "../cmd/installation.ts";
import { Workspace } from "../cmd/modules/workspace.ts";
import { buildTags } from "../cmd/packages/constraints.ts";
import { Finder } from "../cmd/packages/finder.ts";
import type { SourceFile } from "../cmd/packages/folder.ts";
import { Library } from "../cmd/packages/library.ts";
import { matchOperands } from "../cmd/packages/patterns.ts";
import { libraryLicences } from "../cmd/release/licences.ts";
import { findDefaults } from "./defaults.ts";
import { paths, root } from "./paths.ts";
import { installSite, siteInputs } from "./site.ts";
import { runWithProgress, toolchainPlan } from "./stages.ts";
import { digestOf, type Progress } from "./steps.ts";

export function libraryInputs(): string {
  const index = new Library(root).createIndex();
  return digest(JSON.stringify([index, findDefaults(), digestOf("internal/tools", ...libraryLicences), siteInputs()]));
}

/** The folder is filled aside, so that a failure leaves the last good one in place. */
export async function installLibrary(target: Target, destination: string, progress: Progress): Promise<void> {
  const folder = paths.unfinishedLib;
  rmSync(folder, { recursive: true, force: true });
  copyLibrary(new Library(root), new Library(folder));
  for (const name of libraryLicences) copyFileSync(join(root, name), join(folder, name));
  await installSite(folder);
  const installation = builtInstallation(() => folder, target.os);
  const [toolchain] = installation.toolchain;
  const run = (plan: Plan) => runWithProgress([paths.stage3], plan, progress);
  if (destination === paths.lib) copyFileSync(paths.stage3, toolchain);
  else await run(toolchainPlan(toolchain, target));
  const source = sourceInstallation(folder, installation.toolchain);
  const manifest: Manifest = {
    identity: source.identity(),
    library: source.library().createIndex(),
    defaults: findDefaults(),
  };
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));

  const finder = new Finder(installation.library(), new Workspace([]), buildTags(target, []));
  const plan = createPlan(installation, finder, {
    target,
    roots: matchOperands(finder, ["std"]),
    links: [],
    cache: installation.prebuilt[0],
    trimPath: true,
  });
  await run(plan);
  await run(toolsPlan(installation, target));
  rmSync(destination, { recursive: true, force: true });
  mkdirSync(dirname(destination), { recursive: true });
  renameSync(folder, destination);
}

function toolsPlan(installation: Installation, target: Target): Plan {
  const finder = new Finder(installation.library(), Workspace.findModule(root), buildTags(target, ["toolchain"]));
  const main = "tsgo/internal/tools";
  return createPlan(installation, finder, {
    target,
    roots: [finder.find(main)],
    links: [{ main, output: installation.tools, omitSymbols: true, omitDebug: true }],
    cache: "",
    trimPath: true,
  });
}

function copyLibrary(from: Library, to: Library): void {
  const copyFiles = (source: string, target: string, files: SourceFile[]) => {
    mkdirSync(target, { recursive: true });
    for (const { name } of files) copyFileSync(join(source, name), join(target, name));
  };
  const { packages, headers } = from.createIndex();
  for (const [path, files] of Object.entries(packages)) copyFiles(from.folderOf(path), to.folderOf(path), files);
  copyFiles(from.includeFolder, to.includeFolder, headers);
}
