// The docs site in Chromium.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, skip, tsgo } from "../harness.ts";
import { type Server, shapes, shapesModule, startServer } from "./fixture.ts";

const test = suite("docs in a browser");
const module = shapesModule();

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((dir) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(dir, name)))
  .find(existsSync);

let browser: Browser;
let server: Server;

if (executablePath !== undefined) {
  test.before(async () => {
    const { chromium } = await import("playwright-core");
    const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map((one) => `--disable-${one}`);
    browser = await chromium.launch({ executablePath, args: [...quiet, "--no-first-run"] });
    server = await startServer(module);
  });
  test.after(() => Promise.all([browser.close(), server.stop()]).then(() => {}));
}

/** Runs a test in a new window. It fails if a script does, or if the page asks for anything from elsewhere. */
function browse(name: string, path: string, steps: (page: Page) => Promise<void>, options: BrowserContextOptions = {}) {
  if (executablePath === undefined) return skip(test, name, "no chromium on PATH");
  test(name, async () => {
    const page = await browser.newPage(options);
    const faults: string[] = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on(
      "request",
      (sent) => sent.url().startsWith(server.url) || sent.url().startsWith("file:") || faults.push(sent.url()),
    );
    try {
      await page.goto(server.url + path);
      await steps(page);
      assert.equal(faults, []);
    } finally {
      await page.close();
    }
  });
}

/** Waits until an element with this text is visible. */
const see = (page: Page, selector: string, hasText: string | RegExp = "") =>
  page.locator(selector, { hasText }).first().waitFor();

const follow = (page: Page, within: string, name: string) =>
  page.locator(within).getByRole("link", { name, exact: true }).first().click();

const articleOf = (id: string) => `article:has(> header [id="${id}"])`;

browse("a package reads from top to bottom", "/", async (page) => {
  await see(page, "dd", "Package shapes measures figures.");
  await see(page, "dt", "other.test/paint/v2");
  await follow(page, "main", "shapes");
  await page.waitForURL(`${server.url}/example/shapes`);
  await see(page, "#hdr-Units");
  assert.equal(await page.locator("h2").allInnerTexts(), [
    ...["Overview", "Index", "Examples", "Constants", "Functions", "Types"],
    ...["Source files", "Imports", "Directories"],
  ]);
  await see(page, `${articleOf("Draw")} .deprecation`, "Use a pencil.");
  await see(page, "dd", "Package round has circles.");
  await follow(page, ".index", "func (s *Square) Area() int");
  await see(page, ".outline [aria-current]", /Area|Square/);
  assert.is(await page.locator(":target").getAttribute("id"), "Square.Area");
});

browse("names lead to their definitions, and declarations to their source", "/example/shapes", async (page) => {
  for (const [id, name, address] of [
    ["Draw", "Writer", "/io#Writer"],
    ["Draw", "error", "/builtin#error"],
    ["Square", "Colour", "/other.test/paint/v2#Colour"],
    ["Draw", "Shape", "/example/shapes#Shape"],
  ]) {
    await follow(page, `${articleOf(id)} > .code`, name);
    await page.waitForURL(server.url + address);
    await see(page, ":target", name);
    await page.goBack();
  }
  await follow(page, articleOf("NewSquare"), "shapes.go:32");
  await see(page, "#L32:target", "func NewSquare(side int)");
  await see(page, "#L32 .keyword", "func");
  await follow(page, "#L32", "Square");
  await see(page, ":target", "type Square struct");
});

browse("types show their interfaces, implementations and promoted methods", "/example/shapes", async (page) => {
  for (const title of ["Promoted methods", "Implements"])
    await page.locator("[data-type=Square]").getByText(title).click();
  await see(page, '[id="Square.WriteString"]', "(s string) (n int, err error) from bytes.Buffer");
  await follow(page, "[data-type=Square] .types", "io.Writer");
  await page.locator("[data-type=Writer]").getByText("Implemented by").click();
  await see(page, "[data-type=Writer] li", "*shapes.Square");
});

browse("search works from the keyboard", "/sort", async (page) => {
  for (const [query, first] of [
    ["newsq", "NewSquare"],
    ["square.area", "Square.Area"],
    ["encoding/json", "encoding/json"],
    ["read a file", "ReadFile"],
    ["furlongs", "example/shapes"],
  ]) {
    await page.keyboard.press("Control+k");
    await page.keyboard.type(query);
    await see(page, "[aria-selected=true] b", new RegExp(`^${first}$`));
  }
  await page.keyboard.press("Escape");
  await page.keyboard.press("/");
  await page.keyboard.insertText("shapes area");
  await see(page, "[aria-selected=true] b", "Shape.Area");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${server.url}/example/shapes#Square.Area`);
});

