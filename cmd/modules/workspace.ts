// The main modules, and their view of every other module: replacements, exclusions and checksums.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { goMinor, goVersion } from "../environment.ts";
import { Failure } from "../failure.ts";
import { isSourceFolder, sourceKind } from "../packages/overlay.ts";
import { isFolder, kindOf, pathWithin, shortPath } from "../paths.ts";
import { setting } from "../settings.ts";
import { isPruned, ModuleGraph, type Summaries, type Summary } from "./buildlist.ts";
import { cachedFile, extractedFolder, extractedHash } from "./cache.ts";
import type { Downloader } from "./fetch/downloader.ts";
import { ModFile, type Replacement } from "./modfile.ts";
import { moduleOptions } from "./options.ts";
import { Fetched, remembered } from "./pending.ts";
import { goModKey, hashGoMod, Sums, zipKey } from "./sums.ts";
import { compareModules, isGoAtLeast, languageOf, type ModuleVersion, nameOf } from "./versions.ts";

export interface MainModule {
  path: string;
  dir: string;
  file: ModFile;
}

/** The value of -mod: whether go.mod and go.sum may change, and where dependencies come from. */
export type Mode = "readonly" | "mod" | "vendor";

export const noGoMod = "go.mod file not found in current directory or any parent directory";

export class MissingSum extends Failure {}

/** Returns the nearest file of that name in the folder or above it. */
function findUpward(dir: string, name: string): string | undefined {
  const file = join(dir, name);
  if (sourceKind(file) === "file") return file;
  return dirname(dir) === dir ? undefined : findUpward(dirname(dir), name);
}

export const findGoMod = (dir: string) => findUpward(dir, "go.mod");

export function findGoWork(dir: string): string | undefined {
  const chosen = setting("GOWORK");
  if (chosen === "" || chosen === "auto") return findUpward(dir, "go.work");
  if (chosen !== "off" && !isAbsolute(chosen)) throw new Failure("tsgo: invalid GOWORK: not an absolute path");
  return chosen === "off" ? undefined : chosen;
}

/** GO111MODULE=auto uses them only where there is a go.mod or go.work. */
export function usesModules(): boolean {
  const [chosen, dir] = [setting("GO111MODULE"), process.cwd()];
  return chosen === "auto" ? (findGoMod(dir) ?? findGoWork(dir)) !== undefined : chosen !== "off";
}

export function requireImplemented(subject: string, version: string): void {
  if (!isGoAtLeast(`1.${goMinor}`, languageOf(version))) {
    throw new Failure(`tsgo: ${subject} requires go >= ${version} (tsgo implements ${goVersion})`);
  }
}

export function readMainModule(dir: string, name = join(dir, "go.mod")): MainModule {
  if (sourceKind(name) !== "file") throw new Failure(`tsgo: open ${shortPath(name)}: no such file`);
  const file = ModFile.read(name, "go.mod");
  const path = file.value("module");
  if (path === undefined) {
    const remedy = "To specify the module path:\n\ttsgo mod edit -module=example.com/mod";
    throw new Failure(`tsgo: error reading ${shortPath(file.name)}: missing module declaration. ${remedy}`);
  }
  requireImplemented(shortPath(file.name), file.goVersion);
  return { path, dir, file };
}

export class Workspace implements Summaries {
  /** There are none outside a module, and several only with a go.work. */
  readonly mains: MainModule[];
  readonly work: ModFile | undefined;
  readonly sums: Sums;
  mode: Mode;
  /** The main module's requirements, as they stand while a command changes them. */
  roots: ModuleVersion[];
  private readonly replacements = new Map<string, Replacement & { base: string }>();
  private readonly excluded: Set<string>;
  private readonly goMods = new Fetched<ModFile>();
  private readonly folders = new Fetched<string>();
  private readonly summaries = new Map<string, Summary>();
  private readonly graphs = new WeakMap<ModuleVersion[], Map<boolean, ModuleGraph>>();
  private downloading: Promise<Downloader> | undefined;

