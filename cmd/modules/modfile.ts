// The meaning of a go.mod or go.work, and edits to it that keep the rest as it is.
import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { backingFile } from "../packages/overlay.ts";
import { isRelative, shortPath } from "../paths.ts";
import {
  formatStatements,
  type Line,
  newLine,
  parseStatements,
  requirePlainText,
  type Statement,
  syntaxError,
} from "./gomod.ts";
import { majorVersionProblem } from "./names.ts";
import {
  canonicalVersion,
  compareText,
  compareVersions,
  isGoAtLeast,
  isGoVersion,
  type ModuleVersion,
} from "./versions.ts";

export interface Requirement extends ModuleVersion {
  indirect: boolean;
}

/** Without a version, `old` is every version and `new` is a folder. */
export interface Replacement {
  old: ModuleVersion;
  new: ModuleVersion;
}

export interface Retraction {
  low: string;
  high: string;
  rationale: string;
}

/** A dependency's go.mod is read leniently: only some directives count, and it may be from a later Go. */
export type Dialect = "go.mod" | "go.work" | "dependency";

/** Each directive's usage, and the shape of its words with a w for each that is not punctuation. */
const directives: Record<string, { usage: string; shape: RegExp; dialects: string }> = {
  module: { usage: "module module/path", shape: /^w$/, dialects: "go.mod dependency" },
  go: { usage: "go 1.23.0", shape: /^w$/, dialects: "go.mod go.work dependency" },
  toolchain: { usage: "toolchain go1.23.0", shape: /^w$/, dialects: "go.mod go.work" },
  godebug: { usage: "godebug key=value", shape: /^w$/, dialects: "go.mod go.work" },
  require: { usage: "require module/path v1.2.3", shape: /^ww$/, dialects: "go.mod dependency" },
  exclude: { usage: "exclude module/path v1.2.3", shape: /^ww$/, dialects: "go.mod" },
  replace: {
    usage:
      "replace module/path [v1.2.3] => other/module v1.4\n\t or replace module/path [v1.2.3] => ../local/directory",
    shape: /^ww?=>ww?$/,
    dialects: "go.mod go.work",
  },
  retract: {
    usage: "retract v1.2.3, or retract [v1.2.3, v1.4.0]",
    shape: /^(w|\[w,w\])$/,
    dialects: "go.mod dependency",
  },
  tool: { usage: "tool package/path", shape: /^w$/, dialects: "go.mod" },
  ignore: { usage: "ignore ./folder", shape: /^w$/, dialects: "go.mod dependency" },
  use: { usage: "use ./folder", shape: /^w$/, dialects: "go.work" },
};

const singular = ["module", "go", "toolchain"];

export const isFolderPath = (path: string) => isRelative(path) || isAbsolute(path);

export const isIndirect = ({ suffix = "" }: Line) => /^\/\/\s*indirect\s*(;\s.*)?$/.test(suffix);

export function replacementOf({ words }: Line): Replacement {
  const arrow = words.indexOf("=>");
  const side = ([path, version = ""]: string[]) => ({ path, version });
  return { old: side(words.slice(0, arrow)), new: side(words.slice(arrow + 1)) };
}

const intervalOf = ({ words }: Line) => ({ low: words[1] ?? words[0], high: words[3] ?? words[0] });

export class ModFile {
  readonly name: string;
  /** The text as it was read. */
  readonly original: string;
  statements: Statement[];

  constructor(name: string, text: string, dialect: Dialect) {
    this.name = name;
    this.original = text;
    if (dialect !== "dependency") requirePlainText(shortPath(name), text);
    this.statements = parseStatements(shortPath(name), text.replace(/^\uFEFF/, ""));
    this.validate(dialect);
  }

  static read(name: string, dialect: Dialect): ModFile {
    return new ModFile(name, readFileSync(backingFile(name), "utf8"), dialect);
  }

