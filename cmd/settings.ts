// The go command's settings, such as GOPROXY, from wherever the go command would take them.
import { readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { Failure } from "./failure.ts";
import { kindOf } from "./paths.ts";

/** The settings that name servers. Only these are taken from an installed Go, or from the build. */
const serverSettings = ["GOPROXY", "GOSUMDB"];

let builtInSettings = (): Record<string, string | undefined> => ({});

/** Names the last resort for the server settings: those that the build found. */
export function useBuiltInSettings(read: typeof builtInSettings): void {
  builtInSettings = read;
}

const files = new Map<string, Map<string, string>>();

function readSettingsFile(file: string): Map<string, string> {
  let settings = files.get(file);
  if (settings === undefined) {
    const text = kindOf(file) === "file" ? readFileSync(file, "utf8") : "";
    settings = new Map([...text.matchAll(/^([A-Z]\w*)=(.*)$/gm)].map(([, name, value]) => [name, value]));
    files.set(file, settings);
  }
  return settings;
}

/** Returns the file that `go env -w` writes, or "" if GOENV is off. */
export function userSettingsFile(): string {
  const chosen = process.env.GOENV;
  if (chosen) return chosen === "off" ? "" : chosen;
  const folders: Record<string, string | undefined> = {
    darwin: join(homedir(), "Library", "Application Support"),
    win32: process.env.APPDATA,
  };
  return join(folders[process.platform] ?? (process.env.XDG_CONFIG_HOME || join(homedir(), ".config")), "go", "env");
}

/** Finds an installed Go's go.env without running it. */
function installedGoSettings(): string {
  const commands = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "go"));
  const roots = commands
    .filter((file) => isAbsolute(file) && kindOf(file) === "file")
    .map((file) => dirname(dirname(realpathSync(file))));
  const candidates = [process.env.GOROOT ?? [], roots].flat().map((root) => join(root, "go.env"));
  return candidates.find((file) => kindOf(file) === "file") ?? "";
}

export function setting(name: string): string {
  const chosen = process.env[name] || readSettingsFile(userSettingsFile()).get(name);
  if (chosen || !serverSettings.includes(name)) return chosen ?? "";
  return readSettingsFile(installedGoSettings()).get(name) || builtInSettings()[name] || "";
}

/** Returns GONOPROXY or GONOSUMDB, which default to GOPRIVATE. */
export function privacySetting(name: "GONOPROXY" | "GONOSUMDB"): string {
  return setting(name) || setting("GOPRIVATE");
}

/** Returns the first folder of GOPATH. */
export function goPath(): string {
  return absolute("GOPATH", setting("GOPATH").split(delimiter)[0] || join(homedir(), "go"));
}

export function moduleCacheFolder(): string {
  return absolute("GOMODCACHE", setting("GOMODCACHE") || join(goPath(), "pkg", "mod"));
}

function absolute(name: string, folder: string): string {
  if (!isAbsolute(folder)) throw new Failure(`tsgo: ${name} must be an absolute path, not "${folder}"`, 2);
  return folder;
}
