import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command, FlagValues } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { reportUnloaded } from "../../modules/imports.ts";
import { moduleFlags } from "../../modules/options.ts";
import { everything } from "../../modules/tidy.ts";
import { type Packages, Update } from "../../modules/update.ts";
import { writeVendor } from "../../modules/vendoring.ts";
import { findGoWork, type Workspace } from "../../modules/workspace.ts";
import { isFolder, kindOf } from "../../paths.ts";

export const vendorFlags = {
  ...moduleFlags,
  e: { type: "boolean", describe: "Go on despite packages that cannot be loaded" },
  v: { type: "boolean", describe: "Name the modules and packages" },
  o: { type: "string", describe: "Write to this folder instead of vendor" },
} as const;

export const vendor: Command<typeof vendorFlags> = {
  usage: "[-e] [-v] [-o folder]",
  describe: "Copy the dependencies into the vendor folder",
  details: "It holds all that the module needs to build and test. Builds use it from then on.",
  flags: vendorFlags,
  examples: [],
  async handler(values, operands) {
    if (operands.length > 0) throw new Failure("tsgo: 'tsgo mod vendor' accepts no arguments");
    if (findGoWork(process.cwd()) !== undefined) {
      throw new Failure(
        "tsgo: 'tsgo mod vendor' cannot be run in workspace mode; run 'tsgo work vendor', or set GOWORK=off",
      );
    }
    const update = await Update.begin(process.cwd());
    const packages = await update.load(everything(update.workspace, "main"));
    await copyPackages(update.workspace, packages, values);
    await update.save(packages);
  },
};

export async function copyPackages(
  workspace: Workspace,
  packages: Packages,
  { e, v, o }: FlagValues<typeof vendorFlags>,
): Promise<void> {
  reportUnloaded(packages, e);
  const folder = o ? resolve(o) : workspace.vendorFolder;
  if (o && isFolder(folder) && readdirSync(folder).length > 0 && kindOf(join(folder, "modules.txt")) === "missing") {
    throw new Failure(`tsgo: ${o} is no vendor folder, and would be erased; choose an empty or a new one`);
  }
  const list = await writeVendor(workspace, packages, folder);
  if (list === "") console.error("tsgo: no dependencies to vendor");
  else if (v) process.stderr.write(list);
}
