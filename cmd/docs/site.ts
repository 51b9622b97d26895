// The content of the site for one view, made on demand. The server and the export both draw on it.
import { setMaxListeners } from "node:events";
import { dirname, join } from "node:path";
import type { Installation } from "../installation.ts";
import { hasPathPrefix } from "../paths.ts";
import type { Addresses } from "./addresses.ts";
import { type Catalog, type Folder, isGo, isInternal } from "./catalog.ts";
import {
  type Answers,
  type Input,
  isExported,
  type Link,
  namesOf,
  type Package,
  type Relations,
  type Relative,
} from "./model.ts";
import type { Context, Page, View } from "./pages/layout.ts";
import { homePage, type Listed } from "./pages/lists.ts";
import { packagePage } from "./pages/package.ts";
import { sourcePage } from "./pages/source.ts";
import { type Entry, wordsOf } from "./search.ts";
import { ask } from "./tool.ts";

export const assetTypes: Record<string, string> = {
  "site.css": "text/css",
  "site.js": "text/javascript",
  "icon.svg": "image/svg+xml",
};

/** The build puts the bundled files of client/ beside the tools. */
export const assetFile = ({ tools }: Installation, name: string) => join(dirname(tools), "site", name);

/** Returns the address of a link. Only schemes that can run nothing and read no local file are allowed. */
export function addressOf(addresses: Addresses, here: string | undefined, link: Link): string | undefined {
  const { Package: path, Anchor, File, Line, URL } = link;
  if (path === undefined) return URL && /^(https?|ftp|mailto):/.test(URL) ? URL : undefined;
  if (File !== undefined) return addresses.source(path, File, Line);
  return path === here && Anchor ? `#${encodeURIComponent(Anchor)}` : addresses.page(path, Anchor);
}

export class Site {
  readonly catalog: Catalog;
  readonly view: View;
  private readonly tools: string;
  private readonly stop = new AbortController();

  constructor(tools: string, catalog: Catalog, view: View) {
    this.tools = tools;
    this.catalog = catalog;
    this.view = view;
    setMaxListeners(0, this.stop.signal); // one for each process
  }

  /** Ends the work that is under way. */
  close(): void {
    this.stop.abort();
  }

  private ask<Task extends keyof Answers>(task: Task, Packages: Input[]): Promise<Answers[Task]> {
    const request = { Packages, Unexported: this.view.unexported, Arch: this.view.target.arch };
    return ask(this.tools, task, request, this.stop.signal);
  }

  /** Other modules' internal packages have pages, but lists and searches pass them over unless asked not to. */
  private isListed(path: string): boolean {
    return this.view.unexported || !isInternal(path) || this.catalog.find(path)?.origin.kind === "main";
  }

  describe(folders: Folder[]): Promise<Package[]> {
    const inputs = folders.map((folder) => this.catalog.fullInputOf(folder));
    return this.ask("pages", inputs);
  }

  /** Type-checks every package. */
  relations(): Promise<Answers["relations"]> {
    const inputs = this.catalog.packages().map((folder) => this.catalog.inputOf(folder));
    return this.ask("relations", inputs);
  }

  /** Returns the relations to show on a package's page: its own types first, then by path. */
  relationsOf(path: string, all: Answers["relations"]): Record<string, Relations> {
    const isShown = ({ Package, Name }: Relative) =>
      Package === "builtin" ||
      (Package === path ? this.view.unexported || isExported(Name) : isExported(Name) && this.isListed(Package));
    const rank = ({ Package }: Relative) => (Package === path ? "" : Package);
    const arrange = (list?: Relative[]) => list?.filter(isShown).sort((a, b) => rank(a).localeCompare(rank(b), "en"));
    const entries = Object.entries(Object.hasOwn(all, path) ? all[path] : {}).map(([name, one]) => {
      const Promoted = one.Promoted?.filter(({ Name }) => this.view.unexported || isExported(Name));
      return [name, { Implements: arrange(one.Implements), ImplementedBy: arrange(one.ImplementedBy), Promoted }];
    });
    return Object.fromEntries(entries);
  }

  private async list(paths: string[]): Promise<Listed[]> {
    const folders = paths.flatMap((path) => this.catalog.find(path) ?? []).filter(({ files }) => files.some(isGo));
    if (folders.length === 0) return [];
    const inputs = folders.map((folder) => this.catalog.inputOf(folder));
    const synopses = await this.ask("synopses", inputs);
    return folders.map(({ path }, index) => ({ path, synopsis: synopses[index] }));
  }

  async home(context: Context): Promise<Page> {
    const { origins } = this.catalog;
    const hasPage = (path: string) => context.resolve({ Package: path }) !== undefined;
    const listings = origins
      .filter(({ kind }) => kind !== "dependency")
      .map(async (origin): Promise<[typeof origin, Listed[]]> => {
        const paths = this.catalog.pathsIn(origin).filter((path) => this.isListed(path) && hasPage(path));
        return [origin, await this.list(paths)];
      });
    const dependencies = origins.filter(({ kind }) => kind === "dependency");
    return homePage(context, await Promise.all(listings), dependencies);
  }

  /** Returns the packages below a folder. */
  below({ path, origin }: Folder): Promise<Listed[]> {
    const isBelow = (other: string) => other !== path && hasPathPrefix(other, path);
    const paths = this.catalog.pathsIn(origin).filter(isBelow);
    return this.list(paths.filter((other) => isInternal(path) || this.isListed(other)));
  }

  page(context: Context, folder: Folder, pkg: Package, below: Listed[], relations?: Record<string, Relations>): Page {
    const selected = this.catalog.selected(folder);
    const files = folder.files.map((file) => ({ name: file.name, isSelected: selected.includes(file) }));
    const facts = { pkg, origin: folder.origin, files, below, readme: this.catalog.readmeOf(folder) };
    return packagePage({ ...context, path: folder.path, relations }, facts);
  }

  /** Returns the pages of some of a folder's files. */
  async sources(folder: Folder, names: string[], contextOf: (name: string) => Context): Promise<Page[]> {
    const [contents] = await this.ask("sources", [{ ...this.catalog.fullInputOf(folder), Shown: names }]);
    const siblings = folder.files.map(({ name }) => name);
    return names.map((name, index) => sourcePage(contextOf(name), folder.path, name, contents[index] ?? [], siblings));
  }

  async searchEntries(folders = this.catalog.packages()): Promise<Entry[]> {
    const listed = folders.filter(({ path }) => this.isListed(path));
    const inputs = listed.map((folder) => this.catalog.inputOf(folder));
    return (await this.ask("outlines", inputs)).flatMap((pkg, index) => {
      const own = listed[index].origin.kind === "main" || undefined;
      return [{ ...pkg, Name: "", Kind: "package" }, ...namesOf(pkg)].map((one) => {
        const { Name: name, Kind: kind, Synopsis: synopsis = "", Deprecated: deprecated = pkg.Deprecated } = one;
        const words = new Set(wordsOf(one.Doc ?? ""));
        for (const word of wordsOf(synopsis)) words.delete(word);
        return { package: pkg.ImportPath, name, kind, synopsis, deprecated, own, words: [...words].join(" ") };
      });
    });
  }
}