  constructor(mains: MainModule[], work?: ModFile, mode?: Mode) {
    this.mains = mains;
    this.work = work;
    this.sums = new Sums([
      ...(work ? [`${work.name}.sum`] : []),
      ...mains.map(({ file }) => file.name.replace(/mod$/, "sum")),
    ]);
    this.excluded = new Set(mains.flatMap(({ file }) => file.exclusions.map(nameOf)));
    this.roots = mains.flatMap(({ file }) => this.allowed(file.requirements)).sort(compareModules);
    this.mode = mode ?? (this.isVendored() ? "vendor" : "readonly");
    this.readReplacements();
  }

  /** Returns the workspace or module that a folder lies in. */
  static find(dir: string, mode?: Mode): Workspace {
    const name = findGoWork(dir);
    if (name === undefined) return Workspace.findModule(dir, mode);
    if (mode === "mod")
      throw new Failure("tsgo: -mod=mod is not allowed in workspace mode; remove it, or set GOWORK=off");
    if (moduleOptions.otherGoMod !== undefined)
      throw new Failure("tsgo: -modfile cannot be used in workspace mode; remove it, or set GOWORK=off");
    const work = ModFile.read(name, "go.work");
    requireImplemented(shortPath(name), work.goVersion);
    return new Workspace(usedModules(work), work, mode);
  }

  /** Ignores any go.work. */
  static findModule(dir: string, mode?: Mode): Workspace {
    const name = findGoMod(dir);
    const { otherGoMod } = moduleOptions;
    if (name === undefined && otherGoMod !== undefined)
      throw new Failure("tsgo: cannot find main module, but -modfile was set; a go.mod must still mark its folder");
    return new Workspace(name === undefined ? [] : [readMainModule(dirname(name), otherGoMod)], undefined, mode);
  }

  /** The one main module, for commands that need one. */
  get main(): MainModule {
    if (this.mains.length === 0) throw new Failure(`tsgo: ${noGoMod}; to create one:\n\ttsgo mod init`);
    return this.mains[0];
  }

  get vendorFolder(): string {
    return join(this.work ? dirname(this.work.name) : this.main.dir, "vendor");
  }

  get goVersion(): string {
    return (this.work ?? this.mains[0]?.file)?.goVersion ?? `1.${goMinor}`;
  }

  /** The godebug lines that apply, each as key=value. */
  get debugSettings(): string[] {
    return (this.work ?? this.mains[0]?.file)?.values("godebug") ?? [];
  }

  private isVendored(): boolean {
    if (this.mains.length === 0 || !isFolder(this.vendorFolder)) return false;
    const list = join(this.vendorFolder, "modules.txt");
    const isForWorkspace = kindOf(list) === "file" && readFileSync(list, "utf8").startsWith("## workspace");
    const version = (this.work ?? this.main.file).value("go");
    return version !== undefined && isGoAtLeast(version, "1.14") && isForWorkspace === (this.work !== undefined);
  }

  /** A go.work's replacement of a module overrides those of the modules in it. */
  private readReplacements(): void {
    const overridden = new Set(this.work?.replacements.map(({ old }) => old.path));
    const ofWork = this.work ? [{ file: this.work, dir: dirname(this.work.name) }] : [];
    for (const { file, dir: base } of [...this.mains, ...ofWork]) {
      for (const replacement of file.replacements) {
        if (file !== this.work && overridden.has(replacement.old.path)) continue;
        const name = nameOf(replacement.old);
        const earlier = this.replacements.get(name);
        const [one, other] = [earlier ?? { ...replacement, base }, { ...replacement, base }].map(targetOf).map(nameOf);
        if (one !== other && earlier?.base !== base) {
          throw new Failure(
            `tsgo: conflicting replacements for ${name}:\n\t${one}\n\t${other}\nAdd a replace line to go.work to choose.`,
          );
        }
        this.replacements.set(name, { ...replacement, base });
      }
    }
  }

