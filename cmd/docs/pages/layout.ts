// What every page has around its content.
import { supportedTargets, type Target, tsgoVersion } from "../../environment.ts";
import type { Addresses } from "../addresses.ts";
import { type Content, type Html, html } from "../html.ts";
import type { Link } from "../model.ts";

/** The reader's switches. */
export interface View {
  target: Target;
  unexported: boolean;
}

/** What a page needs to know of the site that it is in. */
export interface Context {
  addresses: Addresses;
  view: View;
  /** Returns the address of a link, unless it leads nowhere. */
  resolve(link: Link): string | undefined;
  /** Absent in an export. */
  server?: {
    /** It changes when a file does. */
    version: string;
    /** Present if examples can be run. */
    token?: string;
    queryOf(view: View): string;
  };
}

export interface Page {
  title: string;
  /** The package that the page is about. */
  path?: string;
  outline?: Content;
  body: Content;
  isWide?: boolean;
  query?: string;
}

/** Nothing loads from another site, and no script runs but the site's own. */
export const contentPolicy = "default-src 'self'; base-uri 'none'; object-src 'none'; form-action 'self'";

const icon = (path: string) => html`<svg viewBox="0 0 20 20" aria-hidden="true"><path d="${path}"/></svg>`;

export function layout(context: Context, page: Page): Html {
  const { addresses, server, view } = context;
  return html`<!doctype html><html lang="en" data-root="${addresses.root}" data-query="${addresses.query}"
    data-package="${page.path}" data-version="${server?.version}" data-token="${server?.token}">
    <head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="${contentPolicy}">
      <meta name="referrer" content="same-origin">
      <title>${page.title} · Go documentation</title>
      <link rel="icon" href="${addresses.asset("icon.svg")}">
      <link rel="stylesheet" href="${addresses.asset("site.css")}">
      <script src="${addresses.asset("site.js")}"></script>
    </head>
    <body>
      <a class="skip" href="#-content">Skip to the content</a>
      <header class="bar">
        <a class="brand" href="${addresses.page("")}"><img src="${addresses.asset("icon.svg")}" alt="All packages"
          ><span>tsgo <b>doc</b></span></a>
        ${searchBox(context, page.query)}
        ${server && switches(view, server.queryOf, page.query)}
        <button class="theme needs-script" type="button" aria-label="Switch between light and dark"
          >${icon("M10 3a7 7 0 1 0 0 14a7 7 0 0 0 0-14v14M10 6h5.5M10 9h7M10 12h6.5M10 15h4.5")}</button>
      </header>
      <div class="frame${page.isWide && " wide"}">
        <nav class="outline" aria-label="On this page">${page.outline}</nav>
        <main id="-content">${page.body}
          <footer>tsgo ${tsgoVersion} · ${view.target.os}/${view.target.arch}</footer>
        </main>
      </div>
    </body></html>`;
}

function searchBox({ addresses }: Context, query?: string): Html {
  const kept = [...new URLSearchParams(addresses.query)];
  const action = addresses.isExport ? addresses.page("") : addresses.asset("search");
  return html`<form class="search${addresses.isExport && " needs-script"}" role="search" action="${action}">
    ${icon("M9 3.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11M13 13l4 4")}
    <input type="search" name="q" value="${query}" placeholder="Search packages, names and text" aria-label="Search"
      autocomplete="off" autocapitalize="off" spellcheck="false" role="combobox" aria-expanded="false"
      aria-controls="-hits">
    ${kept.map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`)}
    <kbd class="needs-script">/</kbd>
    <ul id="-hits" class="hits" role="listbox" aria-label="Results" hidden></ul>
  </form>`;
}

/** They are links, so that they work without a script. */
function switches(view: View, queryOf: (view: View) => string, search?: string): Html {
  const addressOf = (other: View) => {
    const query = new URLSearchParams(queryOf(other));
    if (search !== undefined) query.set("q", search);
    return `?${query}`;
  };
  const current = `${view.target.os}/${view.target.arch}`;
  const targets = supportedTargets.map((name) => {
    const [os, arch] = name.split("/");
    const address = addressOf({ ...view, target: { os, arch } });
    return html`<a href="${address}" aria-current="${String(name === current)}">${name}</a>`;
  });
  return html`<div class="switches">
    <a class="toggle" role="switch" aria-checked="${String(view.unexported)}"
      href="${addressOf({ ...view, unexported: !view.unexported })}">Unexported</a>
    <details class="menu"><summary title="GOOS/GOARCH">${current}</summary><div>${targets}</div></details>
  </div>`;
}

/** Returns the way from the home page to a path, each step a link if it has a page. */
export function breadcrumbs(context: Context, path: string, last?: string): Html {
  const elements = path.split("/");
  const steps = elements.map((element, index) => {
    const isHere = last === undefined && index === elements.length - 1;
    const address = isHere ? undefined : context.resolve({ Package: elements.slice(0, index + 1).join("/") });
    return html`<i>/</i>${linked(address, element)}`;
  });
  return html`<nav class="crumbs" aria-label="Breadcrumbs"><a href="${context.addresses.page("")}">Packages</a
    >${steps}${last !== undefined && html`<i>/</i>${last}`}</nav>`;
}

export function linked(address: string | undefined, content: Content): Content {
  return address === undefined ? content : html`<a href="${address}">${content}</a>`;
}

export function section(id: string, title: string, content: Content): Html {
  return html`<section><h2 id="${id}"><a href="#${id}">${title}</a></h2>${content}</section>`;
}

export function messagePage(title: string, message: string): Page {
  return { title, body: html`<h1>${title}</h1><pre class="message">${message}</pre>` };
}
