// Finds the patterns of //go:embed directives, and the files that they stand for.
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { shortPath } from "../paths.ts";
import { entryKind, isSourceFolder, sourceEntries, sourceKind, sourceNames } from "./overlay.ts";

export interface EmbedPattern {
  pattern: string;
  line: number;
  column: number;
}

// Literals and other comments are matched too, so that a directive's text inside one is passed over.
const commentOrLiteral = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`/g;
const argument = /"(?:[^"\\]|\\.)*"|`[^`]*`|\S+/g;
const directive = "//go:embed";

/** Returns the patterns in a Go file. The toolchain reports malformed and misplaced directives. */
export function findEmbedPatterns(text: string): EmbedPattern[] {
  const directives = [...text.matchAll(commentOrLiteral)].filter(([comment]) => /^\/\/go:embed[ \t]/.test(comment));
  return directives.flatMap(({ 0: comment, index }) => {
    const before = text.slice(0, index).split("\n");
    const start = Buffer.byteLength(before.at(-1) ?? "") + directive.length + 1;
    return [...comment.slice(directive.length).matchAll(argument)].map((word) => ({
      pattern: unquote(word[0]),
      line: before.length,
      column: start + word.index,
    }));
  });
}

function unquote(word: string): string {
  if (!/^(["`]).*\1$/.test(word)) return word;
  if (word.startsWith("`")) return word.slice(1, -1);
  const escapes = /\\(?:([0-7]{3})|x(\p{AHex}{2})|u(\p{AHex}{4})|U(\p{AHex}{8})|(.))/gu;
  return word.slice(1, -1).replace(escapes, (_, octal, x, u, long, other) => {
    const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(x ?? u ?? long, 16);
    return other ?? String.fromCodePoint(Math.min(code, 0x10ffff));
  });
}

class PatternError extends Error {}

/** Maps each pattern of the files to what it embeds: sorted paths within dir, with slashes. */
export function resolveEmbeds(
  dir: string,
  files: { name: string; embeds?: EmbedPattern[] }[],
): Record<string, string[]> {
  const resolved = new Map<string, string[]>();
  for (const { name, embeds = [] } of files) {
    for (const { pattern, line, column } of embeds) {
      try {
        if (!resolved.has(pattern)) resolved.set(pattern, resolve(dir, pattern));
      } catch (error) {
        if (!(error instanceof PatternError)) throw error;
        throw new Failure(`${shortPath(join(dir, name))}:${line}:${column}: pattern ${pattern}: ${error.message}`);
      }
    }
  }
  return Object.fromEntries(resolved);
}

function resolve(dir: string, pattern: string): string[] {
  const withHidden = pattern.startsWith("all:");
  const matchers = (withHidden ? pattern.slice("all:".length) : pattern).split("/").map(compileElement);
  let paths = [""];
  for (const matcher of matchers) {
    paths = paths.flatMap((parent) =>
      namesIn(join(dir, parent))
        .filter((name) => matcher.test(name))
        .map((name) => (parent === "" ? name : `${parent}/${name}`)),
    );
  }
  if (paths.length === 0) throw new PatternError("no matching files found");
  return paths.flatMap((path) => filesOf(dir, path, withHidden)).sort();
}

const namesIn = (folder: string) => (isSourceFolder(folder) ? sourceNames(folder) : []);

/** Translates one element of a pattern, in the syntax of Go's path.Match. */
function compileElement(element: string): RegExp {
  const invalid = new PatternError("invalid pattern syntax");
  if (["", ".", ".."].includes(element)) throw invalid;
  const literal = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  const member = (part: string) => (part === "-" ? part : literal(part.replace(/^\\/, "")));
  const parts = /\[(\^?)((?:\\.|[^\]\\])+)\]|\\(.)|./gsu;
  const source = element.replace(parts, (part, negation: string, members?: string, escaped?: string) => {
    if (members !== undefined) return `[${negation}${members.replace(/\\?./gsu, member)}]`;
    if (part === "[" || part === "\\") throw invalid;
    return part === "*" ? ".*" : part === "?" ? "." : literal(escaped ?? part);
  });
  try {
    return new RegExp(`^${source}$`, "su");
  } catch {
    throw invalid; // a range that runs backwards
  }
}

/** Reports whether a module's archive could not hold a file or folder of this name. */
const isUnportable = (name: string) => /^\.(bzr|git|hg|svn)$|\.$|["'*<>?`|:;\\\p{Cc}]/u.test(name);

const isModule = (folder: string) => sourceKind(join(folder, "go.mod")) !== "missing";

function filesOf(dir: string, path: string, withHidden: boolean): string[] {
  const kind = entryKind(join(dir, path));
  const refuse = (why: string) =>
    new PatternError(`cannot embed ${kind === "folder" ? "directory" : "file"} ${path}: ${why}`);
  let folder = dir;
  for (const name of path.split("/")) {
    if (folder !== dir && entryKind(folder) !== "folder") throw refuse(`in non-directory ${shortPath(folder)}`);
    folder = join(folder, name);
    if (isModule(folder)) throw refuse("in different module");
    if (isUnportable(name)) throw refuse(`invalid name ${name}`);
  }
  if (kind === "file") return [path];
  if (kind !== "folder") throw new PatternError(`cannot embed irregular file ${path}`);
  const files = filesBelow(dir, path, withHidden);
  if (files.length === 0) throw refuse("contains no embeddable files");
  return files;
}

function filesBelow(dir: string, path: string, withHidden: boolean): string[] {
  return sourceEntries(join(dir, path))
    .filter(({ name }) => !isUnportable(name) && (withHidden || !/^[._]/.test(name)))
    .flatMap((entry) => {
      const child = `${path}/${entry.name}`;
      if (entry.kind === "folder") return isModule(join(dir, child)) ? [] : filesBelow(dir, child, withHidden);
      return entry.kind === "file" ? [child] : [];
    });
}
