// The site as the server shows it: each page is made once, and kept until a file changes.
import { remembered } from "../modules/pending.ts";
import type { Addresses } from "./addresses.ts";
import type { Folder } from "./catalog.ts";
import type { Answers, Link } from "./model.ts";
import { type Context, layout, type Page } from "./pages/layout.ts";
import { SearchIndex } from "./search.ts";
import { addressOf, type Site } from "./site.ts";

export class LiveSite {
  readonly site: Site;
  private readonly frame: Pick<Context, "addresses" | "server">;
  private readonly pages = new Map<string, Promise<Buffer>>();
  private index: Promise<SearchIndex> | undefined;
  private relating: Promise<Answers["relations"]> | undefined;
  private relations: Answers["relations"] | undefined;

  constructor(site: Site, addresses: Addresses, server: Context["server"]) {
    this.site = site;
    this.frame = { addresses, server };
  }

  /** `here` is the package whose page is being made. */
  context(here?: string): Context {
    const resolve = (link: Link) =>
      link.Package === undefined || this.site.catalog.find(link.Package)
        ? addressOf(this.frame.addresses, here, link)
        : undefined;
    return { ...this.frame, view: this.site.view, resolve };
  }

  private kept(key: string, make: () => Promise<Page>): Promise<Buffer> {
    return remembered(this.pages, key, async () => Buffer.from(layout(this.context(), await make()).text));
  }

  home(): Promise<Buffer> {
    return this.kept("", () => this.site.home(this.context()));
  }

  /** Relations take every package's types, so a page goes without them until they are ready, unless it must be complete. */
  async page(folder: Folder, mustBeComplete: boolean): Promise<Buffer> {
    if (mustBeComplete) {
      this.relating ??= this.site.relations();
      this.relations = await this.relating;
    }
    const { site, relations } = this;
    return this.kept(`${relations ? "complete" : "early"} ${folder.path}`, async () => {
      const [[pkg], below] = await Promise.all([site.describe([folder]), site.below(folder)]);
      return site.page(
        this.context(folder.path),
        folder,
        pkg,
        below,
        relations && site.relationsOf(folder.path, relations),
      );
    });
  }

  source(folder: Folder, name: string): Promise<Buffer> {
    return this.kept(`source ${folder.path}/${name}`, async () => {
      const [page] = await this.site.sources(folder, [name], () => this.context());
      return page;
    });
  }

  searchIndex(): Promise<SearchIndex> {
    this.index ??= this.site.searchEntries().then((entries) => new SearchIndex(entries));
    return this.index;
  }
}
