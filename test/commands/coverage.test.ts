// `tsgo test -cover` and `tsgo tool cover`, from the outside.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, hasReference, isolated, moduleWith, skip, tsgo } from "../harness.ts";

const test = suite("coverage");

const signSource = `package sign

import _ "embed"

//go:embed data/word.txt
var word string

func Of(n int) string {
	if n < 0 {
		return "</pre><script>document.title = 'é &amp;'</script>"
	}
	return word
}
`;

const sample = moduleWith({
  "sign/sign.go": signSource,
  "sign/data/word.txt": "plus",
  "sign/sign_test.go": `package sign
import "testing"
func TestOf(t *testing.T) { t.Log(Of(1), Of(2), testing.CoverMode(), int(100*testing.Coverage())) }`,
  "idle/idle.go": "package idle\n\nfunc Idle() { println() }\n",
});

const run = (...words: string[]) => tsgo(sample, words);
const withoutTimes = (text: string) => text.replace(/\d+\.\d+s/g, "T");

const profile = `mode: count
example/idle/idle.go:3.13,3.26 1 0
example/sign/sign.go:8.23,9.11 1 2
example/sign/sign.go:9.11,11.3 1 0
example/sign/sign.go:12.2,12.13 1 2
`;
writeFileSync(join(sample, "known.out"), profile);

const functions = `example/idle/idle.go:3:\tIdle\t\t0.0%
example/sign/sign.go:8:\tOf\t\t66.7%
total:\t\t\t(statements)\t50.0%
`;

test("reports each package, and writes one profile", () => {
  assert.is(
    withoutTimes(run("test", "-covermode=count", "-coverprofile=c.out", "./...").stdout),
    "\texample/idle\t\tcoverage: 0.0% of statements\nok  \texample/sign\tT\tcoverage: 66.7% of statements\n",
  );
  assert.is(readFileSync(join(sample, "c.out"), "utf8"), profile);
});

test("-coverpkg counts packages that a binary does not contain, and tests can ask how far they are", () => {
  const { stdout } = run("test", "-v", "-covermode=atomic", "-coverpkg=./...", "./...");
  assert.match(stdout, "sign_test.go:3: plus plus atomic 50\n");
  assert.match(stdout, "PASS\ncoverage: 50.0% of statements in ./...\n");
});

test("a result with coverage is cached", () => {
  run("test", "-cover", "./sign");
  assert.is(run("test", "-cover", "./sign").stdout, "ok  \texample/sign\t(cached)\tcoverage: 66.7% of statements\n");
});

test("errors and tracebacks name the user's source", () => {
  const broken = moduleWith({
    "a/a.go": "package a\n\nfunc A() { missing() }\n",
    "a/a_test.go": "package a\n",
    "b/b.go": 'package b\n\nfunc init() {\n\tif true {\n\t\tpanic("here")\n\t}\n}\n',
    "b/b_test.go": "package b\n",
  });
  const { stdout, stderr } = tsgo(broken, ["test", "-cover", "./..."]);
  assert.match(stderr, /^a.a\.go:3:12: undefined: missing/m);
  assert.match(stdout, `${join(broken, "b", "b.go")}:5`);
});

test("refuses bad flags and bad profiles", () => {
  assert.match(run("test", "-covermode=often").stderr, "want set, count or atomic");
  assert.match(run("test", "-coverprofile=no/such/c.out", "./sign").stderr, "its folder does not exist");
  assert.is(run("tool", "cover").status, 2);
  for (const [text, message] of [
    [profile.slice(0, -4), "bad.out:5: at offset 117: the profile is truncated"],
    ["GIF89a", "bad.out:1: at offset 0: not a coverage profile"],
    ["mode: set\nexample/gone/x.go:1.1,1.2 1 1\n", 'cannot find the source of "example/gone/x.go"'],
    ["mode: set\nexample/idle/idle.go:1.1,9.2 1 1\n", "has changed since the profile was written"],
  ]) {
    writeFileSync(join(sample, "bad.out"), text);
    const { status, stderr } = run("tool", "cover", "-html=bad.out", "-o", "bad.html");
    assert.match(stderr, message);
    assert.is(status, 1);
    assert.not.ok(existsSync(join(sample, "bad.html")));
  }
});

