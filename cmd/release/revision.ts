// The version, commit and date of a release. All three come from git, never from the clock.
import { spawnSync } from "node:child_process";
import { repositoryOf, type Stamp, stampOf, tagPrefixOf } from "../build/stamp.ts";
import { Failure } from "../failure.ts";
import { compareVersions, isCanonical } from "../modules/versions.ts";
import type { MainModule } from "../modules/workspace.ts";

export interface Revision {
  /** Without the tag's v. */
  version: string;
  commit: string;
  /** RFC 3339, in UTC. */
  date: string;
  /** Why the version is a snapshot's, if it is. */
  snapshot?: string;
  stamp?: Stamp;
}

/** Changes in the output folders do not make the tree dirty. */
export function revisionOf(main: MainModule, outputs: string[]): Revision {
  const root = repositoryOf(main.dir);
  const stamp = stampOf(main, false, outputs);
  const settings = new Map(stamp?.settings);
  const commit = settings.get("vcs.revision");
  const date = chosenDate() ?? settings.get("vcs.time") ?? formatDate(0);
  if (root === undefined || commit === undefined) {
    const cause = stamp === undefined ? "git is not on PATH" : "the repository has no commit";
    const snapshot = root === undefined ? "the module is not in a git repository" : cause;
    return { version: "0.0.0-snapshot", commit: "none", date, snapshot, stamp };
  }

  const prefix = tagPrefixOf(root, main);
  const tagged = highestVersion(root, prefix, "--points-at");
  const isDirty = settings.get("vcs.modified") === "true";
  if (tagged !== undefined && !isDirty) return { version: tagged, commit, date, stamp };
  const next = versionAfter(highestVersion(root, prefix, "--merged"));
  const causes = [
    ...(isDirty ? ["the tree has uncommitted changes"] : []),
    ...(tagged === undefined ? [`the commit has no tag such as ${prefix}v1.2.3`] : []),
  ];
  const version = `${next}snapshot-${commit.slice(0, 7)}${isDirty ? "-dirty" : ""}`;
  return { version, commit, date, snapshot: causes.join(", and "), stamp };
}

function highestVersion(root: string, prefix: string, filter: string): string | undefined {
  const words = ["for-each-ref", "--format=%(refname:strip=2)", `${filter}=HEAD`, "refs/tags"];
  const { status, stdout, stderr } = spawnSync("git", words, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  if (status !== 0) throw new Failure(`tsgo release: cannot list the tags: ${stderr.trim()}`);
  const tags = stdout.split("\n").filter((tag) => tag.startsWith(prefix));
  const versions = tags.map((tag) => tag.slice(prefix.length).replace(/^v?/, "v")).filter(isCanonical);
  return versions.sort(compareVersions).at(-1)?.slice(1);
}

/** Returns the start of a prerelease version that sorts just after the given one. */
function versionAfter(version: string | undefined): string {
  if (version === undefined) return "0.0.0-";
  return version.includes("-") ? `${version}.` : `${version.replace(/\d+$/, (patch) => String(BigInt(patch) + 1n))}-`;
}

function chosenDate(): string | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  if (!seconds) return undefined;
  if (/^\d{1,10}$/.test(seconds)) return formatDate(Number(seconds));
  throw new Failure(`tsgo release: SOURCE_DATE_EPOCH must be a number of seconds since 1970, not "${seconds}"`, 2);
}

const formatDate = (seconds: number) => new Date(seconds * 1000).toISOString().replace(".000", "");
