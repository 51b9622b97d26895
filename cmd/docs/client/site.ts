// The site's one script. Every page can be read without it.
import { enableExamples } from "./examples.ts";
import { completeRelations, reloadOnChange } from "./live.ts";
import { enableSwitches, followScrolling, revealTarget } from "./navigation.ts";
import { all, one, page, recall, remember } from "./page.ts";
import { enableSearch } from "./search.ts";

// This part runs before anything is drawn, so that the page does not flash.
const root = document.documentElement;
root.classList.add("scripted");
root.dataset.theme = recall("localStorage", "theme") ?? "";

function switchTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (root.dataset.theme || system) === "dark" ? "light" : "dark";
  root.dataset.theme = next;
  remember("localStorage", "theme", next === system ? undefined : next);
}

async function copy(button: HTMLElement): Promise<void> {
  await navigator.clipboard.writeText(button.dataset.text ?? "");
  button.textContent = "Copied";
  setTimeout(() => button.replaceChildren("Copy path"), 1500);
}

addEventListener("DOMContentLoaded", () => {
  one(".theme").addEventListener("click", switchTheme);
  for (const button of all(".copy")) {
    button.hidden = navigator.clipboard === undefined;
    button.addEventListener("click", () => copy(button));
  }
  enableSearch();
  enableExamples();
  enableSwitches();
  followScrolling();
  revealTarget();
  addEventListener("hashchange", revealTarget);
  if (!page.addresses.isExport) {
    reloadOnChange();
    completeRelations();
  }
});
