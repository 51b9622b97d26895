// Fills bin/lib with the toolchain and std, as source and compiled.
import { copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createPlan, type Plan } from "../cmd/build/plan.ts";
import { digest } from "../cmd/digest.ts";
import { host } from "../cmd/environment.ts";
import { builtInstallation, type Installation, type Manifest, sourceInstallation } from "../cmd/installation.ts";
import { Workspace } from "../cmd/modules/workspace.ts";
import { buildTags } from "../cmd/packages/constraints.ts";
import { Finder } from "../cmd/packages/finder.ts";
import type { SourceFile } from "../cmd/packages/folder.ts";
import { Library } from "../cmd/packages/library.ts";
import { matchOperands } from "../cmd/packages/patterns.ts";
import { findDefaults } from "./defaults.ts";
import { paths, root } from "./paths.ts";
import { runWithProgress } from "./stages.ts";
import { digestOf, type Progress } from "./steps.ts";

export function libraryInputs(): string {
  return digest(JSON.stringify([new Library(root).createIndex(), findDefaults(), digestOf("internal/tools")]));
}

/** The folder is filled aside, so that a failure leaves the last good one in place. */
export async function installLibrary(progress: Progress): Promise<void> {
  const folder = paths.unfinishedLib;
  rmSync(folder, { recursive: true, force: true });
  copyLibrary(new Library(root), new Library(folder));
  const installation = builtInstallation(() => folder);
  copyFileSync(paths.stage3, installation.toolchain[0]);
  const source = sourceInstallation(folder, installation.toolchain);
  const manifest: Manifest = {
    identity: source.identity(),
    library: source.library().createIndex(),
    defaults: findDefaults(),
  };
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));

  const finder = new Finder(installation.library(), new Workspace([]), buildTags(host, []));
  const plan = createPlan(installation, finder, {
    target: host,
    roots: matchOperands(finder, ["std"]),
    links: [],
    cache: installation.prebuilt[0],
    trimPath: true,
  });
  await runWithProgress(installation.toolchain, plan, progress);
  await runWithProgress(installation.toolchain, toolsPlan(installation), progress);
  rmSync(paths.lib, { recursive: true, force: true });
  mkdirSync(dirname(paths.lib), { recursive: true });
  renameSync(folder, paths.lib);
}

function toolsPlan(installation: Installation): Plan {
  const finder = new Finder(installation.library(), Workspace.findModule(root), buildTags(host, ["toolchain"]));
  const main = "tsgo/internal/tools";
  return createPlan(installation, finder, {
    target: host,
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
