import type { Command } from "../../command.ts";
import { Failure } from "../../failure.ts";
import { isPruned } from "../../modules/buildlist.ts";
import { cachedFile } from "../../modules/cache.ts";
import { moduleFlags } from "../../modules/options.ts";
import { settled } from "../../modules/pending.ts";
import { Queries } from "../../modules/query.ts";
import { goModKey, zipKey } from "../../modules/sums.ts";
import { saveSums } from "../../modules/update.ts";
import { type ModuleVersion, nameOf } from "../../modules/versions.ts";
import { Workspace } from "../../modules/workspace.ts";
import { wildcard } from "../../packages/wildcards.ts";
import { kindOf } from "../../paths.ts";

const flags = {
  ...moduleFlags,
  json: { type: "boolean", describe: "Describe each module, and where it is in the cache" },
  x: { type: "boolean", describe: "Accepted for scripts: downloads are always named" },
} as const;

/** A module to fetch. With a query, that stands in for the version. */
interface Request extends ModuleVersion {
  isQuery?: boolean;
}

export const download: Command<typeof flags> = {
  usage: "[-json] [modules]",
  describe: "Fill the module cache",
  details:
    "A module is a path or pattern among the dependencies, `all`, or path@query. The default is what the main module needs.",
  flags,
  examples: [["tsgo mod download", "Fetch ahead of time, for a container's layer"]],
  async handler({ json }, operands) {
    const workspace = Workspace.find(process.cwd());
    workspace.mode = "mod";
    if (workspace.mains.length === 0 && operands.length === 0)
      throw new Failure("tsgo: no modules specified (see 'tsgo help mod download')");
    const graph = await settled(() => workspace.graph());
    const selected = graph.buildList();
    const listed =
      workspace.mains[0]?.file.requirements.flatMap(({ path }) => selected.filter((one) => one.path === path)) ?? [];
    const standard = isPruned(workspace.goVersion) && workspace.work === undefined ? listed : selected;
    const requests = operands.length > 0 ? operands.flatMap((operand) => requestsOf(operand, selected)) : standard;
    const queries = new Queries(workspace);
    const results = (await Promise.all(requests.map((request) => fetchModule(workspace, queries, request)))).flat();

    // Without operands, the sums of zips stay out: the module may never need them.
    const sources = (modules: ModuleVersion[]) => modules.map((module) => workspace.sourceOf(module));
    const named = sources(operands.length > 0 || workspace.work ? selected : []);
    const loaded = sources([...graph.loaded.values()].map(({ module }) => module));
    const needed = new Set([...[...loaded, ...named].map(goModKey), ...named.map(zipKey)]);
    await saveSums(workspace, (key) => needed.has(key));
    for (const result of json ? results : []) console.log(JSON.stringify(result, null, "\t"));
    const errors = results.flatMap((result) => ("Error" in result ? [`tsgo: ${result.Error}`] : []));
    if (errors.length > 0) throw new Failure(json ? "" : errors.join("\n"));
  },
};

function requestsOf(operand: string, selected: ModuleVersion[]): Request[] {
  const [pattern, query] = operand.split(/@(.*)/s);
  if (query !== undefined) return [{ path: pattern, version: query, isQuery: true }];
  const matching = selected.filter(({ path }) => pattern === "all" || wildcard(pattern).test(path));
  if (matching.length === 0 && pattern !== "all") throw new Failure(`tsgo: module ${pattern}: not a known dependency`);
  return matching;
}

async function fetchModule(
  workspace: Workspace,
  queries: Queries,
  { path, version, isQuery }: Request,
): Promise<object[]> {
  try {
    const resolved = isQuery ? await queries.resolve(path, version, workspace.graph().versionOf(path)) : version;
    const module = workspace.sourceOf({ path, version: resolved });
    if (module.version === "") return [];
    const downloader = await workspace.downloader();
    const [, GoMod, Dir] = await Promise.all([
      downloader.info(module.path, module.version),
      downloader.goMod(module),
      downloader.extract(module),
    ]);
    if (kindOf(cachedFile(module, "zip")) === "missing") await downloader.archive(module);
    return [
      {
        ...{ Path: module.path, Version: module.version, Query: resolved === version ? undefined : version },
        ...{ Info: cachedFile(module, "info"), GoMod, Zip: cachedFile(module, "zip"), Dir },
        ...{ Sum: workspace.sums.hashOf(zipKey(module)), GoModSum: workspace.sums.hashOf(goModKey(module)) },
      },
    ];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const name = nameOf({ path, version });
    return [
      {
        Path: path,
        Version: version,
        Error: error.message.includes(path) ? error.message : `${name}: ${error.message}`,
      },
    ];
  }
}
