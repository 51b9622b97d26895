// Markup that is safe by construction: whatever goes into a template is escaped, unless it came out of one.

export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** False and undefined stand for nothing, so that a condition can go before `&&`. */
export type Content = Html | string | number | false | undefined | Content[];

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function markupOf(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (character) => entities[character]);
}

/** Attributes must be in quotes. A line break in the template itself counts as a space. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  let text = "";
  parts.forEach((part, index) => {
    text += (part.includes("\n") ? part.replace(/\n\s*/g, " ") : part) + markupOf(contents[index]);
  });
  return new Html(text);
}
