// Keeping the reader's place.
import { all, one } from "./page.ts";

const targetOf = (hash: string) => document.getElementById(decodeURIComponent(hash.slice(1)));

/** Opens what the address points at. For a member that has no anchor, its type will do. */
export function revealTarget(): void {
  const exact = targetOf(location.hash);
  const target = exact ?? targetOf(location.hash.split(".")[0]);
  const closed = target?.closest<HTMLDetailsElement>("details:not([open])");
  if (closed) closed.open = true;
  if (closed || target !== exact) target?.scrollIntoView();
}

export function enableSwitches(): void {
  for (const link of all<HTMLAnchorElement>(".switches a")) {
    link.addEventListener("click", () => {
      link.hash = location.hash;
    });
  }
  for (const menu of all<HTMLDetailsElement>(".menu")) {
    addEventListener("click", ({ target }) => {
      if (!(target instanceof Node && menu.contains(target))) menu.open = false;
    });
    menu.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") menu.open = false;
    });
  }
}

/** Marks the outline's entry for what is at the top of the window. */
export function followScrolling(): void {
  const outline = one(".outline");
  const entries = all<HTMLAnchorElement>('a[href^="#"]', outline).map((link) => ({
    link,
    target: targetOf(link.hash),
  }));
  let current: HTMLElement | undefined;
  const update = () => {
    const line = one(".bar").offsetHeight + 48;
    const passed = entries.findLast(({ target }) => target !== null && target.getBoundingClientRect().top < line);
    const link = (passed ?? entries.at(0))?.link;
    if (link === undefined || link === current) return;
    current?.removeAttribute("aria-current");
    link.setAttribute("aria-current", "true");
    current = link;
    const offset = link.offsetTop - outline.scrollTop;
    if (offset < 40 || offset > outline.clientHeight - 80)
      outline.scrollTop = link.offsetTop - outline.clientHeight / 3;
  };
  addEventListener("scroll", update, { passive: true });
  update();
}
