// What goes into every archive: the programs, and the files beside them.
import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { repositoryOf } from "../build/stamp.ts";
import { Failure } from "../failure.ts";
import type { MainModule, Workspace } from "../modules/workspace.ts";
import type { Tags } from "../packages/constraints.ts";
import { scanFolder } from "../packages/folder.ts";
import { belongs } from "../packages/package.ts";
import { packageFolders } from "../packages/wildcards.ts";
import { pathWithin } from "../paths.ts";
import type { Entry } from "./archives.ts";
import { configName } from "./config.ts";
import { documentsIn, licencePattern } from "./licences.ts";

/** Returns the folders of the programs at the module's root and below cmd/, or failing those of all its public ones. */
export function findPrograms(workspace: Workspace, main: MainModule, matrix: Tags[]): string[] {
  const isProgram = (dir: string) =>
    scanFolder(dir).some((file) => file.packageName === "main" && matrix.some((tags) => belongs(dir, file, tags)));
  const ways = packageFolders(workspace, main.dir)
    .filter((dir) => workspace.mainHolding(dir) === main)
    .map((dir) => pathWithin(main.dir, dir) ?? "")
    .filter((way) => !/(^|\/)(internal|examples?)(\/|$)/.test(way));
  for (const candidates of [ways.filter((way) => /^(cmd(\/|$)|$)/.test(way)), ways]) {
    const programs = candidates.map((way) => join(main.dir, way)).filter(isProgram);
    if (programs.length > 0) return programs;
  }
  throw new Failure(
    `tsgo release: module ${main.path} has no main package outside internal/ and examples/\n` +
      `Name the programs on the command line, or as "packages" in ${configName}.`,
  );
}

const readme = /^readme([-_.][\w.-]+)?$/i;

/** Returns the README and the licence, the repository's if the module has none, and what the patterns match. */
export function companionFiles(main: MainModule, patterns: string[], outputs: string[]): Entry[] {
  const files = new Map<string, string>();
  for (const kind of [readme, licencePattern]) {
    const folders = [main.dir, repositoryOf(main.dir) ?? main.dir];
    const folder = folders.find((dir) => documentsIn(dir, kind).length > 0) ?? main.dir;
    for (const name of documentsIn(folder, kind)) files.set(name, join(folder, name));
  }
  for (const pattern of patterns) {
    const refuse = (cause: string) => new Failure(`tsgo release: "files" pattern "${pattern}" ${cause}`);
    if (pathWithin(main.dir, resolve(main.dir, pattern)) === undefined) throw refuse("is outside the module");
    const matches = globSync(pattern, { cwd: main.dir })
      .map((name) => resolve(main.dir, name))
      .filter((file) => outputs.every((output) => pathWithin(output, file) === undefined));
    if (matches.length === 0) throw refuse("matches no file");
    for (const file of matches) {
      const name = pathWithin(main.dir, file);
      if (name === undefined) throw refuse("is outside the module");
      files.set(name, file);
    }
  }
  return [...files].map(([name, file]) => ({
    name,
    content: readFileSync(file),
    isExecutable: (statSync(file).mode & 0o100) !== 0,
  }));
}
