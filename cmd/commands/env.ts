import { devNull } from "node:os";
import { delimiter, isAbsolute } from "node:path";
import type { Command } from "../command.ts";
import { cacheFolder, goRelease, host, requestedTarget } from "../environment.ts";
import { Failure } from "../failure.ts";
import { readIfExists, writeAtomically } from "../files.ts";
import type { Installation } from "../installation.ts";
import { moduleFlags } from "../modules/options.ts";
import { findGoMod, findGoWork, usesModules } from "../modules/workspace.ts";
import { goPath, moduleCacheFolder, privacySetting, setting, userSettingsFile } from "../settings.ts";
import { preferNameInPwd } from "../workdir.ts";

const flags = {
  json: { type: "boolean", describe: "Print a JSON object" },
  u: { type: "boolean", describe: "Remove the named settings from the user's file" },
  w: { type: "boolean", describe: "Store each NAME=VALUE in the user's file, which the go command reads too" },
  ...moduleFlags,
} as const;

export const env: Command<typeof flags> = {
  usage: "[-json] [-u] [-w] [variable...]",
  describe: "Print or change tsgo's settings",
  details:
    "Without names it prints every setting as a shell assignment; with names, one value a line. " +
    "The environment overrides the user's file, which GOENV names.",
  flags,
  examples: [
    ["tsgo env TSGO_CACHE", "Find the build cache, which is safe to delete"],
    ["tsgo env -w GOPRIVATE=*.corp.example", "Fetch these modules from their origin"],
  ],
  handler({ json, u, w }, names, installation) {
    if (Number(json === true) + Number(u === true) + Number(w === true) > 1)
      throw new Failure("tsgo: use only one of -json, -u and -w", 2);
    if (u || w) return store(names, w === true);
    preferNameInPwd();
    const all = settings(installation);
    const chosen = names.length > 0 ? names.map((name) => [name, all.get(name) ?? ""]) : [...all];
    if (json) console.log(JSON.stringify(Object.fromEntries(chosen), null, "\t"));
    else if (names.length > 0) console.log(chosen.map(([, value]) => value).join("\n"));
    else console.log(chosen.map(([name, value]) => `${name}='${value.replaceAll("'", "'\\''")}'`).join("\n"));
  },
};

const plainSettings = "GO111MODULE GOAUTH GOBIN GOFLAGS GOINSECURE GOPRIVATE GOPROXY GOSUMDB GOTMPDIR GOVCS".split(" ");

/** The last two mean nothing to tsgo, but scripts set them. */
const storable = [
  ...plainSettings,
  ..."GOARCH GOOS GOPATH GOMODCACHE GONOPROXY GONOSUMDB CGO_ENABLED GOTOOLCHAIN".split(" "),
];

function settings(installation: Installation): Map<string, string> {
  const target = requestedTarget();
  const all = {
    ...Object.fromEntries(plainSettings.map((name) => [name, setting(name)])),
    CGO_ENABLED: "0",
    GOARCH: target.arch,
    GOCACHE: cacheFolder() || "off", // tools know a generated test main by its lying there
    GOENV: userSettingsFile(),
    GOEXE: target.os === "windows" ? ".exe" : "",
    GOHOSTARCH: host.arch,
    GOHOSTOS: host.os,
    GOMOD: usesModules() ? (findGoMod(process.cwd()) ?? devNull) : "",
    GOMODCACHE: moduleCacheFolder(),
    GONOPROXY: privacySetting("GONOPROXY"),
    GONOSUMDB: privacySetting("GONOSUMDB"),
    GOOS: target.os,
    GOPATH: setting("GOPATH") || goPath(),
    GOROOT: installation.root,
    GOVERSION: `go${goRelease}`,
    GOWORK: findGoWork(process.cwd()) ?? setting("GOWORK"),
    TSGO_CACHE: cacheFolder() || "off",
  };
  return new Map(Object.entries(all).sort());
}

function store(operands: string[], isWriting: boolean): void {
  const file = userSettingsFile();
  if (operands.length === 0)
    throw new Failure(`tsgo: ${isWriting ? "no KEY=VALUE arguments given" : "'tsgo env -u' requires an argument"}`);
  if (file === "") throw new Failure("tsgo: cannot store settings while GOENV=off");
  const lines = (readIfExists(file) ?? "").split(/\r?\n/).filter(Boolean);
  for (const operand of operands) {
    const [, name, value] = (isWriting ? /^([^=]+)=(.*)$/ : /^(.*)()$/).exec(operand) ?? [];
    if (name === undefined)
      throw new Failure(`tsgo: arguments must be KEY=VALUE on one line: invalid argument: ${operand}`);
    if (!storable.includes(name))
      throw new Failure(
        `tsgo: ${name} is not a setting that can be stored; these are: ${storable.toSorted().join(" ")}`,
      );
    if (/^GO(BIN|PATH|MODCACHE|TMPDIR)$/.test(name) && value !== "" && !value.split(delimiter).every(isAbsolute)) {
      throw new Failure(`tsgo: ${name} must be an absolute path, not "${value}"`);
    }
    if (isWriting && process.env[name] && process.env[name] !== value) {
      console.error(`warning: tsgo env -w ${name}=... does not override conflicting OS environment variable`);
    }
    const index = lines.findIndex((line) => line.startsWith(`${name}=`));
    lines.splice(index < 0 ? lines.length : index, 1, ...(isWriting ? [operand] : []));
  }
  writeAtomically(file, lines.map((line) => `${line}\n`).join(""));
}
