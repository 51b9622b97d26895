// The rules for module paths and for the names of their files: https://go.dev/ref/mod#go-mod-file-ident
import { isIncompatible, type ModuleVersion, majorOf } from "./versions.ts";

const reservedOnWindows = /^(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|$)/i;

function pathProblem(path: string, forbidden: RegExp): string | undefined {
  if (path === "") return "empty string";
  const character = forbidden.exec(path)?.[0];
  if (character !== undefined) return `invalid char ${JSON.stringify(character).replace(/^"|"$/g, "'")}`;
  for (const element of path.split("/")) {
    if (element === "") return "empty path element";
    if (element.endsWith("."))
      return /^\.+$/.test(element) ? `invalid path element "${element}"` : "trailing dot in path element";
    if (reservedOnWindows.test(element)) return `"${element}" disallowed as path element component on Windows`;
  }
  return undefined;
}

export const filePathProblem = (path: string) => pathProblem(path, /[^\p{L}\d !#$%&()+,\-./=@[\]^_{}~]/u);

export function importPathProblem(path: string): string | undefined {
  return path.startsWith("-") ? "leading dash" : pathProblem(path, /[^\w\-.~+/]/u);
}

/** Checks the path of a module that is to be downloaded. */
export function modulePathProblem(path: string): string | undefined {
  const [host] = path.split("/");
  const problem = importPathProblem(path) ?? pathProblem(path, /\+/);
  if (problem !== undefined) return problem;
  if (!host.includes(".")) return "missing dot in first path element";
  if (/[^a-z\d.-]/.test(host)) return "invalid char in first path element";
  if (/(^|\/)\./.test(path)) return "leading dot in path element";
  return majorSuffixProblem(path);
}

export function majorSuffixProblem(path: string): string | undefined {
  const suffix = /\/(v[\d.]+)$/.exec(path)?.[1];
  const isValid = suffix === undefined || /^v([2-9]|[1-9]\d+)$/.test(suffix);
  return isValid ? undefined : "major version suffixes must be in the form of /vN and are only allowed for v2 or later";
}

/** Returns the major version that a path fixes, such as v2, or "". */
export function majorOfPath(path: string): string {
  const pattern = path.startsWith("gopkg.in/") ? /\.(v\d+)(?:-unstable)?$/ : /\/(v[2-9]|v[1-9]\d+)$/;
  return pattern.exec(path)?.[1] ?? "";
}

/** Says why a version does not go with the major version in its path. */
export function majorVersionProblem({ path, version }: ModuleVersion): string | undefined {
  const [wanted, major] = [majorOfPath(path), majorOf(version)];
  if (wanted === "v1" && version.startsWith("v0.0.0-")) return undefined; // old pseudo-versions of gopkg.in
  const fits = wanted === "" ? major === "v0" || major === "v1" || isIncompatible(version) : major === wanted;
  return fits ? undefined : `should be ${wanted || "v0 or v1"}, not ${major}`;
}

/** Writes each capital as ! and its small letter, for file systems that ignore case. */
export const escapeCase = (text: string) => text.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);

/** Returns a path and its parents, longest first. */
export function prefixesOf(path: string): string[] {
  const elements = path.split("/");
  return elements.map((_, index) => elements.slice(0, elements.length - index).join("/"));
}

/** Turns a shell pattern, whose wildcards stop at a slash, into the source of a regular expression. */
export function globSource(pattern: string): string {
  const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return pattern.replace(/\\(.)|\[(\^?)((?:[\w.]-[\w.]|[\w.])+)\]|./gs, (part, escaped, negation, members) => {
    if (members !== undefined)
      return /(.)-(.)/.test(members) && !isOrdered(members) ? "(?!)" : `[${negation}${members}]`;
    return part === "*" ? "[^/]*" : part === "?" ? "[^/]" : literal(escaped ?? part);
  });
}

const isOrdered = (members: string) => [...members.matchAll(/(.)-(.)/g)].every(([, low, high]) => low <= high);

/** Reports whether one of the comma-separated patterns, as in GOPRIVATE, matches the path or a parent of it. */
export function matchesPrefixPatterns(patterns: string, path: string): boolean {
  return patterns
    .split(",")
    .map((pattern) => pattern.trim().replace(/\/$/, ""))
    .some((pattern) => pattern !== "" && new RegExp(`^${globSource(pattern)}(/|$)`).test(path));
}
