// tsgo tool pprof, nm and objdump, and -gcflags=-S, on a program with a known hot line and allocation site.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { paths, root } from "../../chain/paths.ts";
import { send } from "../docs/fixture.ts";
import { execute, hasReference, isolated, moduleWith, skip, tsgo } from "../harness.ts";

const test = suite("profiling");
const source = readFileSync(join(root, "test/testdata/profiled/main.go"), "utf8");
const folder = moduleWith({ "main.go": source });

function succeed(words: string[], env: NodeJS.ProcessEnv = {}, cwd = folder): string {
  const { status, stdout, stderr } = tsgo(cwd, words, env);
  assert.is(status, 0, stderr);
  return stdout;
}

function refuse(words: string[], message: RegExp): void {
  const { status, stdout, stderr } = tsgo(folder, ["tool", ...words]);
  assert.ok(status !== 0 && stdout === "");
  assert.match(stderr, message);
}

/** Starts pprof without blocking this process, which may be its server. */
function start(words: string[]) {
  const child = spawn(process.execPath, [paths.driver, "tool", "pprof", ...words], { cwd: folder });
  process.on("exit", () => child.kill());
  return child;
}

test.before(() => {
  succeed(["build", "-o", "app", "."]);
  assert.is(execute([join(folder, "app")], folder).status, 0);
});

function checkReports(cwd: string): void {
  const pprof = (...words: string[]) => succeed(["tool", "pprof", ...words], {}, cwd);
  assert.match(pprof("-top", "cpu.prof"), /cum%\n.* main\.(mix \(inline\)|hot)\n/);
  assert.match(pprof("-cum", "cpu.prof"), / (9\d\.\d+|100)% {2}main\.main\n/);
  assert.match(
    pprof("-sample_index=alloc_space", "-nodecount=1", "heap.prof"),
    /cum%\n +\d+(\.\d+)?MB .* main\.hoard\n$/,
  );
  assert.match(pprof("-list", "hot$", "cpu.prof"), /\dm?s +20:.*the hot line/);
  assert.match(pprof("-list", "hoard", "heap.prof"), /MB +28:.*the allocation site/);
  assert.match(pprof("-disasm", "hoard", "app", "heap.prof"), /MB +[0-9a-f]+: CALL /);
  assert.match(pprof("-disasm", "main.hot", "cpu.prof"), /\dm?s +[0-9a-f]+: [A-Z]/);
}

test("the reports show the known causes", () => checkReports(folder));

if (hasReference) {
  test("they do for the reference's profiles and executable too", () => {
    const other = moduleWith({ "main.go": source });
    assert.is(execute(["go", "build", "-o", "app", "."], other, isolated).stderr, "");
    assert.is(execute([join(other, "app")], other).status, 0);
    checkReports(other);
    refuse(["pprof", "-disasm", "hot", join(other, "app"), "cpu.prof"], /app does not match the profile/);
  });
} else skip(test, "the reference's profiles", "no go on PATH");

test("bad input is refused", () => {
  writeFileSync(join(folder, "short.prof"), readFileSync(join(folder, "cpu.prof")).subarray(0, 50));
  refuse(["pprof", "short.prof"], /short\.prof: offset 50: the profile is cut short/);
  refuse(["pprof", "main.go"], /main\.go: offset \d+: not a whole profile/);
  refuse(["pprof", "-list", "absent", "cpu.prof"], /no function with samples matches absent/);
  refuse(["pprof", "-sample_index=heat", "cpu.prof"], /it has samples, cpu/);
  refuse(["nm", "main.go"], /main\.go: not an ELF, Mach-O or PE executable/);
  writeFileSync(join(folder, "half"), readFileSync(join(folder, "app")).subarray(0, 5000));
  refuse(["objdump", "half"], /half: the executable is cut short or damaged/);
  succeed(["build", "-gcflags=-N -l", "-o", "changed", "."]);
  refuse(["pprof", "changed", "cpu.prof"], /changed does not match the profile, which has \S+ \(\w+\.go:\d+\) at 0x/);
});