  private validate(dialect: Dialect): void {
    const isKnown = (verb: string) =>
      Object.hasOwn(directives, verb) && directives[verb].dialects.split(" ").includes(dialect);
    if (dialect === "dependency") this.statements = this.statements.filter(({ verb }) => isKnown(verb));
    for (const { verb, lines, opening } of this.statements.filter(({ verb }) => verb !== "")) {
      const fail = (line: Line, cause: string) => syntaxError(shortPath(this.name), line.number, cause);
      if (!isKnown(verb)) throw fail(opening ?? lines[0], `unknown directive: ${verb}`);
      for (const line of lines) {
        if (singular.includes(verb) && line !== this.lines(verb)[0]) throw fail(line, `repeated ${verb} statement`);
        if (dialect === "dependency") forgive(verb, line);
        const problem = lineProblem(verb, line, dialect);
        if (problem !== undefined) throw fail(line, problem);
      }
    }
  }

  /** Reports whether any directive differs from the original's. */
  get isEdited(): boolean {
    const original = parseStatements(this.name, this.original.replace(/^\uFEFF/, ""));
    return formatStatements(original) !== formatStatements(this.statements);
  }

  lines(verb: string): Line[] {
    return this.statements.flatMap((statement) => (statement.verb === verb ? statement.lines : []));
  }

  /** Returns the word of each directive such as tool or use. */
  values(verb: string): string[] {
    return this.lines(verb).map(({ words }) => words[0]);
  }

  value(verb: string): string | undefined {
    return this.values(verb)[0];
  }

  /** Without a go line it is 1.16, as the modules reference prescribes. */
  get goVersion(): string {
    return this.value("go") ?? "1.16";
  }

  get requirements(): Requirement[] {
    return this.lines("require").map((line) => ({
      path: line.words[0],
      version: line.words[1],
      indirect: isIndirect(line),
    }));
  }

  get exclusions(): ModuleVersion[] {
    return this.lines("exclude").map(({ words: [path, version] }) => ({ path, version }));
  }

  get replacements(): Replacement[] {
    return this.lines("replace").map(replacementOf);
  }

  get retractions(): Retraction[] {
    return this.lines("retract").map((line) => ({ ...intervalOf(line), rationale: this.commentOn(line) }));
  }

  /** Returns the paragraph of the module line's comment that starts with "Deprecated:". */
  get deprecation(): string | undefined {
    const [line] = this.lines("module");
    return line && /(?:^|\n\n)Deprecated: *(.*?)(?:\n\n|$)/s.exec(this.commentOn(line))?.[1];
  }

  /** Returns the text of a line's comments, or else of its block's. */
  private commentOn(line: Line): string {
    const textOf = ({ before, suffix }: Line) =>
      [...before, suffix ?? ""].filter(Boolean).map((comment) => comment.slice(2).trim());
    const opening = this.statements.find(({ lines }) => lines.includes(line))?.opening;
    return (textOf(line).length > 0 || opening === undefined ? textOf(line) : textOf(opening)).join("\n");
  }

  /** Sets the module, go or toolchain line, which go at the top in that order. */
  set(verb: string, value: string): void {
    const [line] = this.lines(verb);
    if (line !== undefined) {
      line.words = [value];
      return;
    }
    const earlier = singular.slice(0, singular.indexOf(verb));
    const after = this.statements.findLastIndex((statement) => earlier.includes(statement.verb));
    const top = this.statements.findIndex((statement) => statement.verb !== "");
    this.statements.splice(after < 0 ? Math.max(top, 0) : after + 1, 0, { verb, lines: [newLine([value])] });
  }

  /** Adds a line to the last statement that has a line like it, or else to the end of the file. */
  add(verb: string, words: string[], isAlike: (line: Line) => boolean = () => true): Line {
    const line = newLine(words);
    const statement = this.statements.findLast((other) => other.verb === verb && other.lines.some(isAlike));
    if (statement === undefined) {
      this.statements.push({ verb, lines: [line] });
    } else {
      statement.opening ??= newLine();
      statement.lines.push(line);
    }
    return line;
  }

