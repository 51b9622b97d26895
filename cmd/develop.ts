// The entry point for work on tsgo itself: it scans std in the checkout on every build, and runs the
// toolchain that TSGO_TOOLCHAIN names, or else the one that the last `npm run build` left.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { runCommandLine } from "./cli.ts";
import { executableSuffix, host } from "./environment.ts";
import { sourceInstallation } from "./installation.ts";

const root = resolve(fileURLToPath(import.meta.url), "../..");
const toolchain = resolve(process.env.TSGO_TOOLCHAIN || join(root, `bin/lib/toolchain${executableSuffix(host.os)}`));
runCommandLine(sourceInstallation(root, [toolchain]));
