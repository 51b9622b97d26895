import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { loadImports } from "../../modules/imports.ts";
import { moduleFlags } from "../../modules/options.ts";
import { settled } from "../../modules/pending.ts";
import { everything } from "../../modules/tidy.ts";
import type { Packages } from "../../modules/update.ts";
import { inspectedWorkspace } from "../../modules/workspace.ts";
import { Finder } from "../../packages/finder.ts";
import { patternPaths } from "../../packages/patterns.ts";
import { isWildcard, mainPackagePaths, wildcard } from "../../packages/wildcards.ts";

const flags = {
  ...moduleFlags,
  m: { type: "boolean", describe: "The operands are modules: find the way to any of their packages" },
  vendor: { type: "boolean", describe: "Leave out the tests of dependencies" },
} as const;

export const why: Command<typeof flags> = {
  usage: "[-m] [-vendor] packages...",
  describe: "Explain why packages or modules are needed",
  details: "It prints a shortest chain of imports from the main module to each.",
  flags,
  examples: [["tsgo mod why -m example.com/lib", "Find out who uses that module"]],
  async handler({ m, vendor }, operands, installation) {
    const versioned = operands.find((operand) => operand.includes("@"));
    if (versioned !== undefined)
      throw new Failure(`tsgo: ${versioned}: 'tsgo mod why' requires a path, not a version query`);
    const workspace = inspectedWorkspace(process.cwd());
    const packages = await loadImports(workspace, everything(workspace, vendor ? "main" : "core"));
    const chains = shortestChains(packages, [
      ...mainPackagePaths(workspace),
      ...workspace.mains.flatMap(({ file }) => file.values("tool")),
    ]);
    const finder = new Finder(installation.library(), workspace, new Set());
    const modulesOf = (pattern: string) =>
      workspace
        .buildList()
        .map(({ path }) => path)
        .filter((path) => pattern === "all" || wildcard(pattern).test(path));
    const targets = m
      ? await settled(() => operands.flatMap((one) => (isWildcard(one) ? modulesOf(one) : [one])))
      : await settled(() => (operands.length > 0 ? operands : ["."]).flatMap((one) => patternPaths(finder, one)));
    const paragraphs = targets.map((target) => {
      const path = m ? [...chains.keys()].find((one) => packages.get(one)?.provider?.module.path === target) : target;
      const unneeded = `(main module does not need ${vendor ? "to vendor " : ""}${m ? "module" : "package"} ${target})`;
      return [`# ${target}`, ...(chains.get(path ?? "") ?? [unneeded])].join("\n");
    });
    console.log(paragraphs.join("\n\n"));
  },
};

/** Searches breadth first. A package's tests are a step of their own, named path.test. */
function shortestChains(packages: Packages, roots: string[]): Map<string, string[]> {
  const chains = new Map(roots.map((path) => [path, [path]]));
  for (const [name, chain] of chains) {
    const pkg = packages.get(name);
    const tested = name.endsWith(".test") ? packages.get(name.slice(0, -".test".length)) : undefined;
    for (const next of pkg ? [...pkg.imports, `${name}.test`] : (tested?.testImports ?? [])) {
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return chains;
}
