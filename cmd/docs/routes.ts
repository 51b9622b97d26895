// What the server answers to each request.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { dirname } from "node:path";
import { requestedTarget, supportedTargets, type Target } from "../environment.ts";
import { Failure, isSystemError } from "../failure.ts";
import type { Installation } from "../installation.ts";
import { remembered } from "../modules/pending.ts";
import { Addresses, sourceFolder } from "./addresses.ts";
import type { Catalog } from "./catalog.ts";
import { Refusal, readBody, requireLocalName, requireOwnPage } from "./guards.ts";
import { LiveSite } from "./live.ts";
import { type Context, contentPolicy, layout, messagePage, type Page, type View } from "./pages/layout.ts";
import { searchPage } from "./pages/lists.ts";
import { limits, Runner } from "./runner.ts";
import { assetFile, assetTypes, Site } from "./site.ts";
import { Watcher } from "./watch.ts";

export interface SiteOptions {
  installation: Installation;
  openCatalog(target: Target): Catalog;
  unexported: boolean;
  /** For building examples. */
  buildFlags: string[];
}

interface Answer {
  type: string;
  body: string | Buffer;
  status?: number;
}

const hitsShown = { asYouType: 20, onPage: 100 };

const asPage = (body: string | Buffer, status?: number): Answer => ({ type: "text/html", body, status });

const asJson = (value: unknown): Answer => ({ type: "application/json", body: JSON.stringify(value) });

export class Router {
  private readonly options: SiteOptions;
  private readonly token: string | undefined;
  private readonly defaults: View;
  private readonly runner: Runner;
  private readonly watcher = new Watcher(() => this.refresh());
  private readonly sites = new Map<string, LiveSite>();
  private readonly assets = new Map<string, Buffer>();
  private readonly listeners = new Set<ServerResponse>();
  private version = randomUUID();

  constructor(options: SiteOptions, isLocal: boolean) {
    this.options = options;
    this.token = isLocal ? randomUUID() : undefined;
    this.defaults = { target: requestedTarget(), unexported: options.unexported };
    this.runner = new Runner(options.buildFlags);
    this.watch();
  }

  close(): void {
    this.runner.close();
    for (const { site } of this.sites.values()) site.close();
  }

  /** Watches the modules that the user can edit: the main ones, and replacements by folders. */
  private watch(): void {
    const { origins, finder } = this.siteFor(this.defaults).site.catalog;
    const editable = origins.filter((one) => one.dir !== undefined && finder.workspace.sourceOf(one).version === "");
    const { work } = finder.workspace;
    const trees = editable.flatMap(({ dir }) => dir ?? []);
    this.watcher.follow(trees, work ? [dirname(work.name)] : []);
  }

  private refresh(): void {
    for (const { site } of this.sites.values()) site.close();
    this.sites.clear();
    this.version = randomUUID();
    try {
      this.watch();
    } catch (error) {
      if (!(error instanceof Failure || isSystemError(error))) throw error; // each page will report it
    }
    for (const listener of this.listeners) listener.write(`data: ${this.version}\n\n`);
  }

  private readonly queryOf = ({ target, unexported }: View): string => {
    const query = new URLSearchParams();
    if (target.os !== this.defaults.target.os) query.set("GOOS", target.os);
    if (target.arch !== this.defaults.target.arch) query.set("GOARCH", target.arch);
    if (unexported !== this.defaults.unexported) query.set("m", unexported ? "all" : "exported");
    return query.size > 0 ? `?${query}` : "";
  };

  private viewOf(query: URLSearchParams): View {
    const { target, unexported } = this.defaults;
    const [os, arch] = [query.get("GOOS") ?? target.os, query.get("GOARCH") ?? target.arch];
    if (!supportedTargets.includes(`${os}/${arch}`)) {
      throw new Refusal(400, `There is no target ${os}/${arch}. There are ${supportedTargets.join(", ")}.`);
    }
    return { target: { os, arch }, unexported: query.has("m") ? query.get("m") === "all" : unexported };
  }

  private get serverFacts(): Context["server"] {
    return { version: this.version, token: this.token, queryOf: this.queryOf };
  }

