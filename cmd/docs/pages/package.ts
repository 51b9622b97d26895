// The page of a package, or of a folder that only has packages below it.
import type { Origin } from "../catalog.ts";
import { type Content, type Html, html } from "../html.ts";
import { type Declaration, declarationsOf, isValue, type Package } from "../model.ts";
import { packageNameOf } from "../search.ts";
import { declaration, example, exampleAnchor, exampleLabel, type PackageContext, shortName } from "./declarations.ts";
import { breadcrumbs, linked, type Page, section } from "./layout.ts";
import { type Listed, packageTable } from "./lists.ts";
import { deprecatedBadge, prose } from "./text.ts";

export interface PackageFacts {
  pkg: Package;
  origin: Origin;
  /** Every source file, and whether it is for this target. */
  files: { name: string; isSelected: boolean }[];
  below: Listed[];
  readme?: { name: string; text: string };
}

/** A section of the page. It is left out if it has no content. */
interface Part {
  id: string;
  title: string;
  content: Content;
  outline?: Content;
}

const isEmpty = (content: Content): boolean => !content || (Array.isArray(content) && content.every(isEmpty));

export function packagePage(context: PackageContext, facts: PackageFacts): Page {
  const parts = partsOf(context, facts).filter(({ content }) => !isEmpty(content));
  const outline = parts.map(({ id, title, outline }) => html`<li><a href="#${id}">${title}</a>${outline}</li>`);
  return {
    title: context.path,
    path: context.path,
    outline: html`<ul>${outline}</ul>`,
    body: [
      breadcrumbs(context, context.path),
      heading(context, facts),
      problems(context, facts),
      parts.map(({ id, title, content }) => section(id, title, content)),
    ],
  };
}

function partsOf(context: PackageContext, { pkg, files, below, readme }: PackageFacts): Part[] {
  const ofKind = (kind: Declaration["Kind"], id: string, title: string): Part => {
    const chosen = pkg.Symbols?.filter(({ Kind }) => Kind === kind) ?? [];
    return { id, title, content: chosen.map((one) => declaration(context, one)), outline: outlineOf(chosen) };
  };
  const headings = (pkg.Blocks ?? [])
    .filter(({ Kind }) => Kind === "heading")
    .map(({ Label, Spans }) => html`<li><a href="#${Label}">${Spans?.map(({ Text }) => Text)}</a></li>`);
  const overview = [prose(context, pkg, true), pkg.Examples?.map((one) => example(context, "package", one))];
  const readmeText =
    readme &&
    html`<details class="readme"${!pkg.Doc && html` open`}><summary>${readme.name}</summary><pre>${readme.text}</pre></details>`;
  const imports = pkg.Imports?.map((path) => html`<li>${linked(context.resolve({ Package: path }), path)}</li>`);
  return [
    { id: "pkg-overview", title: "Overview", content: overview, outline: html`<ul class="topics">${headings}</ul>` },
    { id: "section-readme", title: "README", content: readmeText },
    { id: "pkg-index", title: "Index", content: pkg.Symbols && index(pkg.Symbols) },
    { id: "pkg-examples", title: "Examples", content: exampleIndex(pkg) },
    ofKind("const", "pkg-constants", "Constants"),
    ofKind("var", "pkg-variables", "Variables"),
    ofKind("func", "pkg-functions", "Functions"),
    ofKind("type", "pkg-types", "Types"),
    { id: "pkg-note-BUG", title: "Bugs", content: pkg.Bugs?.map((bug) => prose(context, bug)) },
    { id: "section-sourcefiles", title: "Source files", content: files.length > 0 && fileList(context, files) },
    { id: "section-imports", title: "Imports", content: imports && html`<ul class="columns">${imports}</ul>` },
    { id: "section-directories", title: "Directories", content: packageTable(context, below, context.path) },
  ];
}

function heading({ path }: PackageContext, { pkg, origin, files }: PackageFacts): Html {
  const isLibrary = pkg.Name !== "" && pkg.Name !== "main";
  const kind = pkg.Name === "main" ? "command" : files.length > 0 ? "package" : "folder";
  const from = origin.kind === "standard" ? "Standard library" : `Module ${origin.path}`;
  return html`<h1><small>${kind}</small> ${isLibrary ? pkg.Name : packageNameOf(path)} ${deprecatedBadge(pkg)}</h1>
    <p class="facts">${isLibrary && path !== "builtin" && importLine(path)}<span>${from} ${origin.version}</span></p>`;
}

const importLine = (path: string) =>
  html`<code><span class="keyword">import</span> <span class="string">"${path}"</span></code
    ><button type="button" class="copy needs-script" data-text="${path}">Copy path</button>`;

function problems(context: PackageContext, { pkg, files }: PackageFacts): Content {
  if (files.length > 0 && !files.some(({ isSelected }) => isSelected)) {
    const { os, arch } = context.view.target;
    return html`<p class="problems">None of this package's files is for ${os}/${arch}.</p>`;
  }
  const lines = pkg.Errors?.map(({ File, Line, Column, Message }) => {
    const isShown = files.some(({ name }) => name === File);
    const address = isShown ? context.resolve({ Package: context.path, File, Line }) : undefined;
    return html`<li>${linked(address, `${File}:${Line}:${Column}`)}: ${Message}</li>`;
  });
  const title = html`<strong>This package has errors. What follows is the part that parsed.</strong>`;
  return lines && html`<div class="problems" role="alert">${title}<ul>${lines}</ul></div>`;
}

function outlineOf(declarations: Declaration[] = []): Content {
  const items = declarations
    .filter((one) => !isValue(one))
    .map((one) => html`<li><a href="#${one.Name}">${shortName(one)}</a>${outlineOf(one.Members)}</li>`);
  return items.length > 0 && html`<ul>${items}</ul>`;
}

function index(symbols: Declaration[]): Html {
  const entry = (one: Declaration): Content => {
    if (isValue(one)) return undefined;
    const [, before, name, after] = /^(\w+ (?:\(.*?\) )?)([^ ([]+)(.*)$/s.exec(one.Summary ?? "") ?? [];
    const members = one.Members?.map(entry);
    return html`<li><a href="#${one.Name}">${before}<b>${name}</b>${one.Kind !== "type" && after}</a
      >${deprecatedBadge(one)}${!isEmpty(members) && html`<ul>${members}</ul>`}</li>`;
  };
  const group = (kind: string, id: string, title: string) =>
    symbols.some(({ Kind }) => Kind === kind) && html`<li><a href="#${id}"><b>${title}</b></a></li>`;
  const groups = [group("const", "pkg-constants", "Constants"), group("var", "pkg-variables", "Variables")];
  return html`<ul class="index">${groups}${symbols.map(entry)}</ul>`;
}

function exampleIndex(pkg: Package): Content {
  const items = [{ Name: "package", Examples: pkg.Examples }, ...declarationsOf(pkg)].flatMap(
    ({ Name, Examples = [] }) =>
      Examples.map((one) => html`<li><a href="#${exampleAnchor(Name, one)}">${Name}${exampleLabel(one)}</a></li>`),
  );
  return items.length > 0 && html`<ul class="columns">${items}</ul>`;
}

function fileList(context: PackageContext, files: PackageFacts["files"]): Html {
  const items = files.map(({ name, isSelected }) => {
    const note = !isSelected && html` class="other" title="Not built for this target"`;
    return html`<li${note}>${linked(context.resolve({ Package: context.path, File: name }), name)}</li>`;
  });
  return html`<ul class="columns">${items}</ul>`;
}
