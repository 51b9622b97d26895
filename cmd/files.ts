// Reading and writing files so that a crash, a full disk or a second process never leaves half of one.
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { isFolder, kindOf } from "./paths.ts";

export function readIfExists(file: string): string | undefined {
  return kindOf(file) === "file" ? readFileSync(file, "utf8") : undefined;
}

/** Returns an unused, hidden name in the same folder. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.${basename(path)}.${randomUUID().slice(0, 8)}.tsgo`);
}

/** Replaces a file, or the one that it links to. Without a mode it keeps the file's own. */
export function writeAtomically(path: string, content: string | Uint8Array, mode?: number): void {
  const exists = kindOf(path) === "file";
  const file = exists ? realpathSync(path) : path;
  const temporary = temporaryBeside(file);
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(temporary, content, { mode });
    if (exists && mode === undefined) chmodSync(temporary, statSync(file).mode);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Sets the mode of a folder and of all the folders in it. */
export function chmodFolders(folder: string, mode: number): void {
  chmodSync(folder, mode);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) chmodFolders(join(folder, entry.name), mode);
  }
}

/** Removes a folder, even a read-only one of the module cache. */
export function removeFolder(folder: string): void {
  if (isFolder(folder)) chmodFolders(folder, 0o755);
  rmSync(folder, { recursive: true, force: true });
}

/** Returns the slash-separated names of the files in and below a folder. */
export function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(join(folder, entry.name)).map((name) => `${entry.name}/${name}`) : [entry.name],
  );
}