test("a profile is fetched from a URL", async () => {
  const server = createServer(({ url }, response) => {
    if (url === "/profile?seconds=2") response.end(readFileSync(join(folder, "cpu.prof")));
    else response.writeHead(404).end("Unknown profile\n");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  try {
    assert.match((await start(["-seconds", "2", `${site}/profile`]).stdout.toArray()).join(""), "main.hot");
    assert.match((await start([`${site}/other`]).stderr.toArray()).join(""), "status 404: Unknown profile");
  } finally {
    server.close();
  }
});

for (const target of ["linux/amd64", "linux/arm64", "linux/riscv64", "darwin/arm64", "windows/amd64"]) {
  test(`nm, objdump and -S understand ${target}`, () => {
    const [GOOS, GOARCH] = target.split("/");
    const { stderr: listing } = tsgo(folder, ["build", "-gcflags=-S", "-o", "cross", "."], { GOOS, GOARCH });
    assert.match(listing, /^main\.hot STEXT size=\d+.*(\n\t0x.*)*main\.go:15\)\t\w*DIV/m);
    assert.match(listing, /CALL\t.*main\.hoard\(SB\)/);
    assert.match(succeed(["tool", "nm", "cross"]), /T main\.hot\n[\s\S]*D main\.sum\n/);

    succeed(["build", "-ldflags=-s", "-o", "cross", "."], { GOOS, GOARCH });
    if (GOOS !== "darwin") refuse(["nm", "cross"], /no symbols/); // there, the imports remain
    const code = succeed(["tool", "objdump", "cross"]);
    assert.match(code, /^TEXT main\.hot\(SB\) .*main\.go(\n .*)*main\.go:15 .*DIV/m);
    assert.match(code, /main\.go:42 .*CALL .*main\.hot\(SB\)/);
    assert.equal(code.match(/^ +\S+\.go:.*\t\?$/gm)?.slice(0, 10), undefined, "all that the compiler emits is known");
  });
}

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((dir) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(dir, name)))
  .find(existsSync);

/** Opens a page in a dark window. It fails if a script does, or if the page asks for anything else. */
async function browse(url: string, steps: (page: Page) => Promise<void>): Promise<void> {
  const { chromium } = await import("playwright-core");
  const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map((one) => `--disable-${one}`);
  const browser = await chromium.launch({ executablePath, args: [...quiet, "--no-first-run"] });
  try {
    const page = await browser.newPage({ colorScheme: "dark" });
    const faults: string[] = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (sent) => sent.url() === url || faults.push(sent.url()));
    await page.goto(url);
    await steps(page);
    assert.equal(faults, []);
  } finally {
    await browser.close();
  }
}

if (executablePath !== undefined) {
  test("the served flame graph zooms, searches and changes its theme", async () => {
    const child = start(["-http=:0", "cpu.prof"]);
    try {
      const [line] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
      const [url = "", port] = /http:.*:(\d+)\//.exec(String(line)) ?? [];
      const server = { url, port: Number(port), stop: async () => {} };
      assert.is((await send(server, "/", { host: "elsewhere.test" })).status, 403);
      await browse(url, async (page) => {
        await page.getByRole("button", { name: "main.hot", exact: true }).click();
        assert.equal((await page.locator(".caller").allInnerTexts()).at(-1), "main.main");
        assert.match(await page.locator("footer").innerText(), /^main\.hot: [\d.]+m?s \(/);
        await page.keyboard.press("Escape");
        assert.is(await page.locator(".caller").count(), 0);
        await page.keyboard.press("/");
        await page.keyboard.type("main.(hot|mix)");
        assert.equal(await page.locator(".match").allInnerTexts(), ["main.hot", "main.mix"]);
        assert.match(await page.locator("output").innerText(), /^Matched [\d.]+m?s/);
        await page.getByRole("combobox").selectOption("samples");
        assert.match(await page.locator("output").innerText(), /^Matched \d+ \(/);
        const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
        assert.is(await background(), "rgb(22, 24, 29)");
        await page.getByRole("button", { name: "Light or dark" }).click();
        assert.is(await background(), "rgb(255, 255, 255)");
      });
    } finally {
      child.kill();
    }
  });

  test("the flame graph works as a file, and names stay text", async () => {
    const name = "</script><b id=x>&amp;";
    const profile = gunzipSync(readFileSync(join(folder, "heap.prof"))).toString("latin1");
    const field = (text: string) => `\x32${String.fromCharCode(text.length)}${text}`;
    writeFileSync(join(folder, "odd.prof"), profile.replace(field("main.hoard"), field(name)), "latin1");
    succeed(["tool", "pprof", "-html", "-o", "flame graph.html", "odd.prof"]);
    await browse(pathToFileURL(join(folder, "flame graph.html")).href, async (page) => {
      await page.getByRole("button", { name, exact: true }).click();
      assert.is(await page.locator("b").count(), 0);
    });
  });
} else skip(test, "the flame graph in a browser", "no chromium on PATH");

test("a slow reader gets all of a long listing", () => {
  const command = [process.execPath, paths.driver, "build", "-gcflags=-S", "strconv", "regexp/syntax"];
  const lines = (script: string) => execute(["sh", "-c", script, "sh", ...command], folder, isolated).stdout.trim();
  assert.is(lines('"$@" 2>&1 | (sleep 1; wc -l)'), lines('"$@" > listing 2>&1; wc -l < listing'));
});

test.run();
