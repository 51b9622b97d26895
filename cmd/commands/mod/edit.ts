import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { editFile, moduleEditFlags, sharedEditFlags } from "../../modules/edits.ts";
import { moduleFlags, moduleOptions } from "../../modules/options.ts";
import { findGoMod, noGoMod } from "../../modules/workspace.ts";

const flags = { ...moduleEditFlags, ...sharedEditFlags, ...moduleFlags };

export const edit: Command<typeof flags> = {
  usage: "[editing flags] [-fmt|-print|-json] [go.mod]",
  describe: "Edit go.mod from a script",
  details: "The flags may be repeated, and apply in order. It reads only go.mod and looks nothing up.",
  flags,
  examples: [["tsgo mod edit -replace example.com/lib=../lib", "Use a local copy"]],
  async handler(values, operands, _, written) {
    if (operands.length > 1) throw new Failure("tsgo: too many arguments");
    const name = operands[0] ?? moduleOptions.otherGoMod ?? findGoMod(process.cwd());
    if (name === undefined) throw new Failure(`tsgo: ${noGoMod}`);
    await editFile(name, "go.mod", written, values);
  },
};
