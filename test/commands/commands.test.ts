// list, install, tool, clean, generate, version -m and completion.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, folderWith, hasReference, moduleWith, skip, tsgo } from "../harness.ts";

const test = suite("commands");

const project = {
  "go.mod":
    "module example\n\ngo 1.26\n\ntool example/cmd/echo\n\nrequire other.test/dep v1.2.0\n\nreplace other.test/dep => ./dep\n",
  "dep/go.mod": "module other.test/dep\n\ngo 1.21\n",
  "dep/dep.go": "package dep\n",
  "lib/lib.go": '// Package lib is small. Very.\npackage lib\n\nimport _ "other.test/dep"\n',
  "lib/lib_plan9.go": "package lib\n",
  "lib/lib_test.go": "package lib\n",
  "lib/outer_test.go": 'package lib_test\n\nimport _ "example/user"\n',
  "user/user.go": 'package user\n\nimport _ "example/lib"\n',
  "cmd/echo/main.go":
    'package main\n\nimport ("fmt"; "os")\n\nfunc main() { fmt.Printf("%q\\n", os.Args[1:]); if len(os.Args) == 1 { os.Exit(7) } }\n',
};

const fields =
  "Dir,ImportPath,Name,Doc,Root,Match,GoFiles,IgnoredGoFiles,Imports,Deps,TestGoFiles,XTestGoFiles,XTestImports";
for (const words of [
  ["./..."],
  ["-deps", "./user"],
  ["-test", "./lib"],
  [`-json=${fields}`, "./lib", "./user"],
  ["-f", '{{.ImportPath}} {{join .Imports ","}} {{.Module}} {{.ForTest}}', "-deps", "./user"],
  ["-e", "-f", "{{.ImportPath}} {{.Incomplete}}", "example/nothing"],
  ["-m", "all"],
  ["-m", "-json", "all"],
]) {
  const name = `list ${words.join(" ")} prints what the reference does`;
  if (!hasReference) skip(test, name, "no go on PATH");
  else {
    test(name, () => {
      const [folder, env] = [folderWith(project), { GOPROXY: "off", GOFLAGS: "" }];
      assert.equal(tsgo(folder, ["list", ...words], env), execute(["go", "list", ...words], folder, env));
    });
  }
}

test("list names a missing import, or with -e records it", () => {
  const folder = moduleWith({ "a.go": 'package a\n\nimport _ "example/gone"\n' });
  const failed = tsgo(folder, ["list"]);
  assert.is(failed.status, 1);
  assert.match(failed.stderr, /^a\.go:3:8: package example\/gone is not in the main module/);
  assert.is(JSON.parse(tsgo(folder, ["list", "-e", "-json"]).stdout).DepsErrors[0].Pos, "a.go:3:8");
});

test("install writes to GOBIN, version -m reads the result, and clean -i removes it", () => {
  const [folder, env] = [folderWith(project), { GOBIN: join(folderWith(), "new bin") }];
  const installed = join(env.GOBIN, "echo");
  assert.is(tsgo(folder, ["install", "./..."], env).stderr, "");
  assert.is(execute([installed, "x"]).stdout, '["x"]\n');
  assert.match(
    tsgo(folder, ["version", "-m", env.GOBIN]).stdout,
    /echo: go1\.26.*\n\tpath\texample\/cmd\/echo\n\tmod\texample\t/,
  );
  assert.is(tsgo(folder, ["version", "go.mod"]).stderr, "go.mod: not a Go executable\n");

  const script = join(folder, "cmd", "echo", "echo");
  writeFileSync(script, "#!/bin/sh\n");
  assert.is(tsgo(folder, ["clean", "-n", "-i", "./..."], env).stdout, `rm -f ${installed}\n`);
  tsgo(folder, ["clean", "-i", "./..."], env);
  assert.equal([installed, script].map(existsSync), [false, true]);
});

test("clean -cache removes only the cache's own entries", () => {
  const cache = folderWith({ "notes.txt": "mine", "ab/x.pkg": "", "ab/y.result": "" });
  const left = () => ["notes.txt", "ab/x.pkg", "ab/y.result"].map((name) => existsSync(join(cache, name)));
  tsgo(cache, ["clean", "-testcache"], { TSGO_CACHE: cache });
  assert.equal(left(), [true, true, false]);
  tsgo(cache, ["clean", "-cache"], { TSGO_CACHE: cache });
  assert.equal(left(), [true, false, false]);
});

test("a build with nothing to do leaves its output alone, but repairs a changed one", () => {
  const folder = folderWith(project);
  const build = () => tsgo(folder, ["build", "-o", "out", "./cmd/echo"]);
  build();
  const built = readFileSync(join(folder, "out"));
  const changeTime = () => execute(["stat", "-c", "%z", "out"], folder).stdout;
  const before = changeTime();
  build();
  assert.is(changeTime(), before);
  writeFileSync(join(folder, "out"), built.subarray(0, 100));
  build();
  assert.ok(readFileSync(join(folder, "out")).equals(built));
});

test("tool runs what go.mod declares, and passes on its exit code", () => {
  const folder = folderWith(project);
  assert.is(tsgo(folder, ["tool"]).stdout, "example/cmd/echo\n");
  assert.is(tsgo(folder, ["tool", "echo", "-v", "a b"]).stdout, '["-v" "a b"]\n');
  assert.is(tsgo(folder, ["tool", "echo"]).status, 7);
  assert.match(tsgo(folder, ["tool", "other"]).stderr, 'no such tool "other"');
});

test("generate runs directives in order, with tsgo as go and no shell", () => {
  const directives = [
    "//go:generate -command say go run ../cmd/echo",
    '//go:generate say $GOFILE:$GOLINE $GOPACKAGE "a\\tb c" $DOLLAR $WORDS',
    "//go:generate say skipped",
    "//go:generate no-such-program",
  ];
  const folder = folderWith({ ...project, "gen/gen.go": ["package gen", ...directives].join("\r\n") });
  const { status, stdout, stderr } = tsgo(folder, ["generate", "-skip", "skipped", "./gen"], { WORDS: "x; y" });
  assert.is(stdout, '["gen.go:3" "gen" "a\\tb c" "$" "x; y"]\n');
  assert.is(stderr, 'gen/gen.go:5: running "no-such-program": executable file not found in $PATH\n');
  assert.is(status, 1);
});

test("the bash completion offers commands and their flags", () => {
  const script = tsgo(folderWith(), ["completion", "bash"]).stdout;
  const complete = (...words: string[]) =>
    execute([
      "bash",
      "-c",
      `${script}\nCOMP_WORDS=(tsgo "$@") COMP_CWORD=$#; _tsgo; echo "\${COMPREPLY[*]}"`,
      "-",
      ...words,
    ]).stdout;
  assert.is(complete("gen"), "generate\n");
  assert.is(complete("build", "-tr"), "-trimpath\n");
});

test.run();
