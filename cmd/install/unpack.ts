// Puts the files that the single executable carries on disk, the first time that they are needed.
import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { executableSuffix, host, userCacheFolder } from "../environment.ts";
import { Failure, isSystemError } from "../failure.ts";
import { extractArchive } from "./archive.ts";

const unfinishedPrefix = "unpacking-";
const cacheVariables: Record<string, string> = { darwin: "TMPDIR", windows: "LOCALAPPDATA" };
const abandonedAfter = 60 * 60 * 1000;

/** Returns the folder with the archive's files. Any number of processes may ask at once. */
export function unpacked(version: string, archive: () => Buffer): string {
  const problems: string[] = [];
  for (const findParent of [() => join(userCacheFolder(), "tsgo-lib"), privateTemporaryFolder]) {
    try {
      const parent = findParent();
      const folder = join(parent, version);
      if (!isWhole(folder)) unpack(archive(), parent, folder);
      return folder;
    } catch (error) {
      if (!(isSystemError(error) || error instanceof Failure)) throw error;
      problems.push(`\t${error.message}`);
    }
  }
  throw new Failure(
    `tsgo: cannot unpack its compiler and library:\n${problems.join("\n")}\nSet ${cacheVariables[host.os] ?? "XDG_CACHE_HOME"} to a folder with free space.`,
  );
}

function isWhole(folder: string): boolean {
  return [`toolchain${executableSuffix(host.os)}`, "manifest.json"].every((name) => existsSync(join(folder, name)));
}

function unpack(archive: Buffer, parent: string, folder: string): void {
  mkdirSync(parent, { recursive: true });
  removeAbandoned(parent);
  const scratch = mkdtempSync(join(parent, unfinishedPrefix));
  try {
    extractArchive(archive, join(scratch, "new"));
    if (existsSync(folder) && !isWhole(folder)) renameSync(folder, join(scratch, "damaged"));
    renameSync(join(scratch, "new"), folder);
  } catch (error) {
    if (!isWhole(folder)) throw error; // otherwise another process was first
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Removes what killed processes left behind. */
function removeAbandoned(parent: string): void {
  for (const name of readdirSync(parent).filter((entry) => entry.startsWith(unfinishedPrefix))) {
    const changed = statSync(join(parent, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - changed > abandonedAfter) rmSync(join(parent, name), { recursive: true, force: true });
  }
}

/** The toolchain is run from here, so nobody else may be able to write to it. */
function privateTemporaryFolder(): string {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `tsgo-lib-${user ?? "user"}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const found = lstatSync(folder);
  if (user !== undefined && (!found.isDirectory() || found.uid !== user || (found.mode & 0o022) !== 0)) {
    throw new Failure(`${folder} is not a private folder of this user`);
  }
  return folder;
}
