// The entry point of bin/tsgo.cjs, the npm package's command.
import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { runCommandLine } from "./cli.ts";
import { builtInstallation } from "./installation.ts";

runCommandLine(builtInstallation(() => join(dirname(realpathSync(process.argv[1])), "lib")));
