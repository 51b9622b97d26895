// The go command's flag syntax, which yargs cannot be configured to read: long names after one dash,
// values that begin with a dash (-gcflags -N), and no flags after the first operand.
import type { Flag, Flags, FlagValues } from "./command.ts";
import { Failure } from "./failure.ts";
import { setting } from "./settings.ts";

export class FlagError extends Error {}

export interface ParsedFlags {
  values: FlagValues<Flags>;
  operands: string[];
  written: [name: string, text: string][];
  wantsHelp: boolean;
}

const flagPattern = /^--?([^=]+)(?:=(.*))?$/s;

export function parseFlags(flags: Flags, words: string[]): ParsedFlags {
  const values: FlagValues<Flags> = {};
  const written: ParsedFlags["written"] = [];
  const rest = [...words];
  while (rest.length > 0 && rest[0].startsWith("-") && rest[0] !== "-") {
    const word = rest.shift() ?? "";
    if (word === "--") break;
    const [, name = word, attached] = flagPattern.exec(word) ?? [];
    if (!Object.hasOwn(flags, name)) {
      if (name === "h" || name === "help") return { values, operands: [], written, wantsHelp: true };
      throw new FlagError(`flag provided but not defined: -${name}`);
    }
    const text = attached ?? (["boolean", "optional"].includes(flags[name].type) ? "true" : rest.shift());
    if (text === undefined) throw new FlagError(`flag needs an argument: -${name}`);
    values[name] = flagValue(name, flags[name], text, values[name]);
    written.push([name, text]);
  }
  return { values, operands: rest, written, wantsHelp: false };
}

function flagValue(name: string, flag: Flag, text: string, earlier: unknown): boolean | string | string[] {
  if (flag.type === "string" || flag.type === "optional") return text;
  if (flag.type === "array") return Array.isArray(earlier) ? [...earlier, text] : [text];
  if (/^(1|t|T|true|TRUE|True)$/.test(text)) return true;
  if (/^(0|f|F|false|FALSE|False)$/.test(text)) return false;
  throw new FlagError(`invalid boolean value "${text}" for -${name}: parse error`);
}

/** Returns the words of GOFLAGS that name one of these flags; the others are for other commands. */
export function environmentFlags(flags: Flags): string[] {
  return splitWords(setting("GOFLAGS")).filter((word) => {
    const name = flagPattern.exec(word)?.[1];
    if (name === undefined) throw new Failure(`tsgo: parsing $GOFLAGS: non-flag "${word}"`);
    return Object.hasOwn(flags, name);
  });
}

/** Splits at spaces. A word in single or double quotes may hold spaces. */
export function splitWords(text: string): string[] {
  return [...text.matchAll(/'([^']*)'|"([^"]*)"|\S+/g)].map((match) => match[1] ?? match[2] ?? match[0]);
}
