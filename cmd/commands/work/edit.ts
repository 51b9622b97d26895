import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { editFile, sharedEditFlags, workEditFlags } from "../../modules/edits.ts";
import { requireGoWork } from "../../modules/workspace.ts";

const flags = { ...workEditFlags, ...sharedEditFlags };

export const edit: Command<typeof flags> = {
  usage: "[editing flags] [-fmt|-print|-json] [go.work]",
  describe: "Edit go.work from a script",
  details: "The flags may be repeated, and apply in order. It reads only go.work and looks nothing up.",
  flags,
  examples: [],
  async handler(values, operands, _, written) {
    if (operands.length > 1) throw new Failure("tsgo: too many arguments");
    await editFile(operands[0] ?? requireGoWork(process.cwd()), "go.work", written, values);
  },
};
