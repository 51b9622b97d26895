// The native stages: a toolchain compiles the toolchain.
import { readFileSync } from "node:fs";
import { createPlan, type Plan } from "../cmd/build/plan.ts";
import { runPlan } from "../cmd/build/toolchain.ts";
import { digest } from "../cmd/digest.ts";
import { host, requireSupported, type Target } from "../cmd/environment.ts";
import { Failure } from "../cmd/failure.ts";
import { sourceInstallation } from "../cmd/installation.ts";
import { Workspace } from "../cmd/modules/workspace.ts";
import { buildTags } from "../cmd/packages/constraints.ts";
import { Finder } from "../cmd/packages/finder.ts";
import { scanFolder } from "../cmd/packages/folder.ts";
import { root, toolchainPackage } from "./paths.ts";
import type { Progress } from "./steps.ts";

/** Every stage runs this plan. It uses no cache, so that each stage really does all the work. */
export function toolchainPlan(output: string, target: Target = host): Plan {
  requireSupported(target);
  const installation = { ...sourceInstallation(root, []), identity: () => "" };
  const finder = new Finder(installation.library(), Workspace.findModule(root), buildTags(target, ["toolchain"]));
  return createPlan(installation, finder, {
    target,
    roots: [finder.find(toolchainPackage)],
    links: [{ main: toolchainPackage, output, omitSymbols: false, omitDebug: true }],
    cache: "",
    trimPath: true,
  });
}

/** Hashes the source of the toolchain and of what it imports, files for the bootstrap included. */
export function toolchainInputs(target: Target = host): string {
  return digest(JSON.stringify(toolchainPlan("", target).packages.map(({ dir, key }) => [key, scanFolder(dir)])));
}

export function runWithProgress(toolchain: string[], plan: Plan, progress: Progress): Promise<void> {
  let done = 0;
  return runPlan(toolchain, plan, (event) => progress(`${++done}/${plan.packages.length} ${event.package}`));
}

export function compileToolchain(toolchain: string[], output: string, progress: Progress): Promise<void> {
  return runWithProgress(toolchain, toolchainPlan(output), progress);
}

export function requireFixedPoint(earlier: string, later: string, sources: string): void {
  const [one, other] = [readFileSync(earlier), readFileSync(later)];
  if (sources !== toolchainInputs()) throw new Failure("the source changed during the build; run it again");
  if (one.equals(other)) return;
  const differing = one.findIndex((byte, index) => byte !== other[index]);
  throw new Failure(
    `no fixed point: ${earlier} (${one.length} bytes) and ${later} (${other.length} bytes) ` +
      `differ from offset 0x${(differing < 0 ? one.length : differing).toString(16)}.\n` +
      "Either a stage is miscompiled, or the toolchain's output depends on map order, threads or the size of int.",
  );
}
