// How long each toolchain takes to build itself from nothing. The reference needs several minutes.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root } from "../chain/paths.ts";
import { hasReference, printFigures, timed } from "./report.ts";

function ourChain(clone: string): number {
  timed(["git", "clone", "--quiet", root, clone], root);
  timed(["npm", "ci", "--ignore-scripts"], clone);
  return timed(["npm", "run", "build"], clone).seconds;
}

function referenceChain(copy: string, cache: string): number {
  const installed = timed(["go", "env", "GOROOT"], root).output.trim();
  // Some systems link parts of GOROOT from elsewhere, and make.bash would write through those links.
  cpSync(installed, copy, { recursive: true, dereference: true });
  for (const built of ["bin", join("pkg", "tool")]) rmSync(join(copy, built), { recursive: true, force: true });
  const env = { GOROOT: "", GOROOT_BOOTSTRAP: installed, CGO_ENABLED: "0", GOCACHE: cache };
  return timed(["./make.bash"], join(copy, "src"), env).seconds;
}

export function chain(scratch: string): void {
  const seconds = [ourChain(join(scratch, "tsgo"))];
  if (hasReference) seconds.push(referenceChain(join(scratch, "go"), join(scratch, "cache")));
  printFigures("the toolchain builds itself", "s", seconds);
}
