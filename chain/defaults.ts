// Finds the module proxy and checksum database that the built tsgo falls back on. The source names no host.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { executableSuffix, host } from "../cmd/environment.ts";

export const defaultNames = ["GOPROXY", "GOSUMDB"];

function settingsFiles(): string[] {
  const configFolder = process.env.XDG_CONFIG_HOME || join(homedir(), ".config");
  const commands = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, `go${executableSuffix(host.os)}`));
  const installed = commands.filter(existsSync).map((command) => join(dirname(realpathSync(command)), "..", "go.env"));
  return [process.env.GOENV || join(configFolder, "go", "env"), ...installed].filter(existsSync);
}

/** The executable may be handed to others, so a user name and password stay out of it. */
const withoutCredentials = (setting: string) => setting.replace(/(?<=:\/\/)[^/,|]*@/g, "");

export function findDefaults(): Record<string, string> {
  const texts = settingsFiles().map((file) => readFileSync(file, "utf8"));
  const defaults: Record<string, string> = {};
  for (const name of defaultNames) {
    const line = new RegExp(`^${name}=(.*\\S)`, "m");
    const setting = [process.env[name], ...texts.map((text) => line.exec(text)?.[1])].find(Boolean);
    if (setting) defaults[name] = withoutCredentials(setting);
  }
  return defaults;
}
