import type { Installation } from "./installation.ts";

/** A flag, described as yargs describes an option. An `array` flag may be repeated. */
export interface Flag {
  type: "boolean" | "string" | "array";
  describe: string;
}

export type Flags = Record<string, Flag>;

type ValueOf<T> = T extends "boolean" ? boolean : T extends "string" ? string : string[];

export type FlagValues<F extends Flags> = { [Name in keyof F]?: ValueOf<F[Name]["type"]> };

export interface Command<F extends Flags = Flags> {
  /** What follows the command's name on its usage line. */
  usage: string;
  describe: string;
  details: string;
  flags: F;
  examples: [command: string, meaning: string][];
  handler(flags: FlagValues<F>, operands: string[], installation: Installation): Promise<void> | void;
}

/** Every subcommand. Only the one that runs is loaded: start-up time is on every build's path. */
export const commands = new Map<string, () => Promise<Command>>([
  ["build", async () => (await import("./commands/build.ts")).build],
  ["env", async () => (await import("./commands/env.ts")).env],
  ["help", async () => (await import("./commands/help.ts")).help],
  ["run", async () => (await import("./commands/run.ts")).run],
  ["version", async () => (await import("./commands/version.ts")).version],
]);
