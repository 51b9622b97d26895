// The files of a release of tsgo itself: a single executable for each host, their licences and their checksums.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { executableSuffix, type Target, tsgoVersion } from "../cmd/environment.ts";
import { Failure } from "../cmd/failure.ts";
import { bundle } from "./bundle.ts";
import { defaultNames } from "./defaults.ts";
import { withNode } from "./notices.ts";
import { paths } from "./paths.ts";
import { writeAtomically } from "./steps.ts";

export const releaseFile = ({ os, arch }: Target) =>
  join(paths.release, `tsgo_${tsgoVersion}_${os}_${arch}${executableSuffix(os)}`);

export const checksumsFile = join(paths.release, `tsgo_${tsgoVersion}_checksums.txt`);

/** Each executable carries this text too, but shows it only once it has run. */
export async function writeNotices(nodeLicence: string): Promise<string> {
  const file = join(paths.release, `tsgo_${tsgoVersion}_NOTICES.txt`);
  writeAtomically(file, withNode((await bundle("cmd/single.ts")).notices, nodeLicence));
  return file;
}

/** A machine without Go has no settings of its own, so a tsgo without these would check no module's checksum there. */
export function requireDefaults(defaults: Record<string, string>): void {
  const missing = defaultNames.filter((name) => !defaults[name]);
  if (missing.length === 0) return;
  throw new Failure(
    `will not pack a release without a default for ${missing.join(" and ")}\n` +
      "Set it in the environment or in the go env file, or put an installed Go on PATH.",
  );
}

export function writeChecksums(files: string[]): void {
  const sum = (file: string) => createHash("sha256").update(readFileSync(file)).digest("hex");
  writeAtomically(checksumsFile, files.map((file) => `${sum(file)}  ${basename(file)}\n`).join(""));
}
