// Reads a vendor folder: https://go.dev/ref/mod#vendoring
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { Failure } from "../failure.ts";
import { isSourceFolder, readSourceIfExists } from "../packages/overlay.ts";
import { hasPathPrefix, isRelative } from "../paths.ts";
import type { Replacement } from "./modfile.ts";
import { type Provider, packageFolder } from "./providers.ts";
import { isGoAtLeast, type ModuleVersion, nameOf } from "./versions.ts";
import type { Workspace } from "./workspace.ts";

export interface VendoredModule {
  module: ModuleVersion;
  /** What follows => on its line. */
  replacement?: string;
  explicit: boolean;
  goVersion?: string;
  packages: string[];
}

export const spaced = (module: ModuleVersion) => nameOf(module).replace("@", " ");

/** Returns a replacement as modules.txt shows it, a folder relative to that of the vendor folder. */
export function replacementText(workspace: Workspace, { new: target, base }: Replacement & { base: string }): string {
  const home = dirname(workspace.vendorFolder);
  if (target.version !== "" || base === home || isAbsolute(target.path)) return spaced(target);
  const way = relative(home, resolve(base, target.path)).split(sep).join("/");
  return isRelative(way) ? way : `./${way}`;
}

function parseList(text: string): VendoredModule[] {
  const modules: VendoredModule[] = [];
  for (const line of text.split(/\r?\n/)) {
    const [, path, version = "", replacement] = /^# (\S+)(?: (v\S+))?(?: => (.+))?$/.exec(line) ?? [];
    const last = modules.at(-1);
    if (path !== undefined) {
      modules.push({ module: { path, version }, replacement, explicit: false, packages: [] });
    } else if (last !== undefined && line.startsWith("## ")) {
      last.explicit ||= /\bexplicit\b/.test(line);
      last.goVersion ??= /\bgo (\S+)/.exec(line)?.[1];
    } else if (/^[^#\s]\S*$/.test(line)) {
      last?.packages.push(line);
    }
  }
  return modules;
}

export class Vendor {
  readonly modules: VendoredModule[];
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.modules = parseList(readSourceIfExists(join(workspace.vendorFolder, "modules.txt")) ?? "");
    const problems = isGoAtLeast(workspace.goVersion, "1.14") ? this.inconsistencies() : [];
    if (problems.length === 0) return;
    throw new Failure(
      `tsgo: inconsistent vendoring in ${dirname(workspace.vendorFolder)}:\n\t${problems.join("\n\t")}\n\n` +
        "\tTo ignore the vendor directory, use -mod=readonly or -mod=mod.\n" +
        `\tTo sync the vendor directory, run:\n\t\ttsgo ${workspace.work ? "work" : "mod"} vendor`,
    );
  }

  private inconsistencies(): string[] {
    const { workspace } = this;
    const problems: string[] = [];
    const required = new Set(workspace.roots.filter(({ path }) => !workspace.isMain(path)).map(nameOf));
    for (const { module, replacement, explicit } of this.modules) {
      const name = nameOf(module);
      if (explicit && !required.delete(name)) {
        problems.push(`${name}: is marked as explicit in vendor/modules.txt, but not explicitly required in go.mod`);
      }
      const line = workspace.replacementOf({ ...module, version: module.version || "any" });
      const wanted = line && replacementText(workspace, line);
      if (wanted !== replacement) {
        problems.push(
          `${name}: is replaced by ${wanted ?? "nothing"} in go.mod, but by ${replacement ?? "nothing"} in vendor/modules.txt`,
        );
      }
    }
    const unlisted = [...required].map(
      (name) => `${name}: is explicitly required in go.mod, but not marked as explicit in vendor/modules.txt`,
    );
    return [...unlisted, ...problems];
  }

  goVersionOf(module: ModuleVersion): string {
    return this.modules.find((entry) => nameOf(entry.module) === nameOf(module))?.goVersion ?? "1.16";
  }

  providerOf(path: string): Provider | undefined {
    for (const main of this.workspace.mains.filter((one) => hasPathPrefix(path, one.path))) {
      const module = { path: main.path, version: "" };
      const dir = packageFolder(this.workspace, module, path);
      if (dir !== undefined) return { module, dir, rivals: [] };
    }
    const module = this.modules.find(({ packages }) => packages.includes(path))?.module;
    const dir = join(this.workspace.vendorFolder, path);
    return module && isSourceFolder(dir) ? { module, dir, rivals: [] } : undefined;
  }
}
