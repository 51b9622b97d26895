// Remembers what was learnt from each file, so that a build reads only the files that have changed.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../digest.ts";
import { isSystemError } from "../failure.ts";
import { writeAtomically } from "../files.ts";

/** Raise it when a scan's result changes its form or meaning. */
const format = 2;

/** A file this young could change again within one tick of a coarse file system's clock, and keep its stamp. */
const settlingTime = 3000;

type Scans = Record<string, [stamp: string, result: unknown]>;

let record: string | undefined;
let earlier: Scans = {};
const current: Scans = {};
let hasNews = false;

/** Takes up the scans of the last build in the working directory. */
export function loadScans(cache: string, toolchain: string): void {
  if (cache === "" || record !== undefined) return;
  const hash = digest(`${format} ${toolchain} ${process.cwd()}`);
  record = join(cache, hash.slice(0, 2), `${hash}.scans`);
  try {
    earlier = JSON.parse(readFileSync(record, "utf8")) as Scans;
  } catch (error) {
    if (!(isSystemError(error) || error instanceof SyntaxError)) throw error;
  }
}

/** Returns what scan makes of the file's content. The purpose keeps different scans of one file apart. */
export function scanned<T>(purpose: string, file: string, scan: (content: Buffer) => T): T {
  if (record === undefined) return scan(readFileSync(file));
  const key = `${purpose} ${file}`;
  const { ino, size, mtimeMs, ctimeMs } = statSync(file); // before reading, so that a change in between spoils the stamp
  const stamp = `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  const known = current[key] ?? earlier[key];
  if (known?.[0] === stamp) {
    current[key] = known;
    return known[1] as T;
  }
  const isSettled = Date.now() - Math.max(mtimeMs, ctimeMs) > settlingTime;
  const result = scan(readFileSync(file));
  if (isSettled) {
    current[key] = [stamp, result];
    hasNews = true;
  }
  return result;
}

/** Keeps the scans that this build used. They only save time, so a failure to write them is no fault. */
export function saveScans(): void {
  if (record === undefined || !hasNews) return;
  hasNews = false;
  try {
    writeAtomically(record, JSON.stringify(current));
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}
