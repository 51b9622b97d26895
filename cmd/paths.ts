import { statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { isSystemError } from "./failure.ts";

/** Returns the slash-separated way from a folder down to a path: "" for itself, undefined for a path outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  if (way === ".." || way.startsWith(`..${sep}`) || isAbsolute(way)) return undefined;
  return way.split(sep).join("/");
}

/** Returns the shorter of a path and its form relative to the working directory. */
export function shortPath(path: string): string {
  const way = relative(process.cwd(), path);
  return way !== "" && way.length < path.length ? way : path;
}

/** Reports whether an import path is the prefix, or lies below it. */
export function hasPathPrefix(path: string, prefix: string): boolean {
  return path === prefix || path.startsWith(`${prefix}/`);
}

/** Reports whether a pattern or import path is `.` or `..`, or starts with one as an element. */
export function isRelative(path: string): boolean {
  return /^\.\.?($|[/\\])/.test(path);
}

export function isFolder(path: string): boolean {
  return kindOf(path) === "folder";
}

export function kindOf(path: string): "file" | "folder" | "special" | "missing" {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (status === undefined) return "missing";
    if (status.isDirectory()) return "folder";
    return status.isFile() ? "file" : "special";
  } catch (error) {
    if (isSystemError(error) && ["ENOTDIR", "ENAMETOOLONG", "ELOOP"].includes(error.code ?? "")) return "missing";
    throw error;
  }
}
