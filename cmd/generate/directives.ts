// Reads //go:generate lines.
import { Failure } from "../failure.ts";

export interface Directive {
  line: number;
  /** The whole line, which -run and -skip match. */
  text: string;
}

export function findDirectives(source: string): Directive[] {
  return source
    .replace(/^\uFEFF/, "")
    .split("\n")
    .map((text, index) => ({ line: index + 1, text: text.trimEnd() }))
    .filter(({ text }) => /^\/\/go:generate([ \t]|$)/.test(text));
}

const escapes: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unquote(literal: string): string {
  const sequence = /\\(?:([0-7]{3})|(x\p{AHex}{2}|u\p{AHex}{4}|U000\p{AHex}{5})|(.))/gu;
  return literal.slice(1, -1).replace(sequence, (_, octal?: string, hex?: string, letter = "") => {
    if (octal) return String.fromCodePoint(Number.parseInt(octal, 8));
    if (hex) return String.fromCodePoint(Number.parseInt(hex.slice(1), 16));
    if (letter === '"' || letter === "\\") return letter;
    if (!Object.hasOwn(escapes, letter)) throw new Failure(`bad escape \\${letter} in quoted string`);
    return escapes[letter];
  });
}

/** Splits a directive at spaces. A word in double quotes is a Go string. */
export function splitDirective(text: string): string[] {
  const words = text.slice("//go:generate".length).match(/"(?:[^"\\]|\\.)*"(?![^ \t])|[^ \t]+/g) ?? [];
  if (words.length === 0) throw new Failure("no arguments to directive");
  return words.map((word) => {
    if (!word.startsWith('"')) return word;
    if (!/^"(?:[^"\\]|\\.)*"$/.test(word)) throw new Failure("a quoted string must be closed, and followed by a space");
    return unquote(word);
  });
}

/** Replaces $NAME and ${NAME}. The result stays one word, and no shell sees it. */
export function expandVariables(word: string, variables: NodeJS.ProcessEnv): string {
  return word.replace(/\$(?:\{([^}]+)\}|(\w+))/g, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare ?? "";
    return Object.hasOwn(variables, name) ? (variables[name] ?? "") : "";
  });
}