  private siteFor(view: View): LiveSite {
    const query = this.queryOf(view);
    return remembered(this.sites, query, () => {
      const site = new Site(this.options.installation.tools, this.options.openCatalog(view.target), view);
      return new LiveSite(site, new Addresses("/", query), this.serverFacts);
    });
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const answer = await this.answer(request, response).catch((error: unknown) => this.explain(request, error));
    if (answer === undefined) return;
    response.writeHead(answer.status ?? 200, {
      "Content-Type": `${answer.type}; charset=utf-8`,
      "Content-Length": Buffer.byteLength(answer.body),
      "Content-Security-Policy": `${contentPolicy}; frame-ancestors 'none'`,
      "Cross-Origin-Resource-Policy": "same-origin",
      "X-Content-Type-Options": "nosniff",
      "Cache-Control": "no-cache",
    });
    response.end(answer.body);
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<Answer | undefined> {
    if (this.token !== undefined) requireLocalName(request);
    const { path, query } = parseTarget(request.url ?? "");
    const methods = path === "-/run" ? ["POST"] : ["GET", "HEAD"];
    if (!methods.includes(request.method ?? "")) throw new Refusal(405, `This address takes ${methods.join(" or ")}.`);
    if (path === "-/run") return this.run(request, query);
    if (path === "-/changes") return this.listen(response);
    const asset = path.slice("-/".length);
    if (path.startsWith("-/") && Object.hasOwn(assetTypes, asset)) {
      const body = remembered(this.assets, asset, () => readFileSync(assetFile(this.options.installation, asset)));
      return { type: assetTypes[asset], body };
    }
    for (;;) {
      const { version } = this;
      try {
        return await this.read(this.siteFor(this.viewOf(query)), path, query);
      } catch (error) {
        if (version === this.version) throw error; // otherwise a saved file cut the work short
      }
    }
  }

  private async read(live: LiveSite, path: string, query: URLSearchParams): Promise<Answer> {
    if (path === "") return asPage(await live.home());
    if (path === "-/search" || path === "-/search.json") {
      const [index, text] = [await live.searchIndex(), query.get("q") ?? ""];
      if (path === "-/search.json") return asJson(index.search(text, hitsShown.asYouType, query.get("near") ?? ""));
      return asPage(
        layout(live.context(), searchPage(live.context(), text, index.search(text, hitsShown.onPage))).text,
      );
    }
    if (path.startsWith(`${sourceFolder}/`)) {
      const split = path.lastIndexOf("/");
      const [folder, name] = [
        live.site.catalog.find(path.slice(sourceFolder.length + 1, split)),
        path.slice(split + 1),
      ];
      if (folder?.files.some((file) => file.name === name)) return asPage(await live.source(folder, name));
      throw new Refusal(404, `No package here has the file ${path.slice(sourceFolder.length + 1)}.`);
    }
    const folder = live.site.catalog.find(path);
    if (folder !== undefined) return asPage(await live.page(folder, query.has("complete")));
    throw new Refusal(404, `${path} is not in the standard library, this module or a downloaded dependency.`);
  }

  private listen(response: ServerResponse): undefined {
    response.writeHead(200, { "Content-Type": "text/event-stream", "Cache-Control": "no-store" });
    response.write(`data: ${this.version}\n\n`);
    this.listeners.add(response);
    response.on("close", () => this.listeners.delete(response));
  }

  private async run(request: IncomingMessage, query: URLSearchParams): Promise<Answer> {
    requireOwnPage(request, this.token);
    const source = await readBody(request, limits.sourceBytes);
    if (this.runner.isBusy) throw new Refusal(429, "Other examples are still running.");
    // As under `tsgo test`, an example may read its package's testdata.
    const folder = this.siteFor(this.defaults).site.catalog.find(query.get("package") ?? "");
    return asJson(await this.runner.run(source, folder?.origin.kind === "standard" ? undefined : folder?.dir));
  }

  private explain(request: IncomingMessage, error: unknown): Answer {
    const status = error instanceof Refusal ? error.status : 500;
    const message = error instanceof Error ? error.message : String(error);
    if (status === 500 && !(error instanceof Failure || isSystemError(error) || request.destroyed)) {
      console.error("tsgo: internal error; please report it with the address that caused it\n", error);
    }
    // A page holds the token, so a refused stranger gets none.
    if (request.method !== "GET" || status === 403) return { type: "text/plain", body: message, status };
    const context = { addresses: new Addresses("/"), view: this.defaults, server: this.serverFacts };
    const page: Page = messagePage(status === 404 ? "Not found" : "This page cannot be shown", message);
    return asPage(layout({ ...context, resolve: () => undefined }, page).text, status);
  }
}

/** Returns the path without the slashes around it. Dots in it are not resolved: no package has them. */
function parseTarget(target: string): { path: string; query: URLSearchParams } {
  const [, path = "", query] = /^\/([^?]*?)\/?(?:\?(.*))?$/s.exec(target) ?? [];
  try {
    return { path: decodeURIComponent(path), query: new URLSearchParams(query) };
  } catch {
    throw new Refusal(400, "The address is not well formed.");
  }
}
