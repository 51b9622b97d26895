// A source file, with an anchor on each line.
import { html } from "../html.ts";
import type { Span } from "../model.ts";
import { breadcrumbs, type Context, linked, type Page } from "./layout.ts";
import { spans } from "./text.ts";

function splitLines(content: Span[]): Span[][] {
  const lines: Span[][] = [[]];
  for (const span of content) {
    span.Text.split("\n").forEach((Text, index) => {
      if (index > 0) lines.push([]);
      if (Text !== "") lines[lines.length - 1].push({ ...span, Text });
    });
  }
  return lines.length > 1 && lines.at(-1)?.length === 0 ? lines.slice(0, -1) : lines;
}

export function sourcePage(context: Context, path: string, name: string, content: Span[], siblings: string[]): Page {
  // The style sheet draws the numbers, so that they are not copied with the code.
  const lines = splitLines(content).map((line, index) => {
    const id = `L${index + 1}`;
    return html`<span id="${id}"><a href="#${id}" tabindex="-1" aria-hidden="true"></a>${spans(context, line)}${"\n"}</span>`;
  });
  const files = siblings.map((File) => {
    const address = context.resolve({ Package: path, File });
    return html`<li><a href="${address}" aria-current="${String(File === name)}">${File}</a></li>`;
  });
  return {
    title: `${path}/${name}`,
    path,
    isWide: true,
    outline: html`<ul><li>${linked(context.resolve({ Package: path }), path)}<ul>${files}</ul></li></ul>`,
    body: html`${breadcrumbs(context, path, name)}<h1>${name}</h1><pre class="listing">${lines}</pre>`,
  };
}
