// Editing and running examples. A transparent text area lies over the coloured code.
import { all, element, one, page, recall, remember } from "./page.ts";

const keywords =
  "break|case|chan|const|continue|default|defer|else|fallthrough|for|func|go|goto|if|import|interface|map|package|" +
  "range|return|select|struct|switch|type|var";

/** Each group is named for its class. */
const tokens = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[\s\S]*?\*\/)/.source,
    /(?<string>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`)/.source,
    /(?<number>\b\d[\w.]*)/.source,
    `(?<keyword>\\b(?:${keywords})\\b)`,
    /\w+|[\s\S]/.source,
  ].join("|"),
  "g",
);

function colour(code: string): (Node | string)[] {
  return [...code.matchAll(tokens)].map(({ 0: text, groups = {} }) => {
    const className = Object.keys(groups).find((name) => groups[name] !== undefined);
    return className === undefined ? text : element("span", { className }, text);
  });
}

async function execute(source: string): Promise<{ output: string; failure?: string }> {
  const address = `${page.addresses.asset("run")}?${new URLSearchParams({ package: page.path })}`;
  try {
    const response = await fetch(address, { method: "POST", headers: { "X-Tsgo-Token": page.token }, body: source });
    return response.ok ? await response.json() : { output: await response.text(), failure: "refused" };
  } catch {
    return { output: "", failure: "the server did not answer" };
  }
}

function enable(example: HTMLElement): void {
  const [code, output] = [one(".editor pre", example), one(".output", example)];
  const [runButton, resetButton] = [one<HTMLButtonElement>(".run", example), one(".reset", example)];
  const original = code.textContent ?? "";
  const key = `${page.path}#${example.id}`; // an edit outlives the reload that a saved file causes
  const value = recall("sessionStorage", key) ?? original;
  const editor = element("textarea", { value, spellcheck: false, autocapitalize: "off", wrap: "off", rows: 1 });
  editor.ariaLabel = "The example's code. Escape leaves it.";
  code.ariaHidden = "true";
  code.after(editor);

  const redraw = () => {
    code.replaceChildren(...colour(`${editor.value}\n`));
    resetButton.hidden = editor.value === original;
    remember("sessionStorage", key, resetButton.hidden ? undefined : editor.value);
  };
  const report = (state: string, title: string, text: string) => {
    output.hidden = false;
    output.dataset.state = state;
    one("b", output).textContent = title;
    one("pre", output).textContent = text;
  };
  const run = async () => {
    if (runButton.disabled) return;
    runButton.disabled = true;
    report("running", "Running…", "");
    const { output: text, failure } = await execute(editor.value);
    report(failure ? "failed" : "done", failure ? `Failed: ${failure}` : "Output of this run", text);
    runButton.disabled = false;
  };

  editor.addEventListener("input", redraw);
  editor.addEventListener("keydown", (event) => {
    const indent = /(?<=^|\n)\t*(?=[^\n]*$)/.exec(editor.value.slice(0, editor.selectionStart))?.[0];
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
    else if (event.key === "Escape") runButton.focus();
    // Unlike setting the value, execCommand can be undone.
    else if (event.key === "Enter" && !event.isComposing) document.execCommand("insertText", false, `\n${indent}`);
    else if (event.key === "Tab" && !event.shiftKey) document.execCommand("insertText", false, "\t");
    else return;
    event.preventDefault();
  });
  runButton.addEventListener("click", run);
  resetButton.addEventListener("click", () => {
    editor.value = original;
    redraw();
  });
  if (value !== original) redraw();
}

export function enableExamples(): void {
  for (const example of all(".example.runnable")) enable(example);
}
