// The flags that every building command takes.
import type { Flags, FlagValues } from "../command.ts";
import type { Target } from "../environment.ts";
import { Failure } from "../failure.ts";
import { splitWords } from "../flags.ts";
import { moduleFlags } from "../modules/options.ts";
import type { Mode } from "../modules/workspace.ts";
import type { Package } from "../packages/package.ts";
import { patternMatches } from "../packages/patterns.ts";
import { kindOf } from "../paths.ts";
import type { Stamp } from "./stamp.ts";

export const buildFlags = {
  a: { type: "boolean", describe: "Compile every package again, std too" },
  buildmode: { type: "string", describe: "default or exe, which are the same" },
  buildvcs: { type: "optional", describe: "Record the git commit in the executable: auto, true or false" },
  gcflags: { type: "array", describe: "[pattern=]flags for the compiler: -e (all errors), -N, -l, -m, -S, -d=..." },
  ldflags: {
    type: "array",
    describe: "[pattern=]flags for the linker: -s (no symbols), -w (no debug data), -X importpath.name=value",
  },
  mod: { type: "string", describe: "readonly, vendor, or mod to update go.mod as needed" },
  ...moduleFlags,
  p: { type: "string", describe: "Number of threads; by default one for each core" },
  pgo: { type: "string", describe: "off, auto or a profile. It changes nothing: the compiler reads no profiles" },
  tags: { type: "string", describe: "Comma-separated build tags to consider satisfied" },
  trimpath: { type: "boolean", describe: "Record import paths in the executable, not folders" },
  v: { type: "boolean", describe: "Print the names of packages as they are compiled" },
  x: { type: "boolean", describe: "Print the toolchain's command and its plan" },
} as const satisfies Flags;

/** Those of build, install, run and test. */
export const coverFlags = {
  cover: { type: "boolean", describe: "Count the statements that run; a program writes its counts to GOCOVERDIR" },
  covermode: { type: "string", describe: "set (whether a block ran), count (how often) or atomic; implies -cover" },
  coverpkg: { type: "string", describe: "Cover the packages that match these patterns, with commas; implies -cover" },
} as const satisfies Flags;

export type CoverFlags = FlagValues<typeof coverFlags>;

export function coverMode({ covermode }: CoverFlags): "set" | "count" | "atomic" {
  if (covermode === "count" || covermode === "atomic") return covermode;
  if (!covermode || covermode === "set") return "set";
  throw new Failure(`invalid value "${covermode}" for flag -covermode: want set, count or atomic`, 2);
}

export type BuildFlags = FlagValues<typeof buildFlags>;

/** The flags, and what a build otherwise learns from GOOS and GOARCH and from git. */
export interface BuildSettings extends BuildFlags, CoverFlags {
  target?: Target;
  stamp?: Stamp;
  /** A file in which the linker lists what it kept. */
  symbolList?: string;
  /** The executable is only run and then removed, so no debugger will see it. */
  temporary?: boolean;
}

/** Returns the words of the last setting that covers the package. One without a pattern covers the requested ones. */
export function flagsFor(pkg: Package, requested: boolean, name: string, settings: string[] = []): string[] {
  let words: string[] = [];
  for (const setting of settings.map((text) => text.trim())) {
    if (setting === "" || setting.startsWith("-")) {
      if (requested) words = splitWords(setting);
      continue;
    }
    const equals = setting.indexOf("=");
    if (equals <= 0) throw new Failure(`invalid value "${setting}" for flag -${name}: want [<pattern>=]<flags>`, 2);
    if (patternMatches(setting.slice(0, equals), pkg)) words = splitWords(setting.slice(equals + 1));
  }
  return words;
}

/** Checks the flags that are taken only so that other tools' command lines work. */
export function checkInertFlags({ buildmode, pgo }: BuildFlags): void {
  if (buildmode && buildmode !== "default" && buildmode !== "exe")
    throw new Failure(`tsgo: -buildmode=${buildmode} is not supported; tsgo links only plain executables`);
  if (pgo && pgo !== "off" && pgo !== "auto" && kindOf(pgo) !== "file")
    throw new Failure(`tsgo: -pgo=${pgo}: no such file; want off, auto or a profile`);
}

export function jobCount({ p }: BuildFlags): number | undefined {
  if (p === undefined) return undefined;
  if (!/^[1-9]\d{0,3}$/.test(p)) throw new Failure(`invalid value "${p}" for flag -p: want a number from 1 to 9999`, 2);
  return Number(p);
}

export function moduleMode({ mod }: { mod?: string }): Mode | undefined {
  if (mod === "readonly" || mod === "mod" || mod === "vendor") return mod;
  if (mod) throw new Failure(`tsgo: -mod=${mod} not supported (can be '', 'mod', 'readonly', or 'vendor')`);
  return undefined;
}

export function extraTags({ tags = "" }: BuildFlags): string[] {
  return tags.split(/[\s,]+/).filter(Boolean);
}
