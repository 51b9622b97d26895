import { readdirSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { asFolderPath } from "../../modules/edits.ts";
import { ModFile } from "../../modules/modfile.ts";
import { saveModFile } from "../../modules/update.ts";
import { isGoAtLeast } from "../../modules/versions.ts";
import { readMainModule, requireGoWork } from "../../modules/workspace.ts";
import { isFolder, kindOf, pathWithin } from "../../paths.ts";

const flags = { r: { type: "boolean", describe: "Look for modules below each folder too" } } as const;

export const use: Command<typeof flags> = {
  usage: "[-r] [folders]",
  describe: "Add modules to the workspace",
  details: "A folder that no longer has a module is dropped from it. The go line rises to that of its modules.",
  flags,
  examples: [["tsgo work use -r .", "Use every module in and below this folder"]],
  async handler({ r }, operands) {
    const work = ModFile.read(requireGoWork(process.cwd()), "go.work");
    useFolders(work, operands, r === true);
    await saveModFile(work);
  },
};

const hasModule = (dir: string) => kindOf(join(dir, "go.mod")) === "file";

function foldersFrom(dir: string): string[] {
  const below = readdirSync(dir, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && entry.name !== ".git",
  );
  return [dir, ...below.flatMap(({ name }) => foldersFrom(join(dir, name)))];
}

export function useFolders(work: ModFile, folders: string[], recursive: boolean): void {
  const base = dirname(work.name);
  const used = () => work.values("use").map((path) => resolve(base, path));
  for (const folder of folders) {
    const root = resolve(folder);
    if (!isFolder(root) && !used().includes(root)) throw new Failure(`tsgo: directory ${folder} does not exist`);
    const isCovered = (dir: string) => (recursive ? pathWithin(root, dir) !== undefined : dir === root);
    work.remove("use", ({ words }) => isCovered(resolve(base, words[0])) && !hasModule(resolve(base, words[0])));
    for (const dir of (recursive && isFolder(root) ? foldersFrom(root) : [root]).filter(hasModule)) {
      if (!used().includes(dir)) work.add("use", [isAbsolute(folder) ? dir : asFolderPath(relative(base, dir))]);
    }
  }
  for (const { goVersion } of used()
    .filter(hasModule)
    .map((dir) => readMainModule(dir).file)) {
    if (!isGoAtLeast(work.value("go") ?? "1.18", goVersion)) work.set("go", goVersion);
  }
}