test("-func lists functions", () => assert.is(run("tool", "cover", "-func", "known.out").stdout, functions));

const program = moduleWith({
  "half/half.go": "package half\n\nfunc Of(n int) int {\n\tif n > 1 {\n\t\treturn n / 2\n\t}\n\treturn 0\n}\n",
  "main.go": `package main
import ("example/half"; "os"; "runtime/coverage")
func main() {
  half.Of(len(os.Args))
  if len(os.Args) > 2 { println(coverage.WriteCountersDir("data") == nil, coverage.ClearCounters() == nil) }
  os.Exit(len(os.Args) - 1)
}`,
  "data/.keep": "",
});

test("a program built with -cover writes its counts, and covdata adds up the runs", () => {
  const inProgram = (...words: string[]) => tsgo(program, words);
  const app = (...words: string[]) => execute([join(program, "app"), ...words], program, { GOCOVERDIR: "data" });
  assert.is(inProgram("build", "-covermode=atomic", "-coverpkg=./half", "-o", "app").stderr, "");
  assert.match(inProgram("tool", "covdata", "percent", "-i=data").stderr, "no coverage data in data");
  assert.equal(app(), { status: 0, stdout: "", stderr: "" });
  const percent = inProgram("tool", "covdata", "percent", "-i=data").stdout;
  assert.is(percent, "\texample/half\t\tcoverage: 66.7% of statements\n");
  assert.is(app("a").status, 1);
  assert.is(app("a", "b").stderr, "true true\n");
  inProgram("tool", "covdata", "textfmt", "-i=data", "-o=c.out");
  const blocks = ["3.20,4.11 1 3", "4.11,6.3 1 2", "7.2,7.10 1 1"].map((block) => `example/half/half.go:${block}\n`);
  assert.is(readFileSync(join(program, "c.out"), "utf8"), `mode: atomic\n${blocks.join("")}`);

  writeFileSync(join(program, "data", "covcounters.foreign"), "\0cwm");
  assert.match(inProgram("tool", "covdata", "percent", "-i=data").stderr, "at offset 0: not tsgo's coverage data");
  assert.match(tsgo(program, ["run", "-cover", "."], { GOCOVERDIR: "" }).stderr, "warning: GOCOVERDIR not set");
});

if (hasReference) {
  test("the reference reads the same profile the same way", () => {
    assert.is(execute(["go", "tool", "cover", "-func=known.out"], sample, isolated).stdout, functions);
  });
} else skip(test, "the reference reads our profile", "no go on PATH");

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((dir) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(dir, name)))
  .find(existsSync);

if (executablePath !== undefined) {
  test("the page shows one file at a time, as text, and loads nothing", async () => {
    assert.is(run("tool", "cover", "-html=known.out", "-o", "c.html").stderr, "");
    const { chromium } = await import("playwright-core");
    const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map((one) => `--disable-${one}`);
    const browser = await chromium.launch({ executablePath, args: [...quiet, "--no-first-run"] });
    try {
      const [page, address] = [await browser.newPage(), pathToFileURL(join(sample, "c.html")).href];
      const requests: string[] = [];
      page.setDefaultTimeout(120_000);
      page.on("request", (sent) => requests.push(sent.url()));
      await page.goto(address);
      assert.equal(await page.locator("h2:visible").allTextContents(), ["example/idle/idle.go"]);
      await page.getByRole("link", { name: "example/sign/sign.go" }).click();
      await page.locator("#file1").waitFor();
      assert.equal(await page.locator(".source:visible").allTextContents(), [signSource]);
      assert.match(await page.locator("#file1 .missed").innerText(), "<script>");
      assert.is(await page.locator('#file1 .ran[title="2"]').count(), 2);
      assert.is(await page.title(), "Coverage");
      assert.equal(requests, [address]);
    } finally {
      await browser.close();
    }
  });
} else skip(test, "the page in a browser", "no chromium on PATH");

test.run();
