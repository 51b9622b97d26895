// tsgo vet, alone and before tests. test/testdata/vet has a package of faults for each check.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { allChecks } from "../../cmd/vet/checks.ts";
import { execute, hasReference, isolated, moduleWith, skip, tsgo } from "../harness.ts";

const test = suite("vet");

const faults = join(root, "test/testdata/vet");
const sortedLines = (text: string) => text.trimEnd().split("\n").sort();

test("each check finds ten faults or more in its package", () => {
  const { status, stdout } = tsgo(faults, ["vet", "-json", "./..."]);
  const reports = stdout.split(/^(?=\{)/m).map((text) => JSON.parse(text) as object);
  const packages: Record<string, Record<string, unknown[]>> = Object.assign({}, ...reports);
  assert.is(status, 0);
  for (const check of allChecks) assert.ok(packages[`faults/${check}`][check].length >= 10, check);
});

if (hasReference) {
  test("the findings are the reference's", () => {
    const reference = execute(["go", "vet", ...allChecks.map((check) => `-${check}`), "./..."], faults, isolated);
    const ours = tsgo(faults, ["vet", "./..."]);
    assert.equal(sortedLines(ours.stderr), sortedLines(reference.stderr));
    assert.is(ours.status, reference.status);
  });
} else {
  skip(test, "the findings are the reference's", "no go on PATH");
}

const mistaken = {
  "a.go": 'package a\n\nimport "example/log"\n\nfunc F() {\n\tlog.Say("%d", "x")\n\treturn\n\tF()\n}\n',
  "a_test.go": 'package a\n\nimport "testing"\n\nfunc TestF(*testing.T) {}\n',
  "log/log.go": 'package log\n\nimport "fmt"\n\nfunc Say(f string, a ...any) { fmt.Printf(f, a...) }\n',
};
const badFormat = 'a.go:6:11: example/log.Say format %d has arg "x" of wrong type string\n';
const deadCode = "a.go:8:2: unreachable code\n";

test("flags choose the checks", () => {
  const folder = moduleWith(mistaken);
  assert.equal(tsgo(folder, ["vet"]), { status: 1, stdout: "", stderr: badFormat + deadCode });
  assert.is(tsgo(folder, ["vet", "-printf"]).stderr, badFormat);
  assert.is(tsgo(folder, ["vet", "-printf=false", "-composites=false"]).stderr, deadCode);
  assert.equal(tsgo(folder, ["vet", "./log"]), { status: 0, stdout: "", stderr: "" });
});

test("findings are remembered until an import changes", () => {
  const folder = moduleWith(mistaken);
  const startsToolchain = () => tsgo(folder, ["vet", "-x"]).stderr.includes("<<'EOF'");
  assert.equal([startsToolchain(), startsToolchain()], [true, false]);
  assert.is(tsgo(folder, ["vet"]).stderr, badFormat + deadCode);
  writeFileSync(join(folder, "log/log.go"), "package log\n\nfunc Say(f string, a ...any) {}\n");
  assert.is(tsgo(folder, ["vet"]).stderr, deadCode);
});

test("a package that does not compile is reported, and the others are checked", () => {
  const broken = { "b/b.go": "package b\n\nvar _ = x\n", "c/c.go": 'package c\n\nimport _ "example/absent"\n' };
  const { status, stderr } = tsgo(moduleWith({ ...mistaken, ...broken }), ["vet", "./..."]);
  assert.is(status, 1);
  for (const part of [badFormat, "# example/b\nvet: b/b.go:3:9: undefined: x\n", "c/c.go:3:8: "]) {
    assert.ok(stderr.includes(part), stderr);
  }
});

test("tsgo test vets first", () => {
  const folder = moduleWith(mistaken);
  const stdout = "FAIL\texample [build failed]\nFAIL\n";
  assert.equal(tsgo(folder, ["test", "."]), { status: 1, stdout, stderr: `# example\n${badFormat}` });
  assert.is(tsgo(folder, ["test", "-vet=all", "."]).stderr, `# example\n${badFormat}${deadCode}`);
  assert.is(tsgo(folder, ["test", "-vet=atomic,nilfunc", "."]).status, 0);
  assert.is(tsgo(folder, ["test", "-vet=off", "."]).status, 0);
  assert.is(tsgo(folder, ["test", "-vet=spelling", "."]).status, 2);
});

test.run();
