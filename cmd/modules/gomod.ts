// The syntax of go.mod: https://go.dev/ref/mod#go-mod-file-grammar
import { Failure } from "../failure.ts";

/** One line, or one line of a block with the block's verb. */
export interface Directive {
  verb: string;
  words: string[];
  line: number;
}

const verbs = new Set([
  "module",
  "go",
  "toolchain",
  "godebug",
  "require",
  "exclude",
  "replace",
  "retract",
  "tool",
  "ignore",
]);

const wordPattern = /\/\/.*|"(?:[^"\\]|\\.)*"|`[^`]*`|[()]|(?:(?!\/\/)[^\s()])+/g;

export function goModError(file: string, line: number, cause: string): Failure {
  return new Failure(`tsgo: errors parsing go.mod:\n${file}:${line}: ${cause}`);
}

export function parseGoMod(file: string, text: string): Directive[] {
  const directives: Directive[] = [];
  let block: Directive | undefined;
  for (const [index, content] of text.split("\n").entries()) {
    const line = index + 1;
    const words = (content.match(wordPattern) ?? []).filter((word) => !word.startsWith("//")).map(unquote);
    if (words.length === 0) continue;
    if (block !== undefined) {
      if (words[0] === ")") block = undefined;
      else directives.push({ verb: block.verb, words, line });
      continue;
    }
    const directive = { verb: words[0], words: words.slice(1), line };
    if (!verbs.has(directive.verb)) throw goModError(file, line, `unknown directive: ${directive.verb}`);
    if (words[1] !== "(") directives.push(directive);
    else if (words[2] !== ")") block = directive;
  }
  if (block !== undefined) throw goModError(file, block.line, `${block.verb} block has no closing parenthesis`);
  return directives;
}

function unquote(word: string): string {
  return /^(["`]).*\1$/.test(word) ? word.slice(1, -1) : word;
}