browse("an example runs, as written and as edited", "/example/shapes#example-NewSquare", async (page) => {
  const editor = page.locator("textarea");
  await page.getByRole("button", { name: "Run" }).click();
  await see(page, "[data-state=done] pre", /^9\n$/);
  await editor.fill((await editor.inputValue()).replace("(3)", "(12)"));
  await editor.press("Control+Enter");
  await see(page, "[data-state=done] pre", /^144\n$/);
  await editor.fill("package main\n\nfunc main() { missing() }\n");
  await editor.press("Control+Enter");
  await see(page, "[data-state=failed] pre", /^main\.go:3:15: undefined: missing/);
  await page.getByRole("button", { name: "Reset" }).click();
  assert.match(await editor.inputValue(), "NewSquare(3)");
});

browse("an example of std runs", "/sort#example-Search", async (page) => {
  const expected = await page.locator("#example-Search .output pre").innerText();
  await page.locator("#example-Search .run").click();
  assert.is(await page.locator("[data-state=done] pre").innerText(), expected);
});

browse("the switches change the page, and stay set", "/example/shapes", async (page) => {
  assert.is(await page.locator("#secret").count(), 0);
  await page.getByRole("switch").click();
  await see(page, "#secret");
  await page.locator(".menu summary").click();
  await follow(page, ".menu", "windows/arm64");
  await see(page, "#Handle");
  await follow(page, `${articleOf("Draw")} > .code`, "Writer");
  await see(page, "footer", "windows/arm64");
  await see(page, "[role=switch][aria-checked=true]");
});

browse(
  "it follows the system into the dark, and can be switched back",
  "/sort",
  async (page) => {
    const brightness = async () =>
      Number(/\d+/.exec(await page.evaluate("getComputedStyle(document.body).backgroundColor"))?.[0]);
    assert.ok((await brightness()) < 50);
    await page.locator(".theme").click();
    await page.reload();
    assert.ok((await brightness()) > 200);
  },
  { colorScheme: "dark" },
);

browse(
  "nothing is wider than a phone",
  "/",
  async (page) => {
    for (const path of ["/", "/example/shapes#example-NewSquare", "/reflect", "/-/src/example/shapes/shapes.go"]) {
      await page.goto(server.url + path);
      assert.is(await page.evaluate("document.documentElement.scrollWidth"), 360, path);
    }
    await page.getByRole("combobox").fill("NewSquare");
    await page.getByRole("option").first().tap();
    await see(page, "#NewSquare:target");
    const [bar, target] = await Promise.all([".bar", ":target"].map((one) => page.locator(one).boundingBox()));
    assert.ok(bar && target && target.y >= bar.height, "the bar does not cover the target");
  },
  { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true },
);

browse(
  "it can be read and searched without JavaScript",
  "/example/shapes?GOOS=darwin&GOARCH=arm64",
  async (page) => {
    await page.locator(".example summary").click();
    await see(page, ".example .output", "9");
    assert.not(await page.locator(".run").isVisible());
    await page.locator("[data-type=Shape] a").click();
    await see(page, "[data-type=Shape]", "Implemented by");
    await page.getByRole("combobox").fill("quadrilateral");
    await page.keyboard.press("Enter");
    await see(page, "main .hits b", "Square");
  },
  { javaScriptEnabled: false },
);

browse("an export can be read and searched as plain files", "/", async (page) => {
  const out = join(folderWith(), "my site");
  assert.is(tsgo(module, ["doc", "-export", out, "./...", "io"]).stderr, "");
  await page.goto(pathToFileURL(join(out, "index.html")).href);
  await page.getByRole("combobox").fill("draw");
  await page.keyboard.press("Enter");
  await follow(page, `${articleOf("Draw")} > .code`, "Writer");
  await see(page, "[data-type=Writer]", "Implemented by");
  assert.is(await page.locator(".run").count(), 0);
});

browse("a saved file reloads the page", "/example/shapes", async (page) => {
  writeFileSync(join(module, "shapes/shapes.go"), shapes.replace("furlongs", "cubits"));
  await see(page, "p", "Lengths are in cubits.");
  mkdirSync(join(module, "shapes/flat"));
  for (const text of ["is new", "has changed"]) {
    writeFileSync(join(module, "shapes/flat/flat.go"), `// Package flat ${text}.\npackage flat\n`);
    await see(page, "dd", `Package flat ${text}.`);
  }
  const goMod = readFileSync(join(module, "go.mod"));
  writeFileSync(join(module, "go.mod"), "nonsense\n");
  await see(page, ".message", "go.mod");
  writeFileSync(join(module, "go.mod"), goMod);
  await see(page, "p", "Lengths are in cubits.");
});

test.run();
