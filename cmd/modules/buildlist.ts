// Minimal version selection over a graph that may be pruned: https://go.dev/ref/mod#minimal-version-selection
import { Postponed } from "./pending.ts";
import {
  compareGoVersions,
  compareModules,
  compareVersions,
  isGoAtLeast,
  type ModuleVersion,
  nameOf,
} from "./versions.ts";

/** What selection needs from a go.mod. */
export interface Summary {
  requires: ModuleVersion[];
  goVersion: string;
}

export interface Summaries {
  /** It may throw Pending. */
  summaryOf(module: ModuleVersion): Summary;
  isMain(path: string): boolean;
}

/** From Go 1.17 on, a go.mod lists all that its module needs, so its requirements' own can be left out. */
export const isPruned = (goVersion: string) => isGoAtLeast(goVersion, "1.17");

export class ModuleGraph {
  /** The modules whose go.mod was read, by name. */
  readonly loaded = new Map<string, Summary & { module: ModuleVersion }>();
  private readonly selected = new Map<string, string>();
  /** The modules whose requirements were followed all the way. */
  private readonly expanded = new Set<string>();
  private readonly summaries: Summaries;

  constructor(summaries: Summaries) {
    this.summaries = summaries;
  }

  /** Adds the requirements of a main module. It may throw Pending, after which the graph is of no use. */
  add(roots: ModuleVersion[], pruned: boolean): this {
    const postponed = new Postponed();
    const queue = roots.map((module) => ({ module, inFull: !pruned }));
    for (const root of roots) this.select(root);
    for (const { module, inFull } of queue) {
      if (this.expanded.has(nameOf(module))) continue;
      postponed.attempt(() => {
        const summary = this.summaries.summaryOf(module);
        this.loaded.set(nameOf(module), { ...summary, module });
        for (const required of summary.requires) this.select(required);
        if (!inFull && isPruned(summary.goVersion)) return;
        this.expanded.add(nameOf(module));
        queue.push(...summary.requires.map((required) => ({ module: required, inFull: true })));
      });
    }
    postponed.throwIfAny();
    return this;
  }

  private select({ path, version }: ModuleVersion): void {
    const isHigher = compareVersions(version, this.selected.get(path) ?? "none") > 0;
    if (isHigher && !this.summaries.isMain(path)) this.selected.set(path, version);
  }

  versionOf(path: string): string | undefined {
    return this.selected.get(path);
  }

  /** Returns the selected version of every module but the main ones, sorted by path. */
  buildList(): ModuleVersion[] {
    return [...this.selected].map(([path, version]) => ({ path, version })).sort(compareModules);
  }

  /** Returns the module that asks for the highest Go. Only from Go 1.21 on is a go line a requirement. */
  mostDemanding(): (Summary & { module: ModuleVersion }) | undefined {
    const demanding = [...this.loaded.values()].filter(({ goVersion }) => isGoAtLeast(goVersion, "1.21"));
    return demanding.sort((a, b) => compareGoVersions(a.goVersion, b.goVersion)).at(-1);
  }
}

/** Returns the fewest requirements of an unpruned module that include these paths and select these versions. */
export function minimalRoots(summaries: Summaries, paths: string[], wanted: ModuleVersion[]): ModuleVersion[] {
  const graph = new ModuleGraph(summaries).add(wanted, false);
  const walk = (module: ModuleVersion, seen: Set<string>, after?: (module: ModuleVersion) => void): void => {
    if (seen.has(nameOf(module))) return;
    seen.add(nameOf(module));
    for (const required of summaries.summaryOf(module).requires) walk(required, seen, after);
    after?.(module);
  };
  const postorder: ModuleVersion[] = [];
  const ordered = new Set<string>();
  for (const module of graph.buildList()) walk(module, ordered, (done) => postorder.push(done));

  const roots = graph.buildList().filter(({ path }) => paths.includes(path));
  const implied = new Set<string>();
  for (const root of roots) walk(root, implied);
  for (const module of postorder.reverse()) {
    if (graph.versionOf(module.path) !== module.version || implied.has(nameOf(module))) continue;
    roots.push(module);
    walk(module, implied);
  }
  return roots.sort(compareModules);
}
