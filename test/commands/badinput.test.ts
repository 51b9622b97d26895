// What bin/tsgo says to bad input.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { moduleWith, tsgo } from "../harness.ts";

const test = suite("bad input");
const program = "package main\n\nfunc main() {}\n";
const importing = (name: string, path: string) => `package ${name}\n\nimport _ "${path}"\n`;

interface Case {
  files?: Record<string, string>;
  /** By default, build. */
  command?: string;
  env?: Record<string, string>;
  wanted: RegExp;
  /** By default, 1. */
  status?: number;
}

const cases: Record<string, Case> = {
  "type errors, sorted": {
    files: { "b.go": "package p\n\nvar _ = y\n", "a.go": "package p\n\nfunc f() { _ = x }\n" },
    wanted: /^# example\n\.\/a\.go:3:16: undefined: x\n\.\/b\.go:3:9: undefined: y\n$/,
  },
  "an error in a dependency": {
    files: { "a.go": importing("p", "example/q"), "q/q.go": "package q\n\nvar _ = x\n" },
    wanted: /^# example\/q\nq\/q\.go:3:9: undefined: x\n$/,
  },
  "imports that do not parse": {
    files: { "a.go": 'package p\n\nimport ("absent"; 1)\n' },
    wanted: /^# example\n\.\/a\.go:3:19: /,
  },
  "a malformed import path": { files: { "a.go": importing("p", "a b") }, wanted: /^# example\n\.\/a\.go:3:\d+: / },
  "an empty file": { files: { "a.go": "" }, wanted: /^# example\n\.\/a\.go:1:1: / },
  "a missing package of std": {
    files: { "a.go": importing("p", "nope") },
    wanted: /^a\.go:3:8: package nope is not in std \(\/.*nope\)\n$/,
  },
  "a missing package of the module": {
    files: { "a.go": importing("p", "example/x") },
    wanted: /^a\.go:3:8: .* not in the main module \(\/.*x\)\n$/,
  },
  "a missing module": {
    files: { "a.go": importing("p", "x.test/y") },
    wanted: /^a\.go:3:8: no required module provides package x\.test\/y/,
  },
  "an import cycle": {
    files: { "a.go": importing("p", "example/q"), "q/q.go": importing("q", "example") },
    wanted:
      /^package example\n\timports example\/q from a\.go\n\timports example from q\.go: import cycle not allowed\n$/,
  },
  "another tree's internal package": {
    files: { "a.go": importing("p", "example/q/internal/r"), "q/internal/r/r.go": "package r" },
    wanted: /^a\.go:3:8: use of internal package example\/q\/internal\/r not allowed\n$/,
  },
  "std's internal package": { files: { "a.go": importing("p", "internal/abi") }, wanted: /use of internal package/ },
  "an import of a program": {
    files: { "a.go": importing("p", "example/m"), "m/m.go": program },
    wanted: /is a program/,
  },
  "a relative import": { files: { "a.go": importing("p", "./q") }, wanted: /"\.\/q" is relative/ },
  "two packages in a folder": {
    files: { "a.go": "package a", "b.go": "package b" },
    wanted: /^found packages a \(a\.go\) and b \(b\.go\)/,
  },
  "no files": { wanted: /^no Go files in \// },
  "only excluded files": { files: { "a_windows.go": program }, wanted: /^build constraints exclude all Go files/ },
  "only cgo files": { files: { "a.go": importing("p", "C") }, wanted: /need cgo/ },
  "a malformed constraint": {
    files: { "a.go": `//go:build a &&\n\n${program}` },
    wanted: /^a\.go: parsing \/\/go:build line: /,
  },
  "a malformed go.mod": {
    files: { "go.mod": "module m\nrequier x v1\n" },
    wanted: /go\.mod:2: unknown directive: requier\n$/,
  },
  "a go.mod in UTF-16": { files: { "go.mod": "module m\n".replace(/./gs, "$&\0") }, wanted: /go\.mod:1: .*UTF-16/ },
  "a go.work with bare CR": { files: { "go.work": "go 1.26\ruse .\r" }, wanted: /go\.work:1: .*carriage return/ },
  "a go.sum in UTF-16": { files: { "go.sum": "a\0" }, command: "mod tidy", wanted: /go\.sum:1: .*UTF-16/ },
  "a newer Go": { files: { "go.mod": "module m\ngo 1.99\n" }, wanted: /requires go >= 1\.99/ },
  "a missing folder": { command: "build ./nope", wanted: /^stat \/.*nope: directory not found\n$/ },
  "a missing file": { command: "run nope.go", wanted: /^stat nope\.go: no such file/ },
  "files from two folders": {
    files: { "a.go": program, "b/b.go": program },
    command: "build a.go b/b.go",
    wanted: /in one directory/,
  },
  "running a library": {
    files: { "a.go": "package p" },
    command: "run .",
    wanted: /^package example is not a main package\n$/,
  },
  "an output that is source": {
    files: { "a.go": program },
    command: "build -o a.go",
    wanted: /exists and is not an object file/,
  },
  "one output for two packages": {
    files: { "a.go": program, "b/b.go": program },
    command: "build -o x ./...",
    wanted: /multiple packages/,
  },
  "an unknown command": { command: "biuld", wanted: /^tsgo biuld: unknown command\n/, status: 2 },
  "an unknown flag": { command: "build -zz", wanted: /^flag provided but not defined: -zz\nusage: /, status: 2 },
  "a flag without its value": { command: "build -o", wanted: /^flag needs an argument: -o\n/, status: 2 },
  "an unknown linker flag": {
    files: { "a.go": program },
    command: "build -ldflags=-zz",
    wanted: /linker flag -zz/,
    status: 2,
  },
  "an unknown target": { env: { GOOS: "amiga" }, wanted: /unsupported GOOS\/GOARCH pair amiga\/amd64/, status: 2 },
  "a cache that cannot be made": {
    files: { "a.go": program },
    env: { TSGO_CACHE: "/dev/null/x" },
    wanted: /Set TSGO_CACHE/,
  },
};

for (const [name, { files = {}, command = "build", env, wanted, status = 1 }] of Object.entries(cases)) {
  test(name, () => {
    const outcome = tsgo(moduleWith(files), command.split(" "), env);
    assert.match(outcome.stderr, wanted, outcome.stderr);
    assert.is(outcome.status, status);
  });
}

test("a failed build leaves the previous output untouched", () => {
  const dir = moduleWith({ "a.go": program });
  assert.is(tsgo(dir, ["build"]).status, 0);
  const before = readFileSync(join(dir, "example"));
  writeFileSync(join(dir, "a.go"), "package main\n\nfunc main() { x }\n");
  assert.is(tsgo(dir, ["build"]).status, 1);
  assert.ok(readFileSync(join(dir, "example")).equals(before));
  assert.equal(readdirSync(dir).sort(), ["a.go", "example", "go.mod"]);
});

test.run();
