import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";

export const work: Command = {
  usage: "<command> [arguments]",
  describe: "Maintain a workspace of several modules",
  details: "Its go.work makes them build against one another. GOWORK=off ignores it.",
  flags: {},
  examples: [],
  subcommands: new Map<string, () => Promise<Command>>([
    ["edit", async () => (await import("./work/edit.ts")).edit],
    ["init", async () => (await import("./work/init.ts")).init],
    ["sync", async () => (await import("./work/sync.ts")).sync],
    ["use", async () => (await import("./work/use.ts")).use],
    ["vendor", async () => (await import("./work/vendor.ts")).vendor],
  ]),
  async handler(_, [word]) {
    const { explain } = await import("./help.ts");
    throw new Failure(
      word === undefined
        ? await explain(["work"])
        : `tsgo work ${word}: unknown command\nRun 'tsgo help work' for usage.`,
      2,
    );
  },
};
