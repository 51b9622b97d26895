// Comments and code.
import { type Content, type Html, html } from "../html.ts";
import type { Block, Comment, Span } from "../model.ts";
import type { Context } from "./layout.ts";

export function spans(context: Context, list: Span[] = []): Content {
  return list.map(({ Text, Class, Anchor, Link }) => {
    const address = Link && context.resolve(Link);
    const attributes = [Class && html` class="${Class}"`, Anchor && html` id="${Anchor}"`];
    if (address !== undefined) return html`<a href="${address}"${attributes}>${Text}</a>`;
    return Class || Anchor ? html`<span${attributes}>${Text}</span>` : Text;
  });
}

/** Headings get anchors only in the package's comment: other comments could repeat them. */
export function prose(context: Context, { Blocks }: Comment, isOverview = false): Content {
  const render = (block: Block): Html => {
    const [text, inner] = [spans(context, block.Spans), block.Blocks?.map(render)];
    switch (block.Kind) {
      case "paragraph":
        return html`<p>${text}</p>`;
      case "deprecated":
        return html`<p class="deprecation"><strong>Deprecated:</strong> ${text}</p>`;
      case "heading":
        return isOverview ? html`<h3 id="${block.Label}">${text}</h3>` : html`<h5>${text}</h5>`;
      case "code":
        return html`<pre>${text}</pre>`;
      case "list":
        return block.Blocks?.[0].Label ? html`<ol>${inner}</ol>` : html`<ul>${inner}</ul>`;
      case "item":
        return html`<li${block.Label && html` value="${block.Label}"`}>${inner}</li>`;
    }
  };
  return Blocks && html`<div class="prose">${Blocks.map(render)}</div>`;
}

export const deprecatedBadge = ({ Deprecated }: Comment) => Deprecated && html`<span class="badge">deprecated</span>`;
