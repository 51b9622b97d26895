import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { executableSuffix, host, type Target } from "../cmd/environment.ts";

export const root = fileURLToPath(new URL("..", import.meta.url)).replace(/[/\\]$/, "");

const exe = executableSuffix(host.os);

/** What the build writes. All of .build/, bin/ and dist/ can be deleted at any time. */
export const paths = {
  stamps: join(root, ".build", "stamps"),
  stage1: join(root, ".build", "stage1.cjs"),
  nativeStage1: join(root, ".build", `stage1${exe}`),
  stage2: join(root, ".build", `stage2${exe}`),
  stage3: join(root, ".build", `stage3${exe}`),
  unfinishedLib: join(root, ".build", "lib"),
  packing: join(root, ".build", "packing"),
  executable: join(root, "bin", `tsgo${exe}`),
  driver: join(root, "bin", "tsgo.cjs"),
  notices: join(root, "bin", "NOTICES"),
  lib: join(root, "bin", "lib"),
  installedToolchain: join(root, "bin", "lib", `toolchain${exe}`),
  installedTools: join(root, "bin", "lib", `tools${exe}`),
  targets: join(root, "bin", "targets"),
  nodes: join(root, ".build", "nodes"),
  release: join(root, "dist"),
};

/** What bin/lib is on that machine. */
export const libFor = ({ os, arch }: Target) => join(paths.targets, `${os}-${arch}`);

export const toolchainPackage = "tsgo/internal/toolchain";
