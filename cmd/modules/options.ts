// The flags that say which files a command reads, and how it leaves the module cache. They hold for the whole run.
import { resolve } from "node:path";
import type { Flags, FlagValues } from "../command.ts";
import { Failure } from "../failure.ts";
import { useOverlay } from "../packages/overlay.ts";

export const moduleFlags = {
  modcacherw: { type: "boolean", describe: "Leave new folders of the module cache writable" },
  modfile: { type: "string", describe: "Use this file in place of go.mod, and the .sum beside it in place of go.sum" },
  overlay: { type: "string", describe: 'A JSON file, {"Replace": {"a.go": "b.go"}}, of files to read from elsewhere' },
} as const satisfies Flags;

export const moduleOptions: { otherGoMod?: string; keepsCacheWritable?: boolean } = {};

export function applyModuleFlags({ modcacherw, modfile, overlay }: FlagValues<typeof moduleFlags>): void {
  if (modfile && !modfile.endsWith(".mod"))
    throw new Failure(`tsgo: -modfile=${modfile}: file does not have .mod extension`);
  moduleOptions.otherGoMod = modfile ? resolve(modfile) : undefined;
  moduleOptions.keepsCacheWritable = modcacherw;
  if (overlay) useOverlay(overlay);
}
