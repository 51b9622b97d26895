// What golang.org/x/tools/go/packages and gopls ask of `list`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import type { PackageRecord } from "../../cmd/list/records.ts";
import { folderWith, moduleWith, tsgo } from "../harness.ts";

const test = suite("loaders");

function load(files: Record<string, string>, ...words: string[]): Record<string, PackageRecord> {
  const flags = "-e -json -compiled=true -export=true -deps=true -find=false -buildvcs=false -pgo=off".split(" ");
  const { status, stdout, stderr } = tsgo(moduleWith(files), ["list", ...flags, ...words]);
  assert.equal([status, stderr], [0, ""]);
  const records = JSON.parse(`[${stdout.replace(/^}\n{/gm, "},{")}]`) as PackageRecord[];
  return Object.fromEntries(records.map((record) => [record.ImportPath, record]));
}

test("unsafe and builtin have a file to show, and nothing has export data", () => {
  const loaded = load({ "a.go": 'package a\nimport _ "unsafe"\n' }, "--", ".", "builtin");
  for (const name of ["unsafe", "builtin"]) {
    const { Dir = "", GoFiles, Error: fault } = loaded[name];
    assert.is(fault, undefined);
    assert.match(readFileSync(join(Dir, GoFiles[0]), "utf8"), `\npackage ${name}\n`);
  }
  assert.equal([loaded.example.CompiledGoFiles, loaded.unsafe.CompiledGoFiles], [["a.go"], undefined]);
  assert.not(Object.values(loaded).some((record) => "Export" in record));
  assert.not.match(tsgo(moduleWith({}), ["list", "std"]).stdout, /^builtin$/m);
});

test("a broken package is listed with its fault", () => {
  const loaded = load(
    {
      "empty/new.go": "",
      "typing/a.go": 'package typing\n\nimport (\n\t"os\n',
      "typing/b.go": "package typing\n",
      "tags/a.go": "//go:build (\n\npackage tags\n",
      "lib/internal/i/i.go": "package i\n",
      "prying/a.go": 'package prying\n\nimport _ "example/lib/internal/i"\n',
      "main/a.go": "package main\n",
      "user/a.go": 'package user\n\nimport _ "example/main"\n',
      "above/a.go": 'package above\n\nimport _ "example/user"\n',
    },
    "./...",
  );
  const fault = (name: string) => `${loaded[`example/${name}`].Error?.Pos}: ${loaded[`example/${name}`].Error?.Err}`;
  assert.is(fault("empty"), "empty/new.go:1:1: expected 'package', found 'EOF'");
  assert.match(fault("typing"), "typing/a.go:4:2: expected an import path");
  assert.equal(loaded["example/typing"].InvalidGoFiles, ["a.go"]);
  assert.match(fault("tags"), "parsing //go:build line");
  assert.is(fault("prying"), "prying/a.go:3:8: use of internal package example/lib/internal/i not allowed");
  assert.is(fault("user"), 'user/a.go:3:8: import "example/main" is a program, not an importable package');
  assert.equal([loaded["example/above"].Incomplete, loaded["example/above"].DepsErrors?.length], [true, 1]);
});

test("-test gives the test binary its source, and each variant its embedded files", () => {
  const loaded = load(
    {
      "a.go": "package main\n",
      "a_test.go": 'package main\nimport "testing"\nfunc TestOne(*testing.T) {}\n',
      "x_test.go": 'package main_test\nimport (_ "embed"; _ "example")\n//go:embed a.go\nvar text string\n',
    },
    "-test",
    ".",
  );
  assert.match(readFileSync(loaded["example.test"].GoFiles[0], "utf8"), /TestOne[\s\S]*func main\(/);
  assert.ok(
    loaded["example.test"].GoFiles[0].startsWith(join(tsgo(folderWith(), ["env", "GOCACHE"]).stdout.trim(), "/")),
  );
  assert.equal(loaded["example_test [example.test]"].EmbedFiles, ["a.go"]);
  assert.equal(loaded.example.XTestEmbedPatterns, ["a.go"]);
  assert.not(Object.values(loaded).some(({ Incomplete }) => Incomplete));
});

test("-test finds a cycle that only the tests make", () => {
  const files = {
    "a/a.go": "package a\n",
    "a/a_test.go": 'package a\nimport _ "example/b"\n',
    "b/b.go": 'package b\nimport _ "example/a"\n',
  };
  const loaded = load(files, "-test", "./a");
  assert.equal(loaded["example/a [example/a.test]"].Error, {
    ImportStack: ["example/a", "example/b", "example/a"],
    Pos: "",
    Err: "import cycle not allowed in test",
  });
  assert.is(loaded["example/a"].Error, undefined);
});

test("GO111MODULE=auto lists a folder that is in no module, and leaves a module as it is", () => {
  const [loose, env] = [folderWith({ "a.go": "package a\n" }), { GO111MODULE: "auto" }];
  assert.is(tsgo(loose, ["list", "./"], env).stdout, `_${loose}\n`);
  assert.is(tsgo(loose, ["env", "GOMOD"], env).stdout, "\n");
  assert.is(tsgo(moduleWith({ "a.go": "package a\n" }), ["list", "./"], env).stdout, "example\n");
});

test.run();