  allReplacements(): (Replacement & { base: string })[] {
    return [...this.replacements.values()];
  }

  /** Returns the replace line for a module, and the folder that its paths are relative to. */
  replacementOf(module: ModuleVersion): (Replacement & { base: string }) | undefined {
    return module.version === ""
      ? undefined
      : (this.replacements.get(nameOf(module)) ?? this.replacements.get(module.path));
  }

  /** Returns what supplies a module's files: a version to download, or without one an absolute folder. */
  sourceOf(module: ModuleVersion): ModuleVersion {
    const main = module.version === "" ? this.mainNamed(module.path) : undefined;
    if (main !== undefined) return { path: main.dir, version: "" };
    const replacement = this.replacementOf(module);
    return replacement === undefined ? module : targetOf(replacement);
  }

  mainNamed(path: string): MainModule | undefined {
    return this.mains.find((main) => main.path === path);
  }

  isMain(path: string): boolean {
    return this.mainNamed(path) !== undefined;
  }

  /** Returns the main module that a folder belongs to, unless a nested module has it. */
  mainHolding(dir: string): MainModule | undefined {
    const file = findGoMod(dir);
    return this.mains.find((main) => pathWithin(main.dir, dir) !== undefined && join(main.dir, "go.mod") === file);
  }

  isExcluded(module: ModuleVersion): boolean {
    return this.excluded.has(nameOf(module));
  }

  private allowed(modules: ModuleVersion[]): ModuleVersion[] {
    return modules.filter((module) => !this.isExcluded(module)).map(({ path, version }) => ({ path, version }));
  }

  /** The network code loads only when something must be fetched. */
  downloader(): Promise<Downloader> {
    this.downloading ??= import("./fetch/downloader.ts").then(({ Downloader }) => new Downloader(this.sums));
    return this.downloading;
  }

  /** A build may use only what go.sum vouches for. A go.work's own sums grow as needed. */
  private requireSum(key: string, message: string): void {
    const isFixed = this.mode !== "mod" && this.work === undefined && this.mains.length > 0;
    if (isFixed && !this.sums.isRecorded(key)) throw new MissingSum(message);
  }

  /** It may throw Pending. */
  goModOf(module: ModuleVersion): ModFile {
    const source = this.sourceOf(module);
    const parse = () => ModFile.read(cachedFile(source, "mod"), "dependency");
    const read = () => {
      if (source.version === "") return readReplacementGoMod(module, source.path);
      const [file, key] = [cachedFile(source, "mod"), goModKey(source)];
      this.requireSum(
        key,
        `${nameOf(source)}: missing go.sum entry for go.mod file; to add it:\n\ttsgo mod download ${module.path}`,
      );
      return kindOf(file) === "file" && this.sums.confirms(key, hashGoMod(readFileSync(file))) ? parse() : undefined;
    };
    return this.goMods.get(nameOf(source), read, async () => (await this.downloader()).goMod(source).then(parse));
  }

  /** It may throw Pending. */
  summaryOf(module: ModuleVersion): Summary {
    return remembered(this.summaries, nameOf(module), () => {
      const file = (module.version === "" ? this.mainNamed(module.path)?.file : undefined) ?? this.goModOf(module);
      const declared = file.value("module") ?? module.path;
      const source = this.sourceOf(module);
      if (source.version !== "" && declared !== module.path && declared !== source.path) {
        const paths = `module declares its path as: ${declared}\n\t        but was required as: ${module.path}`;
        throw new Failure(`${nameOf(module)}: parsing go.mod:\n\t${paths}`);
      }
      return { requires: this.allowed(file.requirements), goVersion: file.goVersion };
    });
  }

