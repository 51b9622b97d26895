import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url)).replace(/[/\\]$/, "");

/** What the build writes. Both .build/ and bin/ can be deleted at any time. */
export const paths = {
  stamps: join(root, ".build", "stamps"),
  stage1: join(root, ".build", "stage1.cjs"),
  nativeStage1: join(root, ".build", "stage1"),
  stage2: join(root, ".build", "stage2"),
  stage3: join(root, ".build", "stage3"),
  unfinishedLib: join(root, ".build", "lib"),
  packing: join(root, ".build", "packing"),
  executable: join(root, "bin", "tsgo"),
  driver: join(root, "bin", "tsgo.cjs"),
  lib: join(root, "bin", "lib"),
  installedToolchain: join(root, "bin", "lib", "toolchain"),
};

export const toolchainPackage = "tsgo/internal/toolchain";
