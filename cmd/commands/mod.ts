import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";

export const mod: Command = {
  usage: "<command> [arguments]",
  describe: "Maintain go.mod and the module cache",
  details: "Day to day, 'tsgo get' adds and upgrades dependencies.",
  flags: {},
  examples: [],
  subcommands: new Map<string, () => Promise<Command>>([
    ["download", async () => (await import("./mod/download.ts")).download],
    ["edit", async () => (await import("./mod/edit.ts")).edit],
    ["graph", async () => (await import("./mod/graph.ts")).graph],
    ["init", async () => (await import("./mod/init.ts")).init],
    ["tidy", async () => (await import("./mod/tidy.ts")).tidy],
    ["vendor", async () => (await import("./mod/vendor.ts")).vendor],
    ["verify", async () => (await import("./mod/verify.ts")).verify],
    ["why", async () => (await import("./mod/why.ts")).why],
  ]),
  async handler(_, [word]) {
    const { explain } = await import("./help.ts");
    throw new Failure(
      word === undefined ? await explain(["mod"]) : `tsgo mod ${word}: unknown command\nRun 'tsgo help mod' for usage.`,
      2,
    );
  },
};
