import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { filesBelow, readIfExists } from "../../files.ts";
import { cachedFile, extractedFolder, extractedHash } from "../../modules/cache.ts";
import { hashArchive, readArchive } from "../../modules/fetch/archive.ts";
import { moduleFlags } from "../../modules/options.ts";
import { settled } from "../../modules/pending.ts";
import { hashFiles, zipKey } from "../../modules/sums.ts";
import { type ModuleVersion, nameOf } from "../../modules/versions.ts";
import { inspectedWorkspace, type Workspace } from "../../modules/workspace.ts";
import { kindOf } from "../../paths.ts";

export const verify: Command = {
  usage: "",
  describe: "Check that the cached dependencies are unchanged",
  details: "It hashes each one's zip and folder again, and compares them with go.sum or with the hash of the download.",
  flags: moduleFlags,
  examples: [],
  async handler(_, operands) {
    if (operands.length > 0) throw new Failure("tsgo: verify takes no arguments");
    const workspace = inspectedWorkspace(process.cwd());
    const sources = (await settled(() => workspace.buildList())).map((module) => workspace.sourceOf(module));
    const problems = sources
      .filter(({ version }) => version !== "")
      .flatMap((module) => changesTo(workspace, module).map((change) => `${module.path} ${module.version}: ${change}`));
    if (problems.length > 0) throw new Failure(problems.join("\n"));
    console.log("all modules verified");
  },
};

function changesTo(workspace: Workspace, module: ModuleVersion): string[] {
  const [zip, folder, prefix] = [cachedFile(module, "zip"), extractedFolder(module), `${nameOf(module)}/`];
  const wanted = workspace.sums.hashOf(zipKey(module)) ?? readIfExists(cachedFile(module, "ziphash"))?.trim();
  const changes: string[] = [];
  if (kindOf(zip) === "file" && hashArchive(readArchive(module, readFileSync(zip))) !== wanted)
    changes.push(`zip has been modified (${zip})`);
  if (extractedHash(module) !== undefined) {
    const names = filesBelow(folder).map((name) => prefix + name);
    const hash = hashFiles(names, (name) => readFileSync(join(folder, name.slice(prefix.length))));
    if (hash !== wanted) changes.push(`dir has been modified (${folder})`);
  }
  return changes;
}
