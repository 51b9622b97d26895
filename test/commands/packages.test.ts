// The driver's reading of source files and go.mod, and the plans that it makes. No toolchain runs here.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { formatDiagnostics } from "../../cmd/build/diagnostics.ts";
import { createPlan, type Plan, type PlanRequest } from "../../cmd/build/plan.ts";
import { runPlan } from "../../cmd/build/toolchain.ts";
import { Failure } from "../../cmd/failure.ts";
import { parseFlags } from "../../cmd/flags.ts";
import { sourceInstallation } from "../../cmd/installation.ts";
import { compareGoVersions, compareVersions } from "../../cmd/modules/versions.ts";
import { Workspace } from "../../cmd/modules/workspace.ts";
import { buildTags, constraintHolds, nameMatches } from "../../cmd/packages/constraints.ts";
import { Finder } from "../../cmd/packages/finder.ts";
import { parseHeader } from "../../cmd/packages/header.ts";
import { matchOperands } from "../../cmd/packages/patterns.ts";
import { folderWith, moduleWith } from "../harness.ts";

const test = suite("packages");
const target = { os: "linux", arch: "amd64" };
const tags = buildTags(target, ["extra"]);

const library = folderWith({
  toolchain: "one",
  "internal/runtime/runtime.go": "package runtime",
  "internal/runtime/include/textflag.h": "",
  "std/io/io.go": "package io",
});

function planFor(dir: string, pattern: string, request: Partial<PlanRequest> = {}): Plan {
  const installation = sourceInstallation(library, [join(library, "toolchain")]);
  const finder = new Finder(installation.library(), Workspace.findModule(dir), tags);
  const roots = matchOperands(finder, [join(dir, pattern)]);
  return createPlan(installation, finder, { target, roots, links: [], cache: "", trimPath: false, ...request });
}

test("build constraints", () => {
  const holding = ["linux", "unix && gc && tsgo", "go1.26 && !go1.27", "windows && arm64 || extra", "!(cgo || !amd64)"];
  for (const expression of holding) assert.ok(constraintHolds(expression, tags), expression);
  for (const expression of ["ignore", "windows && (arm64 || extra)"]) assert.not(constraintHolds(expression, tags));
  for (const expression of ["", "a &&", "(a", "a b", "a & b", "(".repeat(1e5)]) {
    assert.throws(() => constraintHolds(expression, tags), /unexpected|paren|too large/);
  }
});

test("file name suffixes", () => {
  const taken = ["a.go", "windows.go", "a_linux.go", "a_amd64.s", "a_linux_amd64.go", "a_windows_b.go", "a_unix.go"];
  for (const name of taken) assert.ok(nameMatches(name, tags), name);
  for (const name of ["a_windows.go", "a_arm64.s", "a_darwin_amd64.go", "a_js_test.go"])
    assert.not(nameMatches(name, tags));
});

test("the header of a file", () => {
  const source =
    '/* import "no" */\r\n//go:build a\r\n\r\npackage é; import "\\x61"\r\nimport (\r\n\t. `b`; _ "c" // "d"\r\n)\r\nvar x';
  assert.equal(parseHeader(source), {
    constraint: "a",
    packageName: "é",
    imports: [
      { path: "a", line: 4, column: 20 },
      { path: "b", line: 6, column: 2 },
      { path: "c", line: 6, column: 9 },
    ],
  });
  assert.is(parseHeader("package p\n//go:build a\n").constraint, undefined);
  for (let length = 0; length < source.length; length++)
    assert.ok(parseHeader(source.slice(0, length)).imports.length <= 3);
  assert.equal(parseHeader('package p; import ("a"; 1)').imports, []);
});

test("flags in the go command's style", () => {
  const flags = {
    o: { type: "string", describe: "" },
    v: { type: "boolean", describe: "" },
    gcflags: { type: "array", describe: "" },
  } as const;
  const { values, operands } = parseFlags(flags, [
    "-gcflags",
    "-N",
    "--gcflags=all=-l",
    "-v=false",
    "-o",
    "x",
    ".",
    "-v",
  ]);
  assert.equal(values, { gcflags: ["-N", "all=-l"], v: false, o: "x" });
  assert.equal(operands, [".", "-v"]);
});

test("old +build lines count only before a blank line, and without a //go:build", () => {
  const constraintOf = (top: string) => parseHeader(`${top}package p`).constraint;
  assert.is(constraintOf("// +build a,!b c\n//+build d\n\n"), "(a && !b || c) && (d)");
  assert.is(constraintOf("// +build a\n"), undefined);
  assert.is(constraintOf("//go:build b\n// +build a\n\n"), "b");
});

