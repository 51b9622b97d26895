import { createTwoFilesPatch } from "diff";
import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { moduleFlags } from "../../modules/options.ts";
import { tidy as tidyRequirements } from "../../modules/tidy.ts";
import { saveModFile, saveSums, Update } from "../../modules/update.ts";
import { isGoVersion } from "../../modules/versions.ts";
import { readSourceIfExists } from "../../packages/overlay.ts";

const flags = {
  ...moduleFlags,
  e: { type: "boolean", describe: "Go on despite packages that cannot be loaded" },
  v: { type: "boolean", describe: "Name the modules that are removed" },
  diff: { type: "boolean", describe: "Change nothing; print the changes, and fail if there are any" },
  go: { type: "string", describe: "Set the go line to this version" },
  compat: { type: "string", describe: "Keep the checksums that this version of Go needs" },
} as const;

export const tidy: Command<typeof flags> = {
  usage: "[-e] [-v] [-diff] [-go=version] [-compat=version]",
  describe: "Add missing modules and remove unused ones",
  details: "It considers every target and build tag, and the tests of the module and of the packages that it imports.",
  flags,
  examples: [["tsgo mod tidy -diff", "Check in CI that go.mod and go.sum are tidy"]],
  async handler(values, operands) {
    if (operands.length > 0) throw new Failure("tsgo: 'tsgo mod tidy' accepts no arguments");
    for (const version of [values.go, values.compat]) {
      if (version !== undefined && !isGoVersion(version))
        throw new Failure(`tsgo: invalid go version "${version}"; want one like 1.23.0`, 2);
    }
    const update = await Update.begin(process.cwd());
    const { workspace, file } = update;
    const before = file.requirements;
    if (values.go !== undefined) await update.setGoVersion(values.go);
    const needed = await tidyRequirements(update, { goOn: values.e === true, compatibleWith: values.compat });
    if (values.go !== undefined && file.goVersion !== values.go) {
      throw new Failure(`tsgo: a dependency requires go@${file.goVersion}, but ${values.go} is requested`);
    }
    for (const { path } of values.v ? before : [])
      if (workspace.graph().versionOf(path) === undefined) console.error(`unused ${path}`);
    const isNeeded = (key: string) => needed.has(key);
    if (values.diff) {
      const sums = readSourceIfExists(workspace.sums.file ?? "") ?? "";
      const changes =
        difference("go.mod", file.original, file.format()) +
        difference("go.sum", sums, workspace.sums.format(isNeeded, true));
      process.stdout.write(changes);
      if (changes !== "") throw new Failure("");
      return;
    }
    // Sums are dropped only after go.mod no longer needs them.
    await saveSums(workspace, isNeeded);
    await saveModFile(file);
    await saveSums(workspace, isNeeded, true);
  },
};

function difference(name: string, current: string, tidied: string): string {
  if (current === tidied) return "";
  const patch = createTwoFilesPatch(`current/${name}`, `tidy/${name}`, current, tidied, undefined, undefined, {
    context: 3,
  });
  return `diff current/${name} tidy/${name}\n${patch.slice(patch.indexOf("---"))}\n`;
}
