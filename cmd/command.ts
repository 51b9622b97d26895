import type { Installation } from "./installation.ts";

/** A flag, described as yargs describes an option. An `array` flag may be repeated; an `optional` one is "true" without a value. */
export interface Flag {
  type: "boolean" | "string" | "array" | "optional";
  describe: string;
}

export type Flags = Record<string, Flag>;

type ValueOf<T> = T extends "boolean" ? boolean : T extends "array" ? string[] : string;

export type FlagValues<F extends Flags> = { [Name in keyof F]?: ValueOf<F[Name]["type"]> };

export interface Command<F extends Flags = Flags> {
  /** What follows the command's name on its usage line. */
  usage: string;
  describe: string;
  details: string;
  flags: F;
  examples: [command: string, meaning: string][];
  /** Rewrites a command line whose flags may follow its operands. */
  arrange?(words: string[]): string[];
  subcommands?: Map<string, () => Promise<Command>>;
  /** `written` has the flags in their order on the command line. */
  handler(
    flags: FlagValues<F>,
    operands: string[],
    installation: Installation,
    written: [name: string, text: string][],
  ): Promise<void> | void;
}

/** Every subcommand. Only the one that runs is loaded: start-up time is on every build's path. */
export const commands = new Map<string, () => Promise<Command>>([
  ["build", async () => (await import("./commands/build.ts")).build],
  ["clean", async () => (await import("./commands/clean.ts")).clean],
  ["completion", async () => (await import("./commands/completion.ts")).completion],
  ["doc", async () => (await import("./commands/doc.ts")).doc],
  ["env", async () => (await import("./commands/env.ts")).env],
  ["fmt", async () => (await import("./commands/fmt.ts")).fmt],
  ["generate", async () => (await import("./commands/generate.ts")).generate],
  ["get", async () => (await import("./commands/get.ts")).get],
  ["goroot", async () => (await import("./commands/goroot.ts")).goroot],
  ["help", async () => (await import("./commands/help.ts")).help],
  ["install", async () => (await import("./commands/install.ts")).install],
  ["list", async () => (await import("./commands/list.ts")).list],
  ["mod", async () => (await import("./commands/mod.ts")).mod],
  ["release", async () => (await import("./commands/release.ts")).release],
  ["run", async () => (await import("./commands/run.ts")).run],
  ["size", async () => (await import("./commands/size.ts")).size],
  ["test", async () => (await import("./commands/test.ts")).test],
  ["tool", async () => (await import("./commands/tool.ts")).tool],
  ["version", async () => (await import("./commands/version.ts")).version],
  ["vet", async () => (await import("./commands/vet.ts")).vet],
  ["work", async () => (await import("./commands/work.ts")).work],
]);

/** Returns the command that the first word or two name, and the words that remain. */
export async function findCommand([first, ...rest]: string[]): Promise<
  { name: string; command: Command; rest: string[] } | undefined
> {
  const command = await commands.get(first)?.();
  const subcommand = await command?.subcommands?.get(rest[0])?.();
  if (subcommand !== undefined) return { name: `${first} ${rest[0]}`, command: subcommand, rest: rest.slice(1) };
  return command && { name: first, command, rest };
}