test("an edit of go.mod keeps its BOM, CRLF and comments", () => {
  const text = "\uFEFFmodule a/b // c\r\n\r\ngo 1.21.3\r\n\r\nrequire x.test/y v1.0.0 // indirect\r\n";
  const { file, path } = Workspace.findModule(folderWith({ "go.mod": text })).main;
  assert.equal([path, file.requirements], ["a/b", [{ path: "x.test/y", version: "v1.0.0", indirect: true }]]);
  file.set("go", "1.22");
  assert.is(file.format(), text.replace("1.21.3", "1.22"));
});

test("the order of versions", () => {
  const modules =
    "none v0.9.0 v1.0.0-2 v1.0.0-10 v1.0.0-a v1.0.0-a.1 v1.0.0-b v1.0.0 v1.2.0 v1.10.0 v2.0.0+incompatible".split(" ");
  assert.equal(modules.toReversed().sort(compareVersions), modules);
  const releases = "1.9 1.20rc1 1.20 1.20.1 1.21 1.21beta2 1.21rc1 1.21.0 1.21.10".split(" ");
  assert.equal(releases.toReversed().sort(compareGoVersions), releases);
});

test("a plan has the runtime first and each package after its imports", () => {
  const dir = moduleWith({
    "a.go": 'package main\nimport ("example/z"; "unsafe")',
    "a_test.go": 'package main\nimport "absent"',
    "_hidden.go": "package other",
    "z/z.go": 'package z\nimport "io"',
    "z/z_amd64.s": "",
    "z/z_arm64.s": "",
    "testdata/t.go": "package t",
    "nested/go.mod": "module nested",
    "nested/n.go": "package n",
  });
  const { packages } = planFor(dir, "...");
  const summary = packages.map((one) => [one.path, one.recordedDir, ...one.goFiles, ...one.asmFiles].join(" "));
  assert.equal(summary, [
    "runtime runtime runtime.go",
    "io io io.go",
    `example/z ${dir}/z z.go z_amd64.s`,
    `example ${dir} a.go`,
  ]);
  assert.equal(packages[3].imports, { "example/z": "example/z" });
});

test("a key covers content, headers, flags and the toolchain, and the folder only if it is recorded", () => {
  const files = { "a.go": "package a", "a.s": "", "a.h": "" };
  const keyOf = (dir: string, request: Partial<PlanRequest> = { trimPath: true }) =>
    planFor(dir, ".", request).packages[1].key;
  const dir = moduleWith(files);
  assert.is(keyOf(dir), keyOf(moduleWith(files)));
  const keys = [keyOf(dir), keyOf(dir, {}), keyOf(dir, { trimPath: true, compilerFlags: () => ["-N"] })];
  const shared = [join(library, "toolchain"), join(library, "internal/runtime/include/textflag.h")];
  for (const file of [...Object.keys(files).map((name) => join(dir, name)), ...shared]) {
    writeFileSync(file, "\n", { flag: "a" });
    keys.push(keyOf(dir));
  }
  assert.is(new Set(keys).size, keys.length);
});

test("in a terminal an error shows its line, with a caret that allows for tabs and wide characters", () => {
  const dir = moduleWith({ "a.go": 'package a\n\tvar _ = "é" + x\n' });
  const error = {
    event: "error",
    package: "example",
    file: join(dir, "a.go"),
    line: 2,
    column: 17,
    message: "undefined: x",
  } as const;
  assert.equal(formatDiagnostics([error], planFor(dir, "."), true).slice(2), [
    '    \tvar _ = "é" + x',
    "    \t              ^",
  ]);
});

test("a toolchain that crashes or dies asks for a report", async () => {
  const plan = planFor(moduleWith({ "a.go": "package a" }), ".");
  const crash = {
    event: "crash",
    package: "example",
    file: "a.go",
    line: 3,
    column: 1,
    function: "a.f",
    message: "oops",
  };
  const cases = [
    [
      `console.log(${JSON.stringify(JSON.stringify(crash))}); process.exitCode = 2`,
      "a.go:3:1: internal compiler error in a.f: oops",
    ],
    ["process.exit(3)", "the toolchain ended with exit status 3"],
  ];
  for (const [script, wanted] of cases) {
    const failure = await runPlan([process.execPath, "-e", script], plan).catch((error: unknown) => error);
    assert.ok(failure instanceof Failure);
    assert.match(failure.message, wanted);
    assert.match(failure.message, "Please report it");
    assert.is(failure.exitCode, 2);
  }
});

test.run();
