// Everything that decides a release's bytes, gathered and checked before anything is compiled.
import { basename, join, resolve } from "node:path";
import type { BuildSettings } from "../build/options.ts";
import { supportedTargets, type Target } from "../environment.ts";
import { Failure } from "../failure.ts";
import { type MainModule, noGoMod, Workspace } from "../modules/workspace.ts";
import { buildTags } from "../packages/constraints.ts";
import { isRelative } from "../paths.ts";
import { archiveFormat, type Entry } from "./archives.ts";
import { type Config, configName, expand, portableName, readConfig } from "./config.ts";
import { companionFiles, findPrograms } from "./contents.ts";
import { type Revision, revisionOf } from "./revision.ts";

export interface Project {
  name: string;
  main: MainModule;
  revision: Revision;
  /** Patterns for the programs. */
  packages: string[];
  /** New names for programs, by their default ones. */
  binaries: Map<string, string>;
  files: Entry[];
  platforms: Platform[];
}

export interface Platform {
  /** As os/arch. */
  name: string;
  target: Target;
  archive: string;
  settings: BuildSettings;
}

/** What the command line chose. It overrides the configuration. */
export interface Choices {
  config?: string;
  targets?: string[];
  packages: string[];
  output: string;
}

export const defaultOutput = (main: MainModule) => join(main.dir, "dist");

export function currentModule(): { workspace: Workspace; main: MainModule } {
  const workspace = Workspace.find(process.cwd());
  const main = workspace.mainHolding(process.cwd());
  if (main !== undefined) return { workspace, main };
  throw new Failure(`tsgo release: ${workspace.work ? "run it in one of the modules of go.work" : noGoMod}`);
}

export function loadProject(workspace: Workspace, main: MainModule, choices: Choices): Project {
  const found = readConfig(resolve(choices.config ?? join(main.dir, configName)));
  if (found === undefined && choices.config !== undefined)
    throw new Failure(`tsgo release: open ${choices.config}: no such file`);
  const config = found ?? {};
  const targets = chooseTargets(choices.targets ?? config.targets ?? supportedTargets);
  const name = portableName("project", config.project ?? basename(main.path.replace(/\/v([2-9]|[1-9]\d+)$/, "")));
  const outputs = [choices.output, defaultOutput(main)];
  const revision = revisionOf(main, outputs);
  const platforms = targets.map((target) => platformOf(target, name, revision, config));
  if (new Set(platforms.map(({ archive }) => archive)).size < platforms.length)
    throw new Failure('tsgo release: "archive" gives two targets the same name; use {os} and {arch} in it');

  const configured = (config.packages ?? []).map((path) => (isRelative(path) ? join(main.dir, path) : path));
  const named = choices.packages.length > 0 ? choices.packages : configured;
  const matrix = targets.map((target) => buildTags(target, config.tags ?? []));
  return {
    name,
    main,
    revision,
    packages: named.length > 0 ? named : findPrograms(workspace, main, matrix),
    binaries: new Map(Object.entries(config.binaries ?? {}).map(([from, to]) => [from, portableName("binaries", to)])),
    files: companionFiles(main, config.files ?? [], outputs),
    platforms,
  };
}

/** A name is os/arch, or an os for all of its architectures. The order of the names does not matter. */
export function chooseTargets(names: readonly string[], known: readonly string[] = supportedTargets): Target[] {
  const covers = (name: string, target: string) => target === name || target.startsWith(`${name}/`);
  const unknown = names.find((name) => !known.some((target) => covers(name, target)));
  if (unknown !== undefined || names.length === 0) {
    const cause = unknown === undefined ? "the list of targets is empty" : `unknown target "${unknown}"`;
    throw new Failure(`tsgo release: ${cause}; known: ${known.toSorted().join(", ")}`, 2);
  }
  const chosen = known.filter((target) => names.some((name) => covers(name, target))).sort();
  return chosen.map((target) => target.split("/")).map(([os, arch]) => ({ os, arch }));
}

function platformOf(target: Target, project: string, revision: Revision, config: Config): Platform {
  const { version, commit, date, stamp } = revision;
  const values = { project, version, commit, date, ...target };
  const stem = expand("archive", config.archive ?? "{project}_{version}_{os}_{arch}", values);
  const stamps = "-X main.version={version} -X main.commit={commit} -X main.date={date}";
  return {
    name: `${target.os}/${target.arch}`,
    target,
    archive: portableName("archive", stem) + archiveFormat(target.os).extension,
    settings: {
      target,
      stamp,
      trimpath: true,
      tags: config.tags?.join(),
      gcflags: config.gcflags === undefined ? undefined : [config.gcflags],
      ldflags: [expand("ldflags", `-s -w ${stamps} ${config.ldflags ?? ""}`, values)],
    },
  };
}
