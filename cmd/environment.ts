import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { Failure } from "./failure.ts";
import { setting } from "./settings.ts";

export const tsgoVersion = "0.1.0";

/** The minor number of the newest Go that tsgo implements. */
export const goMinor = 26;

export const goVersion = `go1.${goMinor}`;

/** The release of Go whose behaviour tsgo follows. */
export const goRelease = `1.${goMinor}.8`;

export interface Target {
  os: string;
  arch: string;
}

export const supportedTargets: readonly string[] = [
  "linux/amd64",
  "linux/arm64",
  "linux/riscv64",
  "darwin/amd64",
  "darwin/arm64",
  "windows/amd64",
  "windows/arm64",
];

const goNames: Record<string, string> = { win32: "windows", x64: "amd64", ia32: "386" };

export const host: Target = {
  os: goNames[process.platform] ?? process.platform,
  arch: goNames[process.arch] ?? process.arch,
};

export const executableSuffix = (os: string) => (os === "windows" ? ".exe" : "");

/** Returns the target that GOOS and GOARCH ask for. */
export function requestedTarget(): Target {
  return { os: setting("GOOS") || host.os, arch: setting("GOARCH") || host.arch };
}

export function requireSupported({ os, arch }: Target): void {
  if (!supportedTargets.includes(`${os}/${arch}`)) {
    throw new Failure(`tsgo: unsupported GOOS/GOARCH pair ${os}/${arch}; supported: ${supportedTargets.join(", ")}`, 2);
  }
}

/** Returns the folder of the build cache, or "" when TSGO_CACHE is "off". */
export function cacheFolder(): string {
  const chosen = process.env.TSGO_CACHE;
  if (!chosen) return join(userCacheFolder(), "tsgo");
  if (chosen === "off") return "";
  if (!isAbsolute(chosen)) throw new Failure(`tsgo: TSGO_CACHE must be an absolute path or "off", not "${chosen}"`);
  return chosen;
}

export function userCacheFolder(): string {
  if (host.os === "darwin") return join(homedir(), "Library", "Caches");
  const chosen = host.os === "windows" ? process.env.LOCALAPPDATA : process.env.XDG_CACHE_HOME;
  return chosen && isAbsolute(chosen) ? chosen : join(homedir(), ".cache");
}
