// The folder that a release is written to. It holds one whole release, the old or the new, and never a mixture.
import { mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { Failure } from "../failure.ts";
import { temporaryBeside } from "../files.ts";
import { isFolder, kindOf, pathWithin, shortPath } from "../paths.ts";
import { type Artifact, indexName } from "./artifacts.ts";

export const interrupts = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Node cannot exchange two folders, so the old one waits here between two renames. */
const asideOf = (folder: string) => join(dirname(folder), `.${basename(folder)}.previous.tsgo`);

/** Returns the folder's real path, after undoing a replacement that was killed halfway. */
export function openOutput(path: string): string {
  if (kindOf(path) !== "missing") return realpathSync(path);
  const folder = resolve(path);
  if (isFolder(asideOf(folder))) renameSync(asideOf(folder), folder);
  return folder;
}

/** Many projects keep something else in dist/, such as a web page to embed. That must not be lost. */
export function requireReplaceable(folder: string): void {
  if (kindOf(folder) === "missing") return;
  if (isFolder(folder) && pathWithin(folder, process.cwd()) === undefined) {
    const entries = readdirSync(folder, { withFileTypes: true });
    const isRelease = kindOf(join(folder, indexName)) === "file" && entries.every((entry) => entry.isFile());
    if (isRelease || entries.length === 0) return;
  }
  throw new Failure(
    `tsgo release: will not replace ${shortPath(folder)}: it is the working folder, or holds something other than a release\n` +
      "Move it away, or choose another folder with -o.",
  );
}

export function replaceOutput(folder: string, artifacts: Pick<Artifact, "name" | "content">[]): void {
  const [staged, aside] = [temporaryBeside(folder), asideOf(folder)];
  const remove = (path: string) => rmSync(path, { recursive: true, force: true });
  const ignore = () => {};
  for (const signal of interrupts) process.on(signal, ignore); // finishing takes no longer than undoing
  try {
    mkdirSync(staged, { recursive: true });
    for (const { name, content } of artifacts) writeFileSync(join(staged, name), content, { flush: true });
    requireReplaceable(folder);
    remove(aside);
    if (isFolder(folder)) renameSync(folder, aside);
    renameSync(staged, folder);
    remove(aside);
  } finally {
    remove(staged);
    openOutput(folder); // puts the old release back if the second rename failed
    for (const signal of interrupts) process.off(signal, ignore);
  }
}

/** Other files in the folder, such as signatures, are not compared. */
export function compareOutput(folder: string, { name, content }: Artifact): "identical" | "differs" | "missing" {
  const file = join(folder, name);
  if (kindOf(file) !== "file") return "missing";
  return readFileSync(file).equals(content) ? "identical" : "differs";
}