  /** Returns the folder with a module's files. It may throw Pending. */
  folderOf(module: ModuleVersion): string {
    const source = this.sourceOf(module);
    if (source.version === "") {
      if (isSourceFolder(source.path)) return source.path;
      throw new Failure(`${nameOf(module)}: replacement directory ${shortPath(source.path)} does not exist`);
    }
    const read = () => {
      this.requireSum(
        zipKey(source),
        `missing go.sum entry for ${nameOf(source)}; to add it:\n\ttsgo mod download ${module.path}`,
      );
      const hash = extractedHash(source);
      return hash !== undefined && this.sums.confirms(zipKey(source), hash) ? extractedFolder(source) : undefined;
    };
    return this.folders.get(nameOf(source), read, async () => (await this.downloader()).extract(source));
  }

  /** Returns the graph of these requirements. It may throw Pending. */
  graph(roots = this.roots, pruned = isPruned(this.goVersion)): ModuleGraph {
    const known = this.graphs.get(roots) ?? new Map<boolean, ModuleGraph>();
    this.graphs.set(roots, known);
    return remembered(known, pruned, () => (this.work ? this.workGraph() : new ModuleGraph(this).add(roots, pruned)));
  }

  /** One module of a workspace may raise another's requirement, so the version selected must be read as well. */
  private workGraph(): ModuleGraph {
    const graph = new ModuleGraph(this);
    for (const { file } of this.mains) graph.add(this.allowed(file.requirements), isPruned(file.goVersion));
    const needed = new Set(this.roots.map(({ path }) => path));
    for (;;) {
      const raised = graph.buildList().filter((module) => needed.has(module.path) && !graph.loaded.has(nameOf(module)));
      if (raised.length === 0) return graph;
      graph.add(raised, true);
      for (const { path } of raised.flatMap((module) => this.summaryOf(module).requires)) needed.add(path);
    }
  }

  /** Returns the main modules, then the others by path: what `list -m all` shows. It may throw Pending. */
  buildList(): ModuleVersion[] {
    return [...this.mains.map(({ path }) => ({ path, version: "" })), ...this.graph().buildList()];
  }
}

function targetOf({ new: target, base }: Replacement & { base: string }): ModuleVersion {
  return target.version === "" ? { path: resolve(base, target.path), version: "" } : target;
}

function readReplacementGoMod(module: ModuleVersion, dir: string): ModFile {
  if (sourceKind(join(dir, "go.mod")) === "file") return ModFile.read(join(dir, "go.mod"), "dependency");
  throw new Failure(
    `${nameOf(module)}: replacement directory ${shortPath(dir)} ${isFolder(dir) ? "has no go.mod" : "does not exist"}`,
  );
}

function usedModules(work: ModFile): MainModule[] {
  const mains: MainModule[] = [];
  for (const used of work.values("use")) {
    const dir = resolve(dirname(work.name), used);
    if (sourceKind(join(dir, "go.mod")) !== "file")
      throw new Failure(`tsgo: cannot load module ${used} listed in go.work file: it has no go.mod`);
    const main = readMainModule(dir);
    const twin = mains.find(({ path }) => path === main.path);
    if (twin !== undefined)
      throw new Failure(`tsgo: module ${main.path} appears multiple times in workspace:\n\t${twin.dir}\n\t${dir}`);
    const [needed, listed] = [main.file.goVersion, work.value("go") ?? "1.18"];
    if (isGoAtLeast(needed, "1.21") && !isGoAtLeast(listed, needed)) {
      const cause = `module ${used} listed in go.work file requires go >= ${needed}, but go.work lists go ${listed}`;
      throw new Failure(`tsgo: ${cause}; to update it:\n\ttsgo work use`);
    }
    mains.push(main);
  }
  return mains;
}

export function requireGoWork(dir: string): string {
  const name = findGoWork(dir);
  if (name === undefined)
    throw new Failure("tsgo: no go.work file found\n\t(run 'tsgo work init' first or set GOWORK)");
  return name;
}

/** Returns the modules for a command that only reports on them: it ignores vendor, and needs no go.sum. */
export function inspectedWorkspace(dir: string): Workspace {
  const workspace = Workspace.find(dir);
  if (workspace.mains.length === 0) throw new Failure(`tsgo: ${noGoMod}`);
  workspace.mode = "mod";
  return workspace;
}
