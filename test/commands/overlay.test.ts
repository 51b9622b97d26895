// -overlay, and the other flags that editors and loaders pass.
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, moduleWith, tsgo } from "../harness.ts";

const test = suite("overlay");

/** Returns the flag for an overlay with these contents. A null hides the file. */
function overlayFlag(files: Record<string, string | null>): string {
  const folder = folderWith();
  const entries = Object.entries(files).map(([name, content], i) => {
    if (content !== null) writeFileSync(join(folder, `${i}`), content);
    return [name, content === null ? "" : join(folder, `${i}`)];
  });
  writeFileSync(join(folder, "overlay.json"), JSON.stringify({ Replace: Object.fromEntries(entries) }));
  return `-overlay=${join(folder, "overlay.json")}`;
}

const printing = (expression: string, imports = "") =>
  `package main\n${imports}\nfunc main() { println(${expression}) }\n`;

test("a build sees replaced, added and hidden files, and the next one does not", () => {
  const folder = moduleWith({ "main.go": printing("word"), "word.go": 'package main\nconst word = "disk"\n' });
  const flag = overlayFlag({
    "main.go": printing("word, fresh.Text", 'import "example/new/fresh"'),
    "word.go": null,
    "other.go": 'package main\nconst word = "overlay"\n',
    "new/fresh/f.go": 'package fresh\nimport _ "embed"\n//go:embed data/*.txt\nvar Text string\n',
    "new/fresh/data/a.txt": "embedded",
  });
  assert.is(tsgo(folder, ["run", "."]).stderr, "disk\n");
  assert.is(tsgo(folder, ["run", flag, "."]).stderr, "overlay embedded\n");
  assert.is(tsgo(folder, ["run", "."]).stderr, "disk\n");
  assert.is(
    tsgo(folder, ["list", flag, "-f", "{{.ImportPath}} {{.GoFiles}}", "./..."]).stdout,
    "example [main.go other.go]\nexample/new/fresh [f.go]\n",
  );
});

test("a file of std can be added to", () => {
  const folder = moduleWith({ "main.go": printing("list.Extra", 'import "container/list"') });
  const dir = tsgo(folder, ["list", "-f", "{{.Dir}}", "container/list"]).stdout.trim();
  const flag = overlayFlag({ [join(dir, "extra.go")]: "package list\nconst Extra = 7\n" });
  assert.is(tsgo(folder, ["run", flag, "."]).stderr, "7\n");
});

test("errors, vet, tests and coverage go by the overlay, under the file's own name", () => {
  const folder = moduleWith({ "a.go": "package a\n" });
  const broken = overlayFlag({ "a.go": "package a\n\nvar _ = missing\n" });
  assert.is(tsgo(folder, ["build", broken]).stderr, "# example\n./a.go:3:9: undefined: missing\n");
  const suspect = overlayFlag({ "a.go": 'package a\nimport "fmt"\nvar _ = fmt.Sprintf("%d", "s")\n' });
  assert.match(tsgo(folder, ["vet", suspect]).stderr, /a\.go:3:\d+: fmt\.Sprintf format %d/);
  const tested = overlayFlag({
    "a.go": "package a\nfunc F() int { return 1 }\nfunc G() int { return 2 }\n",
    "a_test.go": 'package a\nimport "testing"\nfunc TestF(t *testing.T) { F() }\n',
  });
  assert.match(tsgo(folder, ["test", "-cover", tested, "."]).stdout, /^ok.*coverage: 50\.0%/);
});

test("go.mod is read from the overlay, and then never written", () => {
  const folder = moduleWith({ "a.go": "package a\n" });
  const flag = overlayFlag({ "go.mod": "module renamed\ngo 1.26\n" });
  assert.is(tsgo(folder, ["list", flag]).stdout, "renamed\n");
  const refused = tsgo(folder, ["mod", "edit", flag, "-go=1.25"]);
  assert.equal([refused.status, /part of the overlay/.test(refused.stderr)], [1, true]);
  assert.is(readFileSync(join(folder, "go.mod"), "utf8"), "module example\n\ngo 1.26\n");
});

test("a bad overlay is refused with its cause", () => {
  const cache = folderWith();
  const cases: [string, RegExp][] = [
    ["{", /it is not JSON/],
    ['{"Replace": []}', /an object is missing/],
    ['{"Replace": {"a.go": 1}}', /the value for a\.go is not a string/],
    ['{"Replace": {"a.go": "gone"}}', /cannot replace a\.go: .*gone is not a file/],
    ['{"Replace": {"a.go": "", "./a.go": ""}}', /named twice/],
    ['{"Replace": {"d": "a.go", "d/b.go": "a.go"}}', /has d as a file and as a folder/],
    [JSON.stringify({ Replace: { [join(cache, "x.go")]: "a.go" } }), /in the module cache/],
  ];
  for (const [content, wanted] of cases) {
    const folder = moduleWith({ "a.go": "package a\n", "o.json": content });
    const { status, stderr } = tsgo(folder, ["build", "-overlay=o.json"], { GOMODCACHE: cache });
    assert.match(stderr, wanted);
    assert.is(status, 1);
  }
  assert.match(tsgo(cache, ["build", "-overlay=none.json"]).stderr, /reading overlay none\.json: no such file/);
});

test("a folder that was entered through a link keeps that name", () => {
  const link = join(folderWith(), "link");
  symlinkSync(moduleWith({ "a.go": "package a\n" }), link);
  const flag = overlayFlag({ [join(link, "b.go")]: "package a\n" });
  const words = ["list", flag, "-f", "{{.Dir}} {{.GoFiles}}", join(link, "...")];
  assert.is(tsgo(link, words, { PWD: link }).stdout, `${link} [a.go b.go]\n`);
  const broken = overlayFlag({ [join(link, "b.go")]: "package a\nvar _ = missing\n" });
  assert.match(tsgo(link, ["build", broken], { PWD: link }).stderr, "b.go:2:9: undefined: missing");
});

test("-pgo and -buildmode take the values that change nothing", () => {
  const folder = moduleWith({ "a.go": "package a\n" });
  assert.is(tsgo(folder, ["build", "-pgo=auto", "-buildmode=exe"]).status, 0);
  assert.match(tsgo(folder, ["build", "-pgo=gone.pprof"]).stderr, /-pgo=gone\.pprof: no such file/);
  assert.match(tsgo(folder, ["build", "-buildmode=pie"]).stderr, /-buildmode=pie is not supported/);
});

test.run();
