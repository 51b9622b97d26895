// bin/tsgo, as a user runs it.
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { paths, root } from "../../chain/paths.ts";
import { filesBelow } from "../../cmd/files.ts";
import { execute, folderWith, moduleWith, skip, tsgo } from "../harness.ts";

const test = suite("driver");
const success = { status: 0, stdout: "", stderr: "" };
const printing = (text: string) => `package main\n\nfunc main() { println(${text}) }\n`;

test("stage 2 and stage 3 are the same bytes, and are what is installed", () => {
  for (const file of [paths.stage3, paths.installedToolchain])
    assert.ok(readFileSync(paths.stage2).equals(readFileSync(file)));
});

test("runs the example through a link, in an empty home, with only Node on PATH", () => {
  const home = folderWith();
  symlinkSync(paths.driver, join(home, "tsgo"));
  symlinkSync(process.execPath, join(home, "node"));
  const env = { HOME: home, PATH: home, XDG_CACHE_HOME: "", TSGO_CACHE: "" };
  const outcome = execute([join(home, "tsgo"), "run", "./examples/hello"], root, env);
  assert.equal(outcome, { ...success, stdout: "Hello, world!\n" });
  assert.ok(existsSync(join(home, ".cache", "tsgo")));
});

test("run passes arguments on, reports the exit status and leaves nothing behind", () => {
  const dir = folderWith({
    "a.go": 'package main\nimport "os"\nfunc main() { println(os.Args[1], os.Args[2]); os.Exit(3) }',
  });
  const temporary = folderWith();
  const outcome = tsgo(dir, ["run", "a.go", "-v", "b c"], { GOTMPDIR: temporary });
  assert.equal(outcome, { status: 1, stdout: "", stderr: "-v b c\nexit status 3\n" });
  assert.equal(readdirSync(temporary), []);
});

test("an edit that keeps a file's size and modification time is still seen", async () => {
  const dir = moduleWith({ "main.go": printing("1") });
  const file = join(dir, "main.go");
  const write = (text: string) => {
    writeFileSync(file, printing(text));
    utimesSync(file, 1e9, 1e9);
  };
  write("1");
  await setTimeout(3100); // only files older than this are remembered
  const env = { TSGO_CACHE: folderWith() };
  for (let run = 0; run < 2; run++) assert.is(tsgo(dir, ["run", "."], env).stderr, "1\n");
  assert.ok(filesBelow(env.TSGO_CACHE).some((name) => name.endsWith(".scans")));
  write("2");
  assert.is(tsgo(dir, ["run", "."], env).stderr, "2\n");
});

test("build names an executable after its package or first file", () => {
  const dir = moduleWith({
    "cmd/one/main.go": printing("1"),
    "cmd/two/v2/main.go": printing("2"),
    "three.go": printing("3"),
  });
  for (const words of [["./cmd/one"], ["three.go"], ["-o", "out/", "./cmd/..."], ["./..."], ["-o", "/dev/null", "."]]) {
    assert.equal(tsgo(dir, ["build", ...words]), success);
  }
  assert.equal(readdirSync(dir).sort(), ["cmd", "go.mod", "one", "out", "three", "three.go"]);
  const printed = ["one", "out/two", "three"].map((name) => execute([join(dir, name)]).stderr);
  assert.equal(printed, ["1\n", "2\n", "3\n"]);
});

test("build tags choose files", () => {
  const dir = moduleWith({
    "a.go": `//go:build !fancy\n\n${printing("1")}`,
    "b.go": `//go:build fancy\n\n${printing("2")}`,
  });
  assert.is(tsgo(dir, ["run", "."]).stderr, "1\n");
  assert.is(tsgo(dir, ["run", "-tags", "other,fancy", "."]).stderr, "2\n");
  assert.is(tsgo(dir, ["run", "."], { GOFLAGS: "-count=1 -tags=fancy" }).stderr, "2\n");
});

test("std comes compiled, and only what changed is compiled again", () => {
  const dir = moduleWith({
    "main.go": 'package main\nimport ("fmt"; "example/lib")\nfunc main() { fmt.Println(lib.N) }',
    "lib/lib.go": "package lib\nconst N = 1",
  });
  assert.is(tsgo(dir, ["build", "-v"]).stderr, "example/lib\nexample\n");
  assert.is(tsgo(dir, ["build", "-v"]).stderr, "");
  writeFileSync(join(dir, "lib/lib.go"), "package lib\nconst N = 2");
  assert.is(tsgo(dir, ["run", "."]).stdout, "2\n");
  assert.is(tsgo(dir, ["build", "-v", "-gcflags=-N"]).stderr, "example\n");
});

test("with -trimpath the executable depends on neither folder, cache nor threads", () => {
  const build = (words: string[], env = {}) => {
    const dir = moduleWith({ "main.go": printing("1") });
    assert.equal(tsgo(dir, ["build", "-trimpath", ...words], env), success);
    return join(dir, "example");
  };
  const plain = build([]);
  assert.ok(readFileSync(plain).equals(readFileSync(build(["-p=1"], { TSGO_CACHE: "off" }))));
  assert.ok(statSync(build(["-ldflags=-s -w"])).size < statSync(plain).size);
});

test("spaces and accents in paths, a BOM and CRLF", () => {
  const name = "a földer/mäin file.go";
  const dir = folderWith({ [name]: `\uFEFF${printing('"ü"').replaceAll("\n", "\r\n")}` });
  assert.equal(tsgo(dir, ["run", name]), { ...success, stderr: "ü\n" });
});

for (const [arch, emulator] of Object.entries({ arm64: "qemu-aarch64", riscv64: "qemu-riscv64" })) {
  const name = `builds for linux/${arch}, compiling its std on first use`;
  if (execute([emulator, "--version"]).status !== 0) {
    skip(test, name, `no ${emulator} on PATH`);
    continue;
  }
  test(name, () => {
    const executable = join(folderWith(), "hello");
    const words = ["build", "-buildvcs=false", "-o", executable, "./examples/hello"];
    assert.equal(tsgo(root, words, { GOARCH: arch }), success);
    assert.equal(execute([emulator, executable]), { ...success, stdout: "Hello, world!\n" });
  });
}

test("version, env and help", () => {
  const dir = join(moduleWith({ "sub/file": "" }), "sub");
  assert.match(tsgo(dir, ["version"]).stdout, /^go version go1\.26\S* linux\/amd64 /);
  assert.is(tsgo(dir, ["env", "GOOS", "NOTHING", "GOMOD"]).stdout, `linux\n\n${dirname(dir)}/go.mod\n`);
  assert.is(JSON.parse(tsgo(dir, ["env", "-json"], { GOARCH: "arm64" }).stdout).GOARCH, "arm64");
  assert.match(tsgo(dir, ["help"]).stdout, /tsgo build +Compile/);
  assert.match(tsgo(dir, ["build", "-h"]).stdout, /\n {2}-trimpath /);
});

test.run();
