import type { Command } from "../command.ts";
import { goVersion, host, tsgoVersion } from "../environment.ts";
import { Failure } from "../failure.ts";

export const version: Command = {
  usage: "",
  describe: "Print the version of Go that tsgo implements, and its own",
  details: "The line starts like the go command's, for scripts that read it.",
  flags: {},
  examples: [],
  handler(_, operands) {
    if (operands.length > 0) throw new Failure("tsgo: version takes no arguments", 2);
    console.log(`go version ${goVersion}.0 ${host.os}/${host.arch} (tsgo ${tsgoVersion})`);
  },
};
