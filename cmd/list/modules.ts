// Describes modules as `list -m` does. The fields and their order are the go command's.
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { readIfExists } from "../files.ts";
import { cachedFile, extractedFolder } from "../modules/cache.ts";
import type { Info } from "../modules/fetch/source.ts";
import { ModFile } from "../modules/modfile.ts";
import { settled } from "../modules/pending.ts";
import { Queries } from "../modules/query.ts";
import { goModKey, zipKey } from "../modules/sums.ts";
import { compareVersions, type ModuleVersion } from "../modules/versions.ts";
import { noGoMod, type Workspace } from "../modules/workspace.ts";
import { sourceKind } from "../packages/overlay.ts";
import { wildcard } from "../packages/wildcards.ts";

export interface ModuleRecord {
  Path: string;
  Version?: string;
  Query?: string;
  Versions?: string[];
  Replace?: ModuleRecord;
  Time?: string;
  Update?: ModuleRecord;
  Main?: boolean;
  Indirect?: boolean;
  Dir?: string;
  GoMod?: string;
  GoVersion?: string;
  Retracted?: string[];
  Deprecated?: string;
  Error?: { Err: string };
  Sum?: string;
  GoModSum?: string;
}

export interface ModuleOptions {
  u?: boolean;
  versions?: boolean;
  retracted?: boolean;
  e?: boolean;
}

const ifPresent = (path: string) => (sourceKind(path) === "missing" ? undefined : path);

/** Returns what the disk knows of a version, or without one of a folder. */
function storedFacts(
  source: ModuleVersion,
  goMod = join(source.path, "go.mod"),
): Pick<ModuleRecord, "Time" | "Dir" | "GoMod" | "GoVersion"> {
  const isFolder = source.version === "";
  const GoMod = ifPresent(isFolder ? goMod : cachedFile(source, "mod"));
  const info = isFolder ? undefined : readIfExists(cachedFile(source, "info"));
  return {
    Time: info?.match(/"Time":\s*"([^"]+)"/)?.[1],
    Dir: ifPresent(isFolder ? source.path : extractedFolder(source)),
    GoMod,
    GoVersion: GoMod && ModFile.read(GoMod, "dependency").value("go"),
  };
}

/** Describes a module without using the network. */
export function describeModule(workspace: Workspace, module: ModuleVersion): ModuleRecord {
  const source = workspace.sourceOf(module);
  const { Time, ...files } = storedFacts(
    source,
    module.version === "" ? workspace.mainNamed(module.path)?.file.name : undefined,
  );
  const replacement = workspace.replacementOf(module)?.new;
  const Main = module.version === "";
  const required = workspace.mains.flatMap(({ file }) => file.requirements).filter(({ path }) => path === module.path);
  const sums = { Sum: workspace.sums.hashOf(zipKey(source)), GoModSum: workspace.sums.hashOf(goModKey(source)) };
  return {
    Path: module.path,
    Version: module.version,
    Query: undefined,
    Versions: undefined,
    Replace: replacement && { Path: replacement.path, Version: replacement.version, Time, ...files, ...sums },
    Time: replacement ? undefined : Time,
    Update: undefined,
    Main,
    Indirect: !Main && required.every(({ indirect }) => indirect),
    ...files,
    Retracted: undefined,
    Deprecated: undefined,
    Error: undefined,
    ...(replacement ? {} : sums),
  };
}

export class ModuleLister {
  private readonly workspace: Workspace;
  private readonly options: ModuleOptions;
  private readonly queries: Queries;

  constructor(workspace: Workspace, options: ModuleOptions) {
    this.workspace = workspace;
    this.options = options;
    this.queries = new Queries(workspace);
  }

  async list(operands: string[]): Promise<ModuleRecord[]> {
    const { workspace } = this;
    if (operands.length === 0) {
      const mains = workspace.work ? workspace.mains : [workspace.main];
      return mains.map(({ path }) => describeModule(workspace, { path, version: "" }));
    }
    const lists = await Promise.all(operands.map((operand) => this.match(operand).catch(this.asRecord(operand))));
    return [...new Map(lists.flat().map((record) => [`${record.Path}@${record.Version}`, record])).values()];
  }

  private asRecord(operand: string): (error: unknown) => ModuleRecord[] {
    return (error) => {
      if (!(error instanceof Failure && this.options.e)) throw error;
      const [Path, Version] = operand.split("@");
      return [{ Path, Version, Error: { Err: error.message } }];
    };
  }

  private async match(operand: string): Promise<ModuleRecord[]> {
    const { workspace } = this;
    const [path, query] = operand.split("@");
    const isPattern = path === "all" || path.includes("...");
    if (workspace.mode === "vendor" && (isPattern || query !== undefined)) {
      throw new Failure(
        `tsgo: can't compute '${operand}' using the vendor directory\n\t(Use -mod=mod or -mod=readonly to bypass.)`,
      );
    }
    if (query !== undefined) {
      const current = workspace.roots.find((root) => root.path === path)?.version;
      const version = await this.queries.resolve(path, query, current);
      const record = await this.describe({ path, version });
      return [{ ...record, Query: query === version ? undefined : query, Indirect: false }];
    }
    if (workspace.mains.length === 0 && !this.options.versions) throw new Failure(`tsgo: ${noGoMod}`);
    const mains = workspace.mains.map((main) => ({ path: main.path, version: "" }));
    const known =
      workspace.mode === "vendor" ? [...mains, ...workspace.roots] : await settled(() => workspace.buildList());
    const matched = known.filter((module) => path === "all" || wildcard(path).test(module.path));
    if (matched.length > 0 || isPattern) return Promise.all(matched.map((module) => this.describe(module)));
    if (this.options.versions) return [{ Path: path, Versions: await this.versionsOf(path) }];
    throw new Failure(`tsgo: module ${path}: not a known dependency`);
  }

  private versionsOf(path: string): Promise<string[]> {
    return this.options.retracted ? this.queries.listed(path) : this.queries.available(path);
  }

  private async describe(module: ModuleVersion): Promise<ModuleRecord> {
    const { options, queries } = this;
    const record = describeModule(this.workspace, module);
    if (options.versions) record.Versions = await this.versionsOf(module.path);
    if (record.Main) return record;
    if (options.u || options.retracted) {
      const retraction = await queries.retractionOf(module);
      record.Retracted = retraction && [retraction.rationale || "retracted by module author"];
    }
    if (options.u) {
      const version = await queries.resolve(module.path, "upgrade", module.version);
      if (compareVersions(version, module.version) > 0) {
        const { Time }: Info = await (await this.workspace.downloader()).info(module.path, version);
        record.Update = { Path: module.path, Version: version, Time };
      }
      record.Deprecated = (await queries.latestGoMod(module.path))?.deprecation;
    }
    return record;
  }
}

function versionText({ Version, Retracted }: ModuleRecord): string[] {
  return Version ? [Version, ...(Retracted ? ["(retracted)"] : [])] : [];
}

export function moduleText(record: ModuleRecord): string {
  return [
    record.Path,
    ...versionText(record),
    ...(record.Update ? [`[${versionText(record.Update).join(" ")}]`] : []),
    ...(record.Deprecated ? ["(deprecated)"] : []),
    ...(record.Replace ? ["=>", moduleText(record.Replace)] : []),
  ].join(" ");
}
