// Reads the top of a source file: its build constraint, package clause and imports.

export interface Import {
  path: string;
  line: number;
  column: number;
}

export interface Header {
  /** The expression of the //go:build line. */
  constraint?: string;
  /** The settings of its //go:debug lines, if it has any. */
  debug?: string[];
  /** Absent when the package clause does not parse. */
  packageName?: string;
  /** Empty when the imports do not parse: the toolchain reports syntax errors, not the driver. */
  imports: Import[];
  /** Where the package clause or the imports stop making sense. */
  fault?: { line: number; column: number; message: string };
}

const tokenPattern = /\s+|\/\/.*|\/\*[\s\S]*?\*\/|([\p{L}_][\p{L}\p{Nd}_]*|"(?:[^"\\\n]|\\.)*"|`[^`]*`|[\s\S])/uy;

class Tokens {
  token = "";
  start = 0;
  /** The line comments before the first token that begin their line. */
  readonly leadingComments: string[] = [];
  private end = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
    this.advance();
  }

  /** Moves to the next token and returns the one it leaves. The token at the end of the text is "". */
  advance(): string {
    const left = this.token;
    for (this.token = ""; this.token === "" && this.end < this.text.length; ) {
      this.start = tokenPattern.lastIndex = this.end;
      const [whole, token = ""] = tokenPattern.exec(this.text) ?? [" "];
      if (left === "" && whole.startsWith("//") && this.lineSoFar().trim() === "") this.leadingComments.push(whole);
      this.end += whole.length;
      this.token = token;
    }
    return left;
  }

  accept(token: string): boolean {
    return this.token === token && this.advance() === token;
  }

  position(): { line: number; column: number } {
    const line = this.text.slice(0, this.start).split("\n").length;
    return { line, column: Buffer.byteLength(this.lineSoFar()) + 1 };
  }

  private lineSoFar(): string {
    return this.text.slice(this.text.lastIndexOf("\n", this.start) + 1, this.start);
  }
}

const isName = (token: string) => /^[\p{L}_]/u.test(token);

export function parseHeader(text: string): Header {
  const tokens = new Tokens(text);
  const constraint = tokens.leadingComments.find((comment) => /^\/\/go:build(\s|$)/.test(comment));
  const header: Header = {
    constraint: constraint?.slice("//go:build".length).trim() ?? oldConstraint(text),
    imports: [],
  };
  const debug = tokens.leadingComments.flatMap((comment) => /^\/\/go:debug\s+(\w+=\S*)/.exec(comment)?.[1] ?? []);
  if (debug.length > 0) header.debug = debug;
  const expected = (what: string): Header => {
    const found = tokens.token === "" ? "'EOF'" : JSON.stringify(tokens.token.slice(0, 40));
    return { ...header, fault: { ...tokens.position(), message: `expected ${what}, found ${found}` } };
  };
  if (!tokens.accept("package")) return expected("'package'");
  if (!isName(tokens.token)) return expected("a package name");
  header.packageName = tokens.advance();
  const imports = parseImports(tokens);
  return imports === undefined ? expected("an import path") : { ...header, imports };
}

/** Translates the `// +build` lines of older code. They count only among the first comments, before a blank line. */
function oldConstraint(text: string): string | undefined {
  const top = /^(?:[ \t]*(?:\/\/[^\n]*|\r)?\n)*/.exec(text)?.[0] ?? "";
  const lines = top
    .slice(0, Math.max(top.lastIndexOf("\n\n"), top.lastIndexOf("\n\r\n"), 0))
    .match(/^[ \t]*\/\/[ \t]*\+build[ \t].*/gm);
  const term = (word: string) => (/^!?[\w.]+$/.test(word) ? word : "ignore");
  const options = (line: string) =>
    line
      .split("+build")[1]
      .trim()
      .split(/\s+/)
      .map((option) => option.split(",").map(term).join(" && "));
  return lines?.map((line) => `(${options(line).join(" || ")})`).join(" && ");
}

function parseImports(tokens: Tokens): Import[] | undefined {
  const imports: Import[] = [];
  const parseSpec = (): boolean => {
    const position = tokens.position();
    if (isName(tokens.token) || tokens.token === ".") tokens.advance();
    if (!/^["`]./s.test(tokens.token)) return false;
    imports.push({ path: unquote(tokens.advance()), ...position });
    tokens.accept(";");
    return true;
  };
  for (tokens.accept(";"); tokens.accept("import"); tokens.accept(";")) {
    if (tokens.accept("(")) {
      while (!tokens.accept(")")) if (!parseSpec()) return undefined;
    } else if (!parseSpec()) {
      return undefined;
    }
  }
  return imports;
}

/** Decodes the numeric escapes. Any other escape leaves a backslash, which no valid import path has. */
function unquote(literal: string): string {
  const body = literal.slice(1, -1);
  if (literal.startsWith("`")) return body;
  return body.replace(/\\(?:([0-7]{3})|x(\p{AHex}{2})|u(\p{AHex}{4})|U000(\p{AHex}{5}))/gu, (_, octal, x, u, long) =>
    String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(x ?? u ?? long, 16)),
  );
}

/** Applies the restriction on import paths that the language specification allows. */
export function isValidImportPath(path: string): boolean {
  if (/^[\w./-]+$/.test(path)) return true; // spares most builds the compiling of Unicode classes
  return /^[\p{L}\p{M}\p{N}\p{P}\p{S}]+$/u.test(path) && !/[!"#$%&'()*,:;<=>?[\\\]^`{|}\uFFFD]/.test(path);
}
