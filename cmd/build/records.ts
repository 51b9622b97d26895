// Remembers in the build cache which plans have run, so that a build with nothing to do starts no toolchain.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { digest } from "../digest.ts";
import { isSystemError } from "../failure.ts";
import type { Plan } from "./plan.ts";

const day = 24 * 60 * 60 * 1000;
const keptFor = 7 * day;

/** Changes whenever an output is replaced, written to, or has its mode changed. */
function stampOutputs(plan: Plan): string {
  const stats = plan.links.map(({ output }) => statSync(output, { bigint: true, throwIfNoEntry: false }));
  return `[${stats.map((stat) => `${stat?.ino} ${stat?.size} ${stat?.ctimeNs}`)}]`;
}

/** The cache only saves time, so a fault in keeping it is no fault of the build. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return undefined;
  }
}

/** Calls run, unless this very plan has succeeded before and its outputs are untouched since. */
export async function unlessDone(plan: Plan, run: () => Promise<void>): Promise<void> {
  if (plan.cache === "" || plan.exports !== undefined || plan.packages.some(({ prints }) => prints)) return run();
  const hash = digest(JSON.stringify({ ...plan, jobs: 0 }));
  const record = join(plan.cache, hash.slice(0, 2), `${hash}.done`);
  if (attempt(() => readFileSync(record, "utf8") === stampOutputs(plan))) return;
  await run();
  attempt(() => {
    mkdirSync(dirname(record), { recursive: true });
    writeFileSync(record, stampOutputs(plan)); // a torn record matches nothing
    trimDaily(plan.cache);
  });
}

/** Returns the folders of a cache that hold its entries. Anything else in it is not ours to remove. */
export function entryFolders(cache: string): string[] {
  const names = attempt(() => readdirSync(cache)) ?? [];
  return names.filter((name) => /^[0-9a-f]{2}$/.test(name)).map((name) => join(cache, name));
}

/** Removes the entries that have not been read for a week. */
function trimDaily(cache: string): void {
  const marker = join(cache, "trimmed");
  const now = Date.now();
  if (now - (statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < day) return;
  writeFileSync(marker, "");
  for (const folder of entryFolders(cache)) {
    for (const file of readdirSync(folder).map((name) => join(folder, name))) {
      const stat = statSync(file, { throwIfNoEntry: false });
      if (stat?.isFile() && now - Math.max(stat.atimeMs, stat.mtimeMs) > keptFor) rmSync(file, { force: true });
    }
  }
}
