// What the linker is told about an executable: its flags, and the build information to embed.
import { goRelease, type Target } from "../environment.ts";
import { Failure } from "../failure.ts";
import { zipKey } from "../modules/sums.ts";
import { compareModules, type ModuleVersion } from "../modules/versions.ts";
import type { Workspace } from "../modules/workspace.ts";
import type { Package } from "../packages/package.ts";
import { defaultDebugSettings } from "./godebug.ts";
import { type BuildSettings, extraTags, flagsFor } from "./options.ts";
import type { Link } from "./plan.ts";
import { stampOf } from "./stamp.ts";

/** These concern only linking with C, which tsgo never does; scripts pass them to get a static executable. */
const needlessFlags = ["buildid", "extld", "extldflags", "linkmode"];

function parseLinkerFlags(
  words: string[],
  temporary: boolean,
): Pick<Link, "omitSymbols" | "omitDebug" | "strings" | "windowed"> {
  const switches = new Map<string, boolean>();
  const strings: string[] = [];
  for (const rest = [...words]; rest.length > 0; ) {
    const word = rest.shift() ?? "";
    const [, name, attached] = /^--?(\w+)(?:=(.*))?$/s.exec(word) ?? [];
    if (name === "s" || name === "w") {
      switches.set(name, attached !== "0" && attached !== "false");
    } else if (name === "H") {
      const kind = attached ?? rest.shift();
      if (kind !== "windows" && kind !== "windowsgui") throw new Failure("tsgo: -H takes windows or windowsgui", 2);
      switches.set(name, kind === "windowsgui");
    } else if (name === "X" || needlessFlags.includes(name)) {
      const value = attached ?? rest.shift() ?? "";
      if (name !== "X") continue;
      if (!/^[^=]+\.[^=]+=/.test(value))
        throw new Failure("tsgo: -X flag requires argument of the form importpath.name=value", 2);
      strings.push(value);
    } else {
      throw new Failure(`tsgo: unsupported linker flag ${word}; supported: -s, -w, -H, -X`, 2);
    }
  }
  const omitSymbols = switches.get("s") ?? false;
  return {
    omitSymbols,
    omitDebug: switches.get("w") ?? (omitSymbols || temporary),
    strings,
    windowed: switches.get("H"),
  };
}

/** The main package's imports must be loaded by now. */
export function linkOf(
  workspace: Workspace,
  target: Target,
  flags: BuildSettings,
  main: Package,
  output: string,
): Link {
  const { strings = [], ...switches } = parseLinkerFlags(
    flagsFor(main, true, "ldflags", flags.ldflags),
    flags.temporary === true,
  );
  const debug = defaultDebugSettings(workspace, main);
  const { buildvcs = "auto" } = flags;
  if (!["auto", "true", "false"].includes(buildvcs))
    throw new Failure(`invalid value "${buildvcs}" for flag -buildvcs: want auto, true or false`, 2);
  const own = main.module?.version === "" && buildvcs !== "false" ? workspace.mainNamed(main.module.path) : undefined;
  const stamp = own && (flags.stamp ?? stampOf(own, buildvcs === "true"));
  const settings = [
    ["-buildmode", "exe"],
    ["-compiler", "gc"],
    ["-gcflags", flags.gcflags?.at(-1)],
    ["-ldflags", flags.trimpath ? undefined : flags.ldflags?.at(-1)], // they may name folders
    ["-tags", extraTags(flags).join()],
    ["-trimpath", flags.trimpath ? "true" : undefined],
    ["DefaultGODEBUG", debug],
    ["CGO_ENABLED", "0"],
    ["GOARCH", target.arch],
    ["GOOS", target.os],
    ["GOARM64", target.arch === "arm64" ? "v8.0" : undefined],
    ["GORISCV64", target.arch === "riscv64" ? "rva20u64" : undefined],
    ["GOAMD64", target.arch === "amd64" ? "v1" : undefined],
    ...(stamp?.settings ?? []),
  ];
  const lines = [
    `path\t${main.path}`,
    ...(main.module ? [describeModule(workspace, "mod", main.module, stamp?.version)] : []),
    ...dependenciesOf(main).map((module) => describeModule(workspace, "dep", module)),
    ...settings.flatMap(([key, value]) =>
      value ? [`build\t${key}=${/[\s"`]/.test(value) ? JSON.stringify(value) : value}`] : [],
    ),
  ];
  return {
    main: main.path,
    output,
    ...switches,
    strings: [...(debug === "" ? [] : [`runtime.defaultDebugSettings=${debug}`]), ...strings],
    symbolList: flags.symbolList,
    goVersion: `go${goRelease}`,
    buildInfo: `${lines.join("\n")}\n`,
  };
}

function dependenciesOf(main: Package): ModuleVersion[] {
  const packages = new Set([main]);
  for (const pkg of packages)
    for (const imported of pkg.imports.values()) if (!imported.standard) packages.add(imported);
  const modules = [...packages].flatMap(({ module }) => (module && module.path !== main.module?.path ? [module] : []));
  return [...new Map(modules.map((module) => [module.path, module])).values()].sort(compareModules);
}

function describeModule(workspace: Workspace, word: string, module: ModuleVersion, unversioned = "(devel)"): string {
  const columns = (one: ModuleVersion) => `${one.path}\t${one.version || unversioned}`;
  const sumOf = (one: ModuleVersion) =>
    workspace.mode === "vendor" || one.version === "" ? "" : (workspace.sums.hashOf(zipKey(one)) ?? "");
  const replacement = workspace.replacementOf(module)?.new;
  if (replacement === undefined) return `${word}\t${columns(module)}\t${sumOf(module)}`;
  return `${word}\t${columns(module)}\n=>\t${columns(replacement)}\t${sumOf(replacement)}\n`;
}