  remove(verb: string, matches: (line: Line) => boolean = () => true): void {
    for (const statement of this.statements) {
      if (statement.verb === verb) statement.lines = statement.lines.filter((line) => !matches(line));
    }
  }

  /** Drops repeated lines, sorts each block, and opens up the blocks that have a single line. */
  normalize(): void {
    for (const verb of ["exclude", "tool", "ignore", "replace"]) {
      const keyOf = (line: Line) => JSON.stringify(verb === "replace" ? replacementOf(line).old : line.words);
      const lines = verb === "replace" ? this.lines(verb) : this.lines(verb).reverse(); // only the last replace counts
      const kept = new Set(new Map(lines.map((line) => [keyOf(line), line])).values());
      this.remove(verb, (line) => !kept.has(line));
    }
    this.statements = this.statements.filter(({ lines }) => lines.length > 0);
    for (const statement of this.statements) {
      const { verb, lines, opening, closing } = statement;
      lines.sort(this.orderOf(verb));
      if (opening === undefined || lines.length > 1 || (closing?.before.length ?? 0) > 0) continue;
      lines[0].before.unshift(...opening.before);
      statement.opening = statement.closing = undefined;
    }
  }

  private orderOf(verb: string): (a: Line, b: Line) => number {
    if (verb === "retract") {
      return (a, b) =>
        compareVersions(intervalOf(b).low, intervalOf(a).low) ||
        compareVersions(intervalOf(b).high, intervalOf(a).high);
    }
    if (verb === "exclude" && isGoAtLeast(this.goVersion, "1.21")) {
      return (a, b) => compareText(a.words[0], b.words[0]) || compareVersions(a.words[1], b.words[1]);
    }
    return (a, b) => compareText(a.words.join("\0"), b.words.join("\0"));
  }

  /** Returns the normalized text, with the original's byte order mark and line ends. */
  format(): string {
    this.normalize();
    const text = (this.original.startsWith("\uFEFF") ? "\uFEFF" : "") + formatStatements(this.statements);
    return this.original.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
  }
}

/** Repairs what older tools let into published modules. */
function forgive(verb: string, { words }: Line): void {
  if (verb === "go" && words.length === 1 && !isGoVersion(words[0]))
    words[0] = /\d+\.\d+/.exec(words[0])?.[0] ?? words[0];
  if (verb === "require" && words.length === 2) words[1] = canonicalVersion(words[1]) || words[1];
}

function lineProblem(verb: string, line: Line, dialect: Dialect): string | undefined {
  const { usage, shape } = directives[verb];
  const [first, second] = line.words;
  if (!shape.test(line.words.map((word) => (/^(=>|[[\],()])$/.test(word) ? word : "w")).join("")))
    return `usage: ${usage}`;
  if (verb === "go" && !isGoVersion(first)) return `invalid go version '${first}': must match format 1.23.0`;
  if (verb === "toolchain" && !/^(default$|go1($|\.))/.test(first)) {
    return `invalid toolchain version '${first}': must match format go1.23.0 or default`;
  }
  if (verb === "godebug" && !/^[^=,"'`]+=[^,"'`]*$/.test(first)) return `usage: ${usage}`;
  if (verb === "require" || verb === "exclude") {
    // A main module may name a branch or a commit, for the next tidy to resolve.
    const isVersion = canonicalVersion(second) !== "";
    const problem = isVersion ? majorVersionProblem({ path: first, version: second }) : undefined;
    if (!isVersion && dialect === "dependency")
      return `${verb} ${first}: version "${second}" invalid: must be of the form v1.2.3`;
    return problem && `${verb} ${first}: version "${second}" invalid: ${problem}`;
  }
  if (verb !== "replace") return undefined;
  const { path, version } = replacementOf(line).new;
  if (isFolderPath(path) === (version === "")) return undefined;
  return version === ""
    ? "replacement module without version must be directory path (rooted or starting with ./ or ../)"
    : `replacement module directory path "${path}" cannot have version`;
}
