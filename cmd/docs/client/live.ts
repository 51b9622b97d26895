// What only a page from the server does.
import { revealTarget } from "./navigation.ts";
import { all, page, withQuery } from "./page.ts";

/** Only a visible page listens: a browser allows few connections to one server. */
export function reloadOnChange(): void {
  let changes: EventSource | undefined;
  const listen = () => {
    changes?.close();
    if (document.hidden) return;
    changes = new EventSource(page.addresses.asset("changes"));
    changes.addEventListener("message", ({ data }) => {
      if (data !== page.version) location.reload();
    });
  };
  document.addEventListener("visibilitychange", listen);
  listen();
}

/** Fills in the relations between types, if the page was sent before they were known. */
export async function completeRelations(): Promise<void> {
  const pending = all(".relations.pending");
  if (pending.length === 0) return;
  const response = await fetch(withQuery(location.pathname, { complete: "" })).catch(() => undefined);
  if (!response?.ok) return;
  const complete = new DOMParser().parseFromString(await response.text(), "text/html");
  const byType = new Map(all(".relations", complete).map((relations) => [relations.dataset.type, relations]));
  for (const placeholder of pending) placeholder.replaceWith(byType.get(placeholder.dataset.type) ?? "");
  if (document.getElementById(decodeURIComponent(location.hash.slice(1)))?.closest(".relations")) revealTarget();
}
