import { devNull } from "node:os";
import type { Command } from "../command.ts";
import { cacheFolder, goVersion, host, requestedTarget } from "../environment.ts";
import type { Installation } from "../installation.ts";
import { findGoMod } from "../modules/module.ts";

const flags = { json: { type: "boolean", describe: "Print a JSON object" } } as const;

export const env: Command<typeof flags> = {
  usage: "[-json] [variable...]",
  describe: "Print tsgo's settings",
  details:
    "Without names it prints every setting as a shell assignment; with names, one value a line. " +
    "GOOS, GOARCH, GOFLAGS, GOTMPDIR and TSGO_CACHE can be set in the environment.",
  flags,
  examples: [["tsgo env TSGO_CACHE", "Find the build cache, which is safe to delete"]],
  handler({ json }, names, installation) {
    const all = settings(installation);
    const chosen = names.length > 0 ? names.map((name) => [name, all.get(name) ?? ""]) : [...all];
    if (json) console.log(JSON.stringify(Object.fromEntries(chosen), null, "\t"));
    else if (names.length > 0) console.log(chosen.map(([, value]) => value).join("\n"));
    else console.log(chosen.map(([name, value]) => `${name}='${value.replaceAll("'", "'\\''")}'`).join("\n"));
  },
};

function settings(installation: Installation): Map<string, string> {
  const target = requestedTarget();
  return new Map([
    ["CGO_ENABLED", "0"],
    ["GOARCH", target.arch],
    ["GOEXE", target.os === "windows" ? ".exe" : ""],
    ["GOFLAGS", process.env.GOFLAGS ?? ""],
    ["GOHOSTARCH", host.arch],
    ["GOHOSTOS", host.os],
    ["GOMOD", findGoMod(process.cwd()) ?? devNull],
    ["GOOS", target.os],
    ["GOROOT", installation.root],
    ["GOTMPDIR", process.env.GOTMPDIR ?? ""],
    ["GOVERSION", `${goVersion}.0`],
    ["TSGO_CACHE", cacheFolder() || "off"],
  ]);
}
