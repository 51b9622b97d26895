// Writes the site as static files.
import { mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Failure } from "../failure.ts";
import { temporaryBeside } from "../files.ts";
import type { Installation } from "../installation.ts";
import { kindOf, pathWithin } from "../paths.ts";
import { Addresses, pageFile, sourceFile } from "./addresses.ts";
import type { Folder } from "./catalog.ts";
import { isExported, type Link, namesOf, type Package, type Relations } from "./model.ts";
import { type Context, layout, type Page } from "./pages/layout.ts";
import { addressOf, assetFile, assetTypes, type Site } from "./site.ts";

/** It lists what an export wrote, so that the next one knows what it may replace. */
const inventory = "-/files.txt";

/** Writes the pages of the named packages, or else of all. The folder changes only once all are ready. */
export async function exportSite(
  installation: Installation,
  site: Site,
  named: Folder[] | undefined,
  to: string,
): Promise<void> {
  const destination = kindOf(to) === "folder" ? realpathSync(to) : resolve(to);
  requireReplaceable(destination);
  const [fresh, old] = [temporaryBeside(destination), temporaryBeside(destination)];
  try {
    const exporter = new Exporter(site, fresh, ({ origin }) => named !== undefined || origin.kind === "main");
    for (const name of Object.keys(assetTypes))
      exporter.write(`-/${name}`, readFileSync(assetFile(installation, name)));
    await exporter.writePages(named ?? site.catalog.packages());
    if (kindOf(destination) === "folder") renameSync(destination, old);
    renameSync(fresh, destination);
  } finally {
    for (const folder of [fresh, old]) rmSync(folder, { recursive: true, force: true });
  }
}

function requireReplaceable(folder: string): void {
  if (kindOf(folder) === "missing") return;
  if (kindOf(folder) !== "folder") throw new Failure(`tsgo doc: ${folder} is not a folder`);
  if (pathWithin(folder, process.cwd()) !== undefined) {
    throw new Failure(`tsgo doc: ${folder} holds the working directory; export into a folder of its own`);
  }
  const list = join(folder, inventory);
  const written = new Set(kindOf(list) === "file" ? readFileSync(list, "utf8").split("\n") : []);
  const stranger = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll("\\", "/"))
    .find((name) => !written.has(name) && kindOf(join(folder, name)) !== "folder");
  if (stranger !== undefined) {
    throw new Failure(`tsgo doc: ${folder} holds ${stranger}, which no export wrote; name a new or empty folder`);
  }
}

class Exporter {
  private readonly site: Site;
  private readonly root: string;
  private readonly written = [inventory];
  /** The anchors that links may lead to, for each path that gets a page. */
  private readonly anchors = new Map<string, Set<string>>();
  private readonly warnings = new Set<string>();

  /** Whether to warn of a package's references to nothing. */
  private readonly isChecked: (folder: Folder) => boolean;

  constructor(site: Site, root: string, isChecked: (folder: Folder) => boolean) {
    this.isChecked = isChecked;
    this.site = site;
    this.root = root;
  }

  write(name: string, content: string | Buffer): void {
    mkdirSync(dirname(join(this.root, name)), { recursive: true });
    writeFileSync(join(this.root, name), content);
    this.written.push(name);
  }

  private writePage(name: string, page: Page): void {
    this.write(name, layout(this.context(name), page).text);
  }

  async writePages(packages: Folder[]): Promise<void> {
    const { site } = this;
    const parents = (path: string) => path.split("/").map((_, index, all) => all.slice(0, index + 1).join("/"));
    const above = [...new Set(packages.flatMap(({ path }) => parents(path)))].flatMap(
      (path) => site.catalog.find(path) ?? [],
    );
    const folders = [...new Set([...packages, ...above.filter(({ files }) => files.length === 0)])];
    const [described, related, entries] = await Promise.all([
      site.describe(folders),
      site.relations(),
      site.searchEntries(packages),
    ]);
    const relations = folders.map(({ path }) => site.relationsOf(path, related));
    for (const [index, { path }] of folders.entries())
      this.anchors.set(path, anchorsOf(described[index], relations[index]));

    this.writePage(pageFile(""), await site.home(this.context(pageFile(""))));
    for (const [index, folder] of folders.entries()) {
      const { path } = folder;
      const names = folder.files.map(({ name }) => name);
      const [below, sources] = await Promise.all([
        site.below(folder),
        site.sources(folder, names, (name) => this.context(sourceFile(path, name))),
      ]);
      const context = this.context(pageFile(path), folder);
      this.writePage(pageFile(path), site.page(context, folder, described[index], below, relations[index]));
      for (const [at, page] of sources.entries()) this.writePage(sourceFile(path, names[at]), page);
    }
    // A script, because a page that was opened as a file may not fetch another.
    this.write("-/index.js", `self.searchEntries = JSON.parse(${JSON.stringify(JSON.stringify(entries))});\n`);
    this.write(inventory, this.written.join("\n"));
    for (const warning of this.warnings) console.error(`tsgo doc: warning: ${warning}`);
  }

  /** `here` is the package whose page the file is. */
  private context(file: string, here?: Folder): Context {
    const addresses = Addresses.from(file);
    const resolve = (link: Link) => {
      const live = this.existing(link, here);
      return live && addressOf(addresses, here?.path, live);
    };
    return { addresses, view: this.site.view, resolve };
  }

  /** Returns the link if it leads somewhere. For a member without an anchor, as those of an alias, its type will do. */
  private existing(link: Link, from?: Folder): Link | undefined {
    const { Package: path, Anchor } = link;
    if (path === undefined) return link;
    const anchors = this.anchors.get(path);
    if (anchors === undefined) return undefined;
    if (Anchor === undefined || anchors.has(Anchor)) return link;
    const [type] = Anchor.split(".");
    if (anchors.has(type)) return { ...link, Anchor: type };
    if (from !== undefined && this.isChecked(from) && isExported(type)) {
      this.warnings.add(`${from.path} refers to ${path}.${type}, which does not exist`);
    }
    return undefined;
  }
}

function anchorsOf(pkg: Package, relations: Record<string, Relations>): Set<string> {
  const anchors = new Set(namesOf(pkg).map(({ Name }) => Name));
  for (const [type, { Promoted = [] }] of Object.entries(relations)) {
    if (anchors.has(type)) for (const { Name } of Promoted) anchors.add(`${type}.${Name}`);
  }
  return anchors;
}
