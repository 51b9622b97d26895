// A declaration on a package's page, with its examples and the types that it is related to.
import { type Content, type Html, html } from "../html.ts";
import { type Declaration, type Example, isExported, isValue, type Relations, type Relative } from "../model.ts";
import { type Context, linked } from "./layout.ts";
import { deprecatedBadge, prose, spans } from "./text.ts";

export interface PackageContext extends Context {
  path: string;
  /** By the name of the type. Absent while they are being worked out. */
  relations?: Record<string, Relations>;
}

export const shortName = ({ Name }: Declaration) => Name.slice(Name.indexOf(".") + 1);

export function declaration(context: PackageContext, one: Declaration, isMember = false): Html {
  const address = context.resolve({ Package: context.path, File: one.File, Line: one.Line });
  const source = html`<a class="source" href="${address}">${one.File}:${one.Line}</a>`;
  const code = html`<pre class="code">${spans(context, one.Code)}</pre>`;
  if (isValue(one)) return html`<article class="values">${source}${code}${prose(context, one)}</article>`;

  const owner = one.Kind === "method" && html`<span>${one.Name.split(".")[0]}.</span>`;
  const title = html`<a href="#${one.Name}"><small>${one.Kind}</small> ${owner}${shortName(one)}</a>`;
  const heading = isMember ? html`<h4 id="${one.Name}">${title}</h4>` : html`<h3 id="${one.Name}">${title}</h3>`;
  return html`<article class="${one.Kind}"><header>${heading}${deprecatedBadge(one)}${source}</header>
    ${code}${prose(context, one)}
    ${one.Examples?.map((item) => example(context, one.Name, item))}
    ${one.Kind === "type" && relations(context, one)}
    ${one.Members?.map((member) => declaration(context, member, true))}
  </article>`;
}

const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** The subject of the package's own examples is "package". */
export const exampleAnchor = (subject: string, { Suffix }: Example) =>
  `example-${subject}${Suffix ? `-${capitalized(Suffix)}` : ""}`;

export const exampleLabel = ({ Suffix }: Example) => (Suffix ? ` (${capitalized(Suffix)})` : "");

export function example(context: Context, subject: string, one: Example): Html {
  const canRun = one.Runnable && context.server?.token !== undefined;
  const actions = html`<div class="actions needs-script"><button type="button" class="run">Run</button
    ><button type="button" class="reset" hidden>Reset</button><span>The code can be edited. Ctrl+Enter runs it.</span></div>`;
  return html`<details class="example${canRun && " runnable"}" id="${exampleAnchor(subject, one)}">
    <summary>Example${exampleLabel(one)}</summary>${prose(context, one)}
    <div class="editor"><pre>${spans(context, one.Code)}</pre></div>
    ${canRun && actions}
    <div class="output" role="status"${!one.Output && html` hidden`}
      ><b>Output${one.Unordered && ", in any order"}</b><pre>${one.Output}</pre></div>
  </details>`;
}

function relations(context: PackageContext, type: Declaration): Html {
  if (context.relations === undefined) {
    const complete = `${context.addresses.query ? `${context.addresses.query}&` : "?"}complete#${type.Name}`;
    return html`<div class="relations pending" data-type="${type.Name}"
      ><noscript><a href="${complete}">Show interfaces and promoted methods</a></noscript></div>`;
  }
  const known = Object.hasOwn(context.relations, type.Name) ? context.relations[type.Name] : {};
  const { Implements = [], ImplementedBy = [], Promoted = [] } = known;
  const listed = new Set([...(type.Members ?? []), ...(type.Parts ?? [])].map(({ Name }) => Name));
  const promoted = Promoted.filter(({ Name }) => !listed.has(`${type.Name}.${Name}`)).map(
    ({ Name, Signature, From }) => {
      const isShown = context.view.unexported || isExported(From.Name) || From.Package === "builtin";
      const address = isShown ? context.resolve({ Package: From.Package, Anchor: `${From.Name}.${Name}` }) : undefined;
      return html`<li id="${type.Name}.${Name}"><code>${linked(address, Name)}${spans(context, Signature)}</code>
      <small>from ${qualified(context, From)}</small></li>`;
    },
  );
  const interfaces = Implements.map(
    (other) => html`<li>${relative(context, other)}${other.Pointer && html` <small>as *${type.Name}</small>`}</li>`,
  );
  const implementers = ImplementedBy.map((other) => html`<li>${relative(context, other, other.Pointer)}</li>`);
  return html`<div class="relations" data-type="${type.Name}">${[
    disclosure("Promoted methods", "methods", promoted),
    disclosure("Implements", "types", interfaces),
    disclosure("Implemented by", "types", implementers),
  ]}</div>`;
}

function disclosure(title: string, kind: string, items: Html[]): Content {
  if (items.length === 0) return undefined;
  return html`<details><summary>${title} <small>${items.length}</small></summary><ul class="${kind}">${items}</ul></details>`;
}

function qualified({ path }: PackageContext, { Package, PackageName, Name }: Relative): string {
  return Package === path || PackageName === "" ? Name : `${PackageName}.${Name}`;
}

function relative(context: PackageContext, other: Relative, isPointer = false): Html {
  const address = context.resolve({ Package: other.Package, Anchor: other.Name });
  return html`<code title="${other.Package}">${isPointer && "*"}${linked(address, qualified(context, other))}</code>`;
}
