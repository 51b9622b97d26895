// The syntax of go.mod and go.work, with their comments: https://go.dev/ref/mod#go-mod-file-grammar
import { Failure } from "../failure.ts";

export interface Line {
  /** The comments above it. An empty one is a blank line within a block. */
  before: string[];
  /** Unquoted, and without the verb. */
  words: string[];
  suffix?: string;
  number: number;
}

/** One directive, a block of them, or with the verb "" just a paragraph of comments. */
export interface Statement {
  verb: string;
  lines: Line[];
  /** The lines of a block's parentheses. */
  opening?: Line;
  closing?: Line;
}

export const newLine = (words: string[] = []): Line => ({ before: [], words, number: 0 });

export function syntaxError(file: string, line: number, cause: string): Failure {
  return new Failure(`tsgo: errors parsing ${file}:\n${file}:${line}: ${cause}`);
}

/** Names the encodings that an editor may have chosen, which would otherwise show as baffling syntax errors. */
export function requirePlainText(file: string, text: string): void {
  if (text.includes("\0")) throw syntaxError(file, 1, "the file has NUL bytes, as UTF-16 does; save it as UTF-8");
  const stray = text.search(/\r(?![\r\n]|$)/);
  if (stray < 0) return;
  const line = text.slice(0, stray).split("\n").length;
  throw syntaxError(file, line, "the line ends in a carriage return alone; save the file with LF or CRLF line ends");
}

const wordPattern = /\/\/.*|\/\*|"(?:[^"\\]|\\.)*"?|`[^`]*`?|[()[\]{},]|(?:(?!\/[/*])[^\s()[\]{},])+/g;

function readLine(file: string, text: string, number: number): Line {
  const tokens: string[] = text.match(wordPattern) ?? [];
  const suffix = tokens.at(-1)?.startsWith("//") ? tokens.pop()?.trimEnd() : undefined;
  const words = tokens.map((token) => {
    if (token === "/*") throw syntaxError(file, number, "mod files must use // comments (not /* */ comments)");
    if (/^`.*`$/.test(token)) return token.slice(1, -1);
    try {
      return /^["`]/.test(token) ? (JSON.parse(token) as string) : token;
    } catch {
      throw syntaxError(file, number, "invalid quoted string");
    }
  });
  return { before: [], words, suffix, number };
}

export function parseStatements(file: string, text: string): Statement[] {
  const statements: Statement[] = [];
  let block: Statement | undefined;
  let comments: string[] = [];
  for (const [index, content] of `${text}\n`.split("\n").entries()) {
    const line = readLine(file, content, index + 1);
    if (line.words.length === 0 && line.suffix !== undefined) {
      comments.push(line.suffix);
      continue;
    }
    if (line.words.length === 0 && block !== undefined) {
      if (comments.at(-1) !== "" && comments.length + block.lines.length > 0) comments.push("");
      continue;
    }
    [line.before, comments] = [comments, []];
    if (block === undefined) {
      block = beginStatement(statements, line);
    } else if (line.words[0] !== ")") {
      block.lines.push(line);
    } else {
      if (line.words.length > 1) throw syntaxError(file, line.number, "unexpected text after closing parenthesis");
      block.closing = line;
      block = undefined;
    }
  }
  if (block?.opening) throw syntaxError(file, block.opening.number, `${block.verb} block has no closing parenthesis`);
  return statements;
}

/** Returns the statement if it is a block that is still open. */
function beginStatement(statements: Statement[], line: Line): Statement | undefined {
  const verb = line.words.shift() ?? "";
  const rest = line.words.join(" ");
  const statement: Statement =
    rest === "(" || rest === "( )" ? { verb, lines: [], opening: line } : { verb, lines: [line] };
  if (verb !== "" || line.before.length > 0) statements.push(statement);
  return rest === "(" ? statement : undefined;
}

function joinWords(words: string[]): string {
  const needsQuotes = (word: string) => word === "" || /[\s"'`\p{C}]|\/[/*]|.[()[\]{},]|[()[\]{},]./u.test(word);
  const quoted = words.map((word) => (needsQuotes(word) ? JSON.stringify(word) : word));
  const isTight = (index: number) =>
    index === 0 || /^[,)\]}]$/.test(quoted[index]) || /^[([{]$/.test(quoted[index - 1]);
  return quoted.map((word, index) => (isTight(index) ? word : ` ${word}`)).join("");
}

export function formatStatements(statements: Statement[]): string {
  const print = ({ before, suffix }: Line, text: string, indent = "") =>
    [...before, ...(text === "" ? [] : [suffix === undefined ? text : `${text} ${suffix}`])]
      .map((line) => (line === "" ? "\n" : `${indent}${line}\n`))
      .join("");
  // An edit may have taken the line out of a statement that is no block.
  const remaining = statements.filter(({ lines, opening }) => lines.length > 0 || opening !== undefined);
  const paragraphs = remaining.map(({ verb, lines, opening, closing = newLine() }) => {
    if (opening === undefined) return print(lines[0], verb && joinWords([verb, ...lines[0].words]));
    const body = lines.map((line) => print(line, joinWords(line.words), "\t"));
    return [print(opening, `${verb} (`), ...body, print(closing, ")")].join("");
  });
  return paragraphs.join("\n").replace(/\n{3,}/g, "\n\n");
}
