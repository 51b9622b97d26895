// Stage 1: Go programs as JavaScript.
import { join } from "node:path";
import { type Packages, translate } from "../bootstrap/translate.ts";
import { Workspace } from "../cmd/modules/workspace.ts";
import { buildTags } from "../cmd/packages/constraints.ts";
import { Finder } from "../cmd/packages/finder.ts";
import { Library } from "../cmd/packages/library.ts";
import { paths, root, toolchainPackage } from "./paths.ts";
import { writeAtomically } from "./steps.ts";

/** JavaScript is no target of Go's, so only portable files are chosen. */
const bootstrapTags = buildTags({ os: "node", arch: "js32" }, ["bootstrap", "toolchain"]);

/** Translates a main package of this module. */
export function translateProgram(mainPath: string): string {
  const finder = new Finder(new Library(root), Workspace.findModule(root), bootstrapTags);
  const packages: Packages = {
    isStandard: (path) => !path.startsWith(`${finder.workspace.main.path}/`),
    files(path) {
      const { dir, goFiles } = finder.find(path);
      return goFiles.map(({ name }) => join(dir, name));
    },
  };
  return translate(mainPath, packages);
}

export function writeStage1(): void {
  writeAtomically(paths.stage1, translateProgram(toolchainPackage));
}

const engineFlags = [
  // Room for a compiler's recursion and garbage.
  "--stack-size=4000",
  "--max-old-space-size=3500",
  "--max-semi-space-size=128",
  // Thousands of functions are warm and few are hot, so native code soon beats the best code late.
  "--always-sparkplug",
  "--max-inlined-bytecode-size-cumulative=300",
];

/** Returns the command that runs a translated program. */
export function scriptCommand(script: string): string[] {
  return [process.execPath, ...engineFlags, script];
}
