// Pages that list things: the home page, and the results of a search.
import type { Origin } from "../catalog.ts";
import { type Content, html } from "../html.ts";
import { type Hit, packageNameOf } from "../search.ts";
import { type Context, linked, type Page, section } from "./layout.ts";

export interface Listed {
  path: string;
  synopsis: string;
}

/** Lists packages by their paths below a parent. */
export function packageTable({ resolve }: Context, packages: Listed[], parent: string): Content {
  const rows = packages.map(({ path, synopsis }) => {
    const shown = parent === "" || path === parent ? path : path.slice(parent.length + 1);
    const split = shown.lastIndexOf(packageNameOf(shown));
    const label = html`<span>${shown.slice(0, split)}</span>${shown.slice(split)}`;
    return html`<div><dt>${linked(resolve({ Package: path }), label)}</dt><dd>${synopsis}</dd></div>`;
  });
  return rows.length > 0 && html`<dl class="packages">${rows}</dl>`;
}

export function homePage(context: Context, listings: [Origin, Listed[]][], dependencies: Origin[]): Page {
  const parts = listings.map(([{ kind, path }, packages], index) => ({
    id: kind === "standard" ? "std" : `module-${index}`,
    title: kind === "standard" ? "Standard library" : path,
    content: packageTable(context, packages, path),
  }));
  const rows = dependencies.map(({ path, version, dir }) => {
    const note = dir === undefined && html` · not on this machine; <code>tsgo mod download</code> fetches it`;
    return html`<div><dt>${linked(context.resolve({ Package: path }), path)}</dt><dd>${version}${note}</dd></div>`;
  });
  const content = rows.length > 0 && html`<dl class="packages modules">${rows}</dl>`;
  parts.splice(-1, 0, { id: "dependencies", title: "Dependencies", content });
  const shown = parts.filter((part) => part.content);
  return {
    title: "Packages",
    outline: html`<ul>${shown.map(({ id, title }) => html`<li><a href="#${id}">${title}</a></li>`)}</ul>`,
    body: [html`<h1>Packages</h1>`, shown.map(({ id, title, content }) => section(id, title, content))],
  };
}

/** The client's search.ts draws a hit with the same elements. */
export function searchPage({ addresses }: Context, query: string, hits: Hit[]): Page {
  const items = hits.map(
    (hit) => html`<li><a href="${addresses.page(hit.package, hit.name)}"><small>${hit.kind}</small
      ><b>${hit.name || hit.package}</b><i>${hit.name && hit.package}</i><span>${hit.synopsis}</span></a></li>`,
  );
  const list = items.length > 0 ? html`<ul class="hits">${items}</ul>` : html`<p>Nothing matches.</p>`;
  return { title: `Search for ${query}`, query, body: html`<h1><small>search</small> ${query}</h1>${list}` };
}
