// Search as you type.
import { type Entry, type Hit, SearchIndex } from "../search.ts";
import { all, element, one, page, withQuery } from "./page.ts";

declare global {
  /** Set by an export's index.js. */
  var searchEntries: Entry[];
}

let index: Promise<SearchIndex> | undefined;

function loadIndex(): Promise<SearchIndex> {
  return new Promise((done, fail) => {
    const onload = () => done(new SearchIndex(searchEntries));
    document.head.append(element("script", { src: page.addresses.asset("index.js"), onload, onerror: fail }));
  });
}

async function find(query: string): Promise<Hit[]> {
  if (!page.addresses.isExport) {
    const response = await fetch(withQuery(page.addresses.asset("search.json"), { q: query, near: page.path }));
    return (await response.json()) as Hit[];
  }
  index ??= loadIndex();
  return (await index).search(query, 20, page.path);
}

function draw(hit: Hit, number: number): HTMLElement {
  const link = element(
    "a",
    { href: page.addresses.page(hit.package, hit.name), tabIndex: -1 },
    element("small", {}, hit.kind),
    element("b", { className: hit.deprecated ? "retired" : "" }, hit.name || hit.package),
    element("i", {}, hit.name && hit.package),
    element("span", {}, hit.synopsis),
  );
  return element("li", { id: `-hit-${number}`, role: "option" }, link);
}

export function enableSearch(): void {
  const form = one<HTMLFormElement>(".search");
  const [input, list] = [one<HTMLInputElement>("input", form), one("ul", form)];
  let chosen = 0;
  let searching = Promise.resolve();

  const show = (isShown: boolean) => {
    list.hidden = !isShown;
    input.ariaExpanded = String(isShown);
  };
  const choose = (number: number) => {
    const options = all("[role=option]", list);
    chosen = (number + options.length) % options.length;
    for (const [at, option] of options.entries()) option.ariaSelected = String(at === chosen);
    options[chosen]?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", options[chosen]?.id ?? "");
  };
  const note = (text: string) => list.replaceChildren(element("li", { className: "note" }, text));
  const search = async () => {
    const query = input.value;
    if (query.trim() === "") note("Searching…");
    show(query.trim() !== "");
    const hits = await find(query).catch(() => undefined); // with no query, this readies the index
    if (query !== input.value || query.trim() === "") return;
    if (hits?.length) list.replaceChildren(...hits.map(draw));
    else note(hits ? "Nothing matches." : "The search did not answer.");
    choose(0);
  };

  for (const event of ["input", "focus"]) {
    input.addEventListener(event, () => {
      searching = search();
    });
  }
  input.addEventListener("blur", () => show(false));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // the input keeps the focus until the click
  list.addEventListener("click", () => input.blur());
  input.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown") choose(chosen + 1);
    else if (event.key === "ArrowUp") choose(chosen - 1);
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await searching;
    if (!list.hidden) all("a", list)[chosen]?.click();
  });
  addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    const hasModifier = event.ctrlKey || event.metaKey;
    if (hasModifier ? event.key !== "k" : event.key !== "/" || isTyping) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
