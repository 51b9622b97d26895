import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { loadImports } from "../../modules/imports.ts";
import { everything } from "../../modules/tidy.ts";
import { requireGoWork, Workspace } from "../../modules/workspace.ts";
import { copyPackages, vendorFlags } from "../mod/vendor.ts";

export const vendor: Command<typeof vendorFlags> = {
  usage: "[-e] [-v] [-o folder]",
  describe: "Copy the workspace's dependencies into its vendor folder",
  details: "It holds all that the workspace's modules need to build and test.",
  flags: vendorFlags,
  examples: [],
  async handler(values, operands) {
    if (operands.length > 0) throw new Failure("tsgo: 'tsgo work vendor' accepts no arguments");
    requireGoWork(process.cwd());
    const workspace = Workspace.find(process.cwd(), "readonly");
    await copyPackages(workspace, await loadImports(workspace, everything(workspace, "main")), values);
  },
};
