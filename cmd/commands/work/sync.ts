import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { loadImports } from "../../modules/imports.ts";
import { settled } from "../../modules/pending.ts";
import { everything } from "../../modules/tidy.ts";
import { modulesOf, saveSums, Update } from "../../modules/update.ts";
import { compareVersions } from "../../modules/versions.ts";
import { requireGoWork, Workspace } from "../../modules/workspace.ts";

export const sync: Command = {
  usage: "",
  describe: "Raise each module's requirements to the workspace's versions",
  details: "Afterwards a module builds alone with the same dependencies as it does in the workspace.",
  flags: {},
  examples: [],
  async handler(_, operands) {
    if (operands.length > 0) throw new Failure("tsgo: 'tsgo work sync' accepts no arguments");
    requireGoWork(process.cwd());
    const workspace = Workspace.find(process.cwd(), "readonly");
    const graph = await settled(() => workspace.graph());
    for (const { dir } of workspace.mains) {
      const update = await Update.begin(dir);
      const scope = everything(update.workspace, "main");
      const raised = modulesOf([...(await loadImports(workspace, scope)).values()]);
      const current = await settled(() => update.workspace.graph());
      const higher = raised.filter(({ path, version }) => {
        return version === graph.versionOf(path) && compareVersions(current.versionOf(path) ?? "none", version) < 0;
      });
      await update.require(higher);
      // An import of another module of the workspace need not resolve here, so nothing is looked up.
      await update.save(await loadImports(update.workspace, scope));
    }
    await saveSums(workspace, () => true);
  },
};
