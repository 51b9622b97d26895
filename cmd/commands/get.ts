import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import { Get } from "../modules/get.ts";
import { moduleFlags } from "../modules/options.ts";
import { Update } from "../modules/update.ts";
import { findGoMod, noGoMod } from "../modules/workspace.ts";

const flags = {
  ...moduleFlags,
  t: { type: "boolean", describe: "Also consider what the packages' tests need" },
  u: { type: "optional", describe: "Upgrade the packages' dependencies too; -u=patch keeps their minor versions" },
  tool: { type: "boolean", describe: "Add a tool line for each package, or drop it with @none" },
  d: { type: "boolean", describe: "Accepted for old scripts: get never builds" },
  v: { type: "boolean", describe: "Accepted for old scripts: get always reports" },
} as const;

const upgrades = new Map([
  ["true", "upgrade"],
  ["patch", "patch"],
  ["false", undefined],
] as const);

export const get: Command<typeof flags> = {
  usage: "[-t] [-u] [-tool] [packages]",
  describe: "Add, upgrade or remove dependencies",
  details:
    "Each package, module or pattern may end in @version, @commit, @branch, a prefix such as @v1.2, " +
    "a comparison such as @<v2, @latest, @upgrade, @patch or @none. go@1.26.0 sets the go line.",
  flags,
  examples: [
    ["tsgo get example.com/pkg@v1.2.3", "Require that version, downgrading others if need be"],
    ["tsgo get -u ./...", "Upgrade all that this module's packages import"],
  ],
  async handler({ t, u = "false", tool }, operands, installation) {
    const choice = [...upgrades].find(([word]) => word === u);
    if (choice === undefined) throw new Failure(`tsgo: unknown upgrade flag -u=${u}`, 2);
    if (findGoMod(process.cwd()) === undefined) {
      throw new Failure(
        `tsgo: ${noGoMod}.\n\tTo build and install a command, use 'tsgo install' with a version, like example.com/cmd@latest.`,
      );
    }
    const options = { upgrade: choice[1], withTests: t === true, asTools: tool === true };
    await new Get(await Update.begin(process.cwd()), installation.library(), options).run(
      operands.length > 0 ? operands : ["."],
    );
  },
};
