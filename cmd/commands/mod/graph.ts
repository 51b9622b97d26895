import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { isPruned } from "../../modules/buildlist.ts";
import { moduleFlags } from "../../modules/options.ts";
import { settled } from "../../modules/pending.ts";
import { compareModules, isGoAtLeast, type ModuleVersion, nameOf } from "../../modules/versions.ts";
import { inspectedWorkspace } from "../../modules/workspace.ts";

const flags = {
  ...moduleFlags,
  go: { type: "string", describe: "Load the graph as this version of Go would" },
} as const;

export const graph: Command<typeof flags> = {
  usage: "[-go=version]",
  describe: "Print the module requirement graph",
  details: "Each line has a module and one of its requirements.",
  flags,
  examples: [],
  async handler({ go }, operands) {
    if (operands.length > 0) throw new Failure("tsgo: 'tsgo mod graph' accepts no arguments");
    const workspace = inspectedWorkspace(process.cwd());
    const pruned = isPruned(workspace.goVersion) && (go === undefined || isPruned(go));
    const { loaded } = await settled(() => workspace.graph(workspace.roots, pruned));

    const requirementsOf = (module: ModuleVersion): ModuleVersion[] => {
      const main = module.version === "" ? workspace.mainNamed(module.path) : undefined;
      if (main !== undefined) {
        const toolchain = main.file.values("toolchain").map((version) => ({ path: "toolchain", version }));
        return [
          ...workspace.summaryOf(module).requires,
          { path: "go", version: main.file.goVersion },
          ...toolchain,
        ].sort(compareModules);
      }
      const isExpanded =
        module.path === "go" &&
        (!pruned || module.version === workspace.goVersion) &&
        isGoAtLeast(module.version, "1.21");
      if (isExpanded) return [{ path: "toolchain", version: `go${module.version}` }];
      const { requires = [], goVersion = "1.16" } = loaded.get(nameOf(module)) ?? {};
      return [...requires, ...(isGoAtLeast(goVersion, "1.21") ? [{ path: "go", version: goVersion }] : [])];
    };
    const reached = new Map(workspace.mains.map(({ path }) => [path, { path, version: "" }]));
    const lines: string[] = [];
    for (const [name, module] of reached) {
      for (const required of requirementsOf(module)) {
        lines.push(`${name} ${nameOf(required)}`);
        reached.set(nameOf(required), required);
      }
    }
    console.log(lines.join("\n"));
  },
};
