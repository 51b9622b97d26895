// What the page says about itself, and small tools for its elements.
import { Addresses } from "../addresses.ts";

const { root = "/", query = "", package: path = "", version = "", token = "" } = document.documentElement.dataset;

export const page = { addresses: new Addresses(root, query), path, version, token };

export function all<T extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): T[] {
  return [...within.querySelectorAll<T>(selector)];
}

export function one<T extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): T {
  const found = within.querySelector<T>(selector);
  if (found === null) throw new Error(`the page has no ${selector}`);
  return found;
}

/** Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Returns an address of the server with the reader's switches and more parameters. */
export function withQuery(address: string, parameters: Record<string, string>): string {
  return `${address}?${new URLSearchParams([...new URLSearchParams(query), ...Object.entries(parameters)])}`;
}

/** A browser may forbid storage; then nothing is remembered. */
export function remember(kind: "localStorage" | "sessionStorage", key: string, value?: string): void {
  try {
    if (value === undefined) window[kind].removeItem(key);
    else window[kind].setItem(key, value);
  } catch {}
}

export function recall(kind: "localStorage" | "sessionStorage", key: string): string | undefined {
  try {
    return window[kind].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}
