// What version control says about the main module, for its build information.
import { dirname, join } from "node:path";
import { Failure } from "../failure.ts";
import { majorOfPath, majorVersionProblem } from "../modules/names.ts";
import { compactTime, compareVersions, isCanonical, pseudoVersion } from "../modules/versions.ts";
import type { MainModule } from "../modules/workspace.ts";
import { kindOf, pathWithin } from "../paths.ts";

export interface Stamp {
  /** The module's version at this commit; absent before the first one. */
  version?: string;
  settings: [key: string, value: string][];
}

export function repositoryOf(dir: string): string | undefined {
  if (kindOf(join(dir, ".git")) !== "missing") return dir;
  return dirname(dir) === dir ? undefined : repositoryOf(dirname(dir));
}

/** Returns what a module's tags start with: its folder in the repository, less a major version's. */
export function tagPrefixOf(root: string, main: Pick<MainModule, "path" | "dir">): string {
  const elements = (pathWithin(root, main.dir) ?? "").split("/").filter(Boolean);
  if (elements.at(-1) === majorOfPath(main.path)) elements.pop();
  return elements.map((element) => `${element}/`).join("");
}

/** Unless it is required, a missing git just leaves the stamp out. Changes in the output folders do not count. */
export function stampOf(main: MainModule, isRequired: boolean, outputs: string[] = []): Stamp | undefined {
  const root = repositoryOf(main.dir);
  if (root === undefined || repositoryOf(process.cwd()) !== root) return undefined;
  const { spawnSync } = process.getBuiltinModule("node:child_process"); // slow to load, and often not needed
  const git = (...words: string[]) =>
    spawnSync("git", ["--no-optional-locks", ...words], { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  const excluded = outputs.flatMap((folder) => pathWithin(root, folder) || []).map((way) => `:(exclude,literal)${way}`);
  const status = git("status", "--porcelain", "--", ...excluded);
  if (status.error !== undefined && !isRequired) return undefined;
  if (status.status !== 0) {
    const cause = status.error?.message ?? status.stderr.trim();
    throw new Failure(`error obtaining VCS status: ${cause}\n\tUse -buildvcs=false to disable VCS stamping.`);
  }
  const modified: [string, string] = ["vcs.modified", String(status.stdout !== "")];
  const [commit, seconds, decorations] = git("log", "-1", "--no-show-signature", "--format=%H%n%ct%n%D").stdout.split(
    "\n",
  );
  if (commit === "") return { settings: [["vcs", "git"], modified] };

  const time = new Date(Number(seconds) * 1000);
  const major = majorOfPath(main.path);
  const folder = tagPrefixOf(root, main);
  const highest = (tags: string[]) =>
    tags
      .flatMap((tag) => (tag.startsWith(folder) ? [tag.slice(folder.length)] : []))
      .filter((version) => isCanonical(version) && majorVersionProblem({ path: main.path, version }) === undefined)
      .sort(compareVersions)
      .at(-1);
  const own = highest([...decorations.matchAll(/tag: ([^,]+)/g)].map(([, tag]) => tag));
  const version =
    own ?? pseudoVersion(major || "v0", highest(git("tag", "--merged").stdout.split("\n")), compactTime(time), commit);
  return {
    version: status.stdout === "" ? version : `${version}+dirty`,
    settings: [
      ["vcs", "git"],
      ["vcs.revision", commit],
      ["vcs.time", time.toISOString().replace(".000", "")],
      modified,
    ],
  };
}
