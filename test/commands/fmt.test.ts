// The operands and exit codes of tsgo fmt. internal/tools/reformat compares its output with gofmt's.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { paths } from "../../chain/paths.ts";
import { folderWith, moduleWith, tsgo } from "../harness.ts";

const test = suite("fmt");

const [untidy, tidy, broken] = ["package  p", "package p\n", "package  p\nfunc {"];
const files = { "a.go": untidy, "a_test.go": untidy, "w/b_plan9.go": untidy, "testdata/c.go": untidy, "ok.go": tidy };

test("packages are rewritten whole, whatever their constraints", () => {
  const folder = moduleWith(files);
  assert.equal(tsgo(folder, ["fmt"]), { status: 0, stdout: "a.go\na_test.go\n", stderr: "" });
  assert.is(tsgo(folder, ["fmt", "./..."]).stdout, "w/b_plan9.go\n");
  assert.is(readFileSync(join(folder, "w/b_plan9.go"), "utf8"), tidy);
  assert.is(readFileSync(join(folder, "testdata/c.go"), "utf8"), untidy);
});

test("-l and -d take folders whole, need no module, and change nothing", () => {
  const folder = folderWith(files);
  assert.is(tsgo(folder, ["fmt", "-l", "."]).stdout, "a.go\na_test.go\ntestdata/c.go\nw/b_plan9.go\n");
  const stdout =
    "diff a.go.orig a.go\n--- a.go.orig\n+++ a.go\n@@ -1,1 +1,1 @@\n" +
    "-package  p\n\\ No newline at end of file\n+package p\n";
  assert.equal(tsgo(folder, ["fmt", "-d", "a.go", "ok.go"]), { status: 1, stdout, stderr: "" });
  assert.is(readFileSync(join(folder, "a.go"), "utf8"), untidy);
});

test("a file that does not parse is reported and kept", () => {
  const folder = moduleWith({ "a.go": broken, "b.go": untidy });
  const { status, stdout, stderr } = tsgo(folder, ["fmt"]);
  assert.equal([status, stdout], [1, "b.go\n"]);
  assert.match(stderr, /^a\.go:2:6: /);
  assert.is(tsgo(folder, ["fmt", "-w", "a.go"]).status, 2);
  assert.is(readFileSync(join(folder, "a.go"), "utf8"), broken);
  assert.match(tsgo(folder, ["fmt", "-l", "absent.go"]).stderr, "absent.go: no such file");
});

test("standard input may be a fragment", () => {
  const run = (...words: string[]) =>
    spawnSync(process.execPath, [paths.driver, "fmt", ...words], { input: "\tx:=s[1:len(s)]\n", encoding: "utf8" });
  assert.is(run("-s", "-").stdout, "\tx := s[1:]\n");
  assert.is(run("-w", "-").status, 2);
});

test.run();
