// The disk as a build sees it: with -overlay, some files are added, hidden, or read from elsewhere.
import { lstatSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { Failure } from "../failure.ts";
import { readIfExists } from "../files.ts";
import { kindOf, pathWithin, shortPath } from "../paths.ts";
import { moduleCacheFolder } from "../settings.ts";

type Kind = ReturnType<typeof kindOf>;

/** From an absolute path to the file that stands in for it, or to "" if it is hidden. */
const replaced = new Map<string, string>();

/** The names in each folder that are replaced files, or lead to one. */
const addedNames = new Map<string, Set<string>>();

function readReplacements(file: string): [path: string, backing: string][] {
  const malformed = (cause: string) =>
    new Failure(`tsgo: parsing overlay ${file}: ${cause}; want {"Replace": {"path": "file to read instead"}}`);
  if (kindOf(file) === "missing" || kindOf(file) === "folder")
    throw new Failure(`tsgo: reading overlay ${file}: no such file`);
  let content: unknown;
  try {
    content = JSON.parse(new TextDecoder().decode(readFileSync(file)));
  } catch (error) {
    throw error instanceof SyntaxError ? malformed("it is not JSON") : error;
  }
  const fieldsOf = (value: unknown): [string, unknown][] => {
    if (typeof value !== "object" || Array.isArray(value)) throw malformed("an object is missing");
    return Object.entries(value ?? {});
  };
  const table = fieldsOf(content).find(([name]) => name.toLowerCase() === "replace")?.[1];
  return fieldsOf(table ?? null).map(([path, backing]) => {
    if (path === "") throw malformed("a path is empty");
    if (backing !== null && typeof backing !== "string") throw malformed(`the value for ${path} is not a string`);
    return [resolve(path), backing ? resolve(backing) : ""];
  });
}

function replace(path: string, backing: string): void {
  replaced.set(path, backing);
  for (let child = path; backing !== "" && dirname(child) !== child; child = dirname(child)) {
    addedNames.set(dirname(child), (addedNames.get(dirname(child)) ?? new Set<string>()).add(basename(child)));
  }
}

/** Resolves the links among a path's folders, as far as those exist. */
function withoutLinks(path: string): string {
  const dir = dirname(path);
  if (dir === path) return path;
  return join(kindOf(dir) === "folder" ? realpathSync(dir) : withoutLinks(dir), basename(path));
}

/** Makes the functions below obey an overlay file. */
export function useOverlay(file: string): void {
  const named = new Set<string>();
  for (const [path, backing] of readReplacements(file)) {
    const refuse = (cause: string) => new Failure(`tsgo: overlay ${file} cannot replace ${shortPath(path)}: ${cause}`);
    if (named.has(path)) throw refuse("it is named twice");
    named.add(path);
    if (pathWithin(moduleCacheFolder(), path) !== undefined) throw refuse("it is in the module cache");
    if (backing !== "" && kindOf(backing) !== "file") throw refuse(`${backing} is not a file`);
    replace(path, backing);
    replace(withoutLinks(path), backing); // as it is reached from the working directory
  }
  const both = [...addedNames.keys()].find((folder) => replaced.get(folder));
  if (both !== undefined) throw new Failure(`tsgo: overlay ${file} has ${shortPath(both)} as a file and as a folder`);
}

/** Returns what the overlay makes of a path, or undefined if it leaves that to the disk. */
function overlaidKind(name: string): Kind | undefined {
  if (replaced.size === 0) return undefined;
  const path = resolve(name);
  if (replaced.get(path)) return "file";
  if (addedNames.has(path)) return "folder";
  for (let above = path; dirname(above) !== above; above = dirname(above)) if (replaced.has(above)) return "missing";
  return undefined;
}

export const isOverlaid = (path: string) => overlaidKind(path) !== undefined;

/** Reports whether the overlay changes a file of the folder itself. */
export const overlaysFolder = (dir: string) => [...replaced.keys()].some((path) => dirname(path) === dir);

export const sourceKind = (path: string): Kind => overlaidKind(path) ?? kindOf(path);

export const isSourceFolder = (path: string) => sourceKind(path) === "folder";

/** Is sourceKind for a path that exists, except that a link is special. */
export function entryKind(path: string): Kind {
  return overlaidKind(path) ?? kindOfEntry(lstatSync(path));
}

function kindOfEntry(entry: { isFile(): boolean; isDirectory(): boolean }): Kind {
  if (entry.isDirectory()) return "folder";
  return entry.isFile() ? "file" : "special";
}

/** Returns the file that holds a source file's content. */
export const backingFile = (path: string) => (replaced.size > 0 && replaced.get(resolve(path))) || path;

export const readSourceIfExists = (path: string) =>
  overlaidKind(path) === "missing" ? undefined : readIfExists(backingFile(path));

/** Returns what is in a folder. A link is special, whatever it leads to. */
export function sourceEntries(dir: string): { name: string; kind: Kind }[] {
  const onDisk = () =>
    readdirSync(dir, { withFileTypes: true }).map((entry) => ({ name: entry.name, kind: kindOfEntry(entry) }));
  if (replaced.size === 0) return onDisk();
  const added = [...(addedNames.get(resolve(dir)) ?? [])];
  const kept = kindOf(dir) === "folder" ? onDisk().filter(({ name }) => !isOverlaid(join(dir, name))) : [];
  return [...kept, ...added.map((name) => ({ name, kind: sourceKind(join(dir, name)) }))];
}

export const sourceNames = (dir: string) => sourceEntries(dir).map(({ name }) => name);

/** Returns those of a folder's files that are read from elsewhere, and from where; undefined if there are none. */
export function overlayOf(dir: string, names: string[]): Record<string, string> | undefined {
  if (replaced.size === 0) return undefined;
  const overlaid = names.filter((name) => isOverlaid(join(dir, name)));
  return overlaid.length > 0
    ? Object.fromEntries(overlaid.map((name) => [name, backingFile(join(dir, name))]))
    : undefined;
}
