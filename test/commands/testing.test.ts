// `tsgo test`, from the outside.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { arrangeWords } from "../../cmd/testing/flags.ts";
import { execute, moduleWith, tsgo } from "../harness.ts";

const test = suite("tsgo test");

const goFile = (name: string, imports: string, code: string) =>
  `package ${name}; import (${imports.replace(/\S+/g, '"$&";')})\n${code}\n`;

const withoutTimes = (text: string) => text.replace(/\d+\.\d+s/g, "T");

const sample = moduleWith({
  "sum/sum.go": goFile("sum", "", "func add(a, b int) int { return a + b }"),
  "sum/inner_test.go": goFile(
    "sum",
    "testing",
    `var Add = add
    func TestParts(t *testing.T) {
      t.Run("late one", func(t *testing.T) { t.Parallel(); t.Log("two\\nlines") })
      t.Run("skipped", func(t *testing.T) { t.Skip("why") })
    }
    func FuzzAdd(f *testing.F) { f.Add(1); f.Fuzz(func(t *testing.T, n int) { t.Log(add(n, n)) }) }
    func BenchmarkAdd(b *testing.B) { for b.Loop() { add(1, 2) } }`,
  ),
  "sum/outer_test.go": goFile(
    "sum_test",
    "example/sum fmt",
    "func Example() { fmt.Print(sum.Add(1, 2))\n// Output: 3\n}",
  ),
  "sum/testdata/fuzz/FuzzAdd/stored": "go test fuzz v1\nint(21)\n",
  "tool/main.go": goFile("main", "", "func main() {}"),
  "tool/main_test.go": goFile(
    "main",
    "flag testing",
    `var word = flag.String("word", "", "")
    func TestMain(m *testing.M) { main(); m.Run() }
    func TestWord(t *testing.T) { if *word != "" { t.Fatal(*word, flag.Args()) } }`,
  ),
  "untested/untested.go": goFile("untested", "", ""),
});

test("prints a line for each package, and remembers passes", () => {
  const lines = (time: string) =>
    `ok  \texample/sum\t${time}\nok  \texample/tool\t${time}\n?   \texample/untested\t[no test files]\n`;
  assert.is(withoutTimes(tsgo(sample, ["test", "./..."]).stdout), lines("T"));
  assert.is(tsgo(sample, ["test", "./..."]).stdout, lines("(cached)"));
  assert.is(withoutTimes(tsgo(sample, ["test", "./...", "-count=1"]).stdout), lines("T"));
});

test("-v shows subtests, fuzz seeds and examples", () => {
  assert.fixture(
    withoutTimes(tsgo(join(sample, "sum"), ["test", "-v"]).stdout),
    `=== RUN   TestParts
=== RUN   TestParts/late_one
=== PAUSE TestParts/late_one
=== RUN   TestParts/skipped
    inner_test.go:5: why
=== CONT  TestParts/late_one
    inner_test.go:4: two
        lines
--- PASS: TestParts (T)
    --- SKIP: TestParts/skipped (T)
    --- PASS: TestParts/late_one (T)
=== RUN   FuzzAdd
=== RUN   FuzzAdd/seed#0
    inner_test.go:7: 2
=== RUN   FuzzAdd/stored
    inner_test.go:7: 42
--- PASS: FuzzAdd (T)
    --- PASS: FuzzAdd/seed#0 (T)
    --- PASS: FuzzAdd/stored (T)
=== RUN   Example
--- PASS: Example (T)
PASS
ok  \texample/sum\tT
`,
  );
});

test("-json gives each test's events", () => {
  const { stdout } = tsgo(sample, ["test", "-json", "-run", "Parts", "-skip", "Parts/skip", "./sum"]);
  const events = stdout.split(/\n(?=.)/).map((line) => JSON.parse(line) as Record<string, string>);
  const steps = events.filter(({ Action }) => Action !== "output").map(({ Action, Test = "" }) => `${Action} ${Test}`);
  const late = ["run", "pause", "cont", "pass"].map((action) => `${action} TestParts/late_one`);
  assert.equal(steps, ["start ", "run TestParts", ...late, "pass TestParts", "pass "]);
  assert.is(events.find(({ Output }) => Output === "        lines\n")?.Test, "TestParts/late_one");
});

test("-bench prints what benchstat reads", () => {
  const { stdout } = tsgo(sample, ["test", "./sum", "-run=^$", "-bench=.", "-benchtime=7x", "-benchmem", "-cpu=1,3"]);
  const figures = String.raw` *\t +7\t +[\d.]+ ns/op\t +\d+ B/op\t +\d+ allocs/op\n`;
  assert.match(stdout, new RegExp(`^goos: .*pkg: example/sum\n.*Add${figures}BenchmarkAdd-3${figures}PASS\n`, "s"));
});

test("-c leaves a binary, and unknown flags reach it", () => {
  assert.is(tsgo(sample, ["test", "-c", "./sum"]).stdout, "");
  assert.is(execute([join(sample, "sum.test"), "-test.list=Add"]).stdout, "BenchmarkAdd\nFuzzAdd\n");
  const { status, stdout } = tsgo(sample, ["test", "./tool", "-word", "no", "-args", "-word=yes", "more"]);
  assert.is(status, 1);
  assert.match(stdout, "main_test.go:4: yes [more]\n");
});

test("a result is dropped when a file or variable that it read changes", () => {
  const folder = moduleWith({
    "data.txt": "one",
    "a_test.go": goFile("a", "os testing", 'func Test(*testing.T) { os.ReadFile("data.txt"); os.Getenv("SETTING") }'),
  });
  const isCached = (env = {}) => tsgo(folder, ["test", "."], env).stdout.includes("(cached)");
  assert.equal([isCached(), isCached({ OTHER: "x" }), isCached({ SETTING: "x" })], [false, true, false]);
  writeFileSync(join(folder, "data.txt"), "two");
  assert.equal([isCached({ SETTING: "x" }), isCached({ SETTING: "x" })], [false, true]);
});

test("each kind of fault fails only its package", () => {
  const folder = moduleWith({
    "a/a_test.go": goFile("a", "testing", 'func TestPanic(*testing.T) { panic("boom") }'),
    "b/b_test.go": goFile("b", "testing time", "func TestHang(*testing.T) { time.Sleep(time.Hour) }"),
    "c/c_test.go": goFile("c", "os testing", "func TestExit(*testing.T) { os.Exit(0) }"),
    "d/d_test.go": goFile("d", "testing", "func TestType(*testing.T) { missing() }"),
    "e/e_test.go": goFile("e", "", "func TestShape() {}"),
    "f/f_test.go": goFile("f", "", ""),
  });
  const { status, stdout, stderr } = tsgo(folder, ["test", "-timeout=2s", "./..."]);
  assert.is(status, 1);
  for (const text of [
    "--- FAIL: TestPanic (T)\npanic: boom",
    "panic: test timed out after 2s\n\trunning tests:\n\t\tTestHang",
    "unexpected call to os.Exit(0) during test",
    "FAIL\texample/d [build failed]\nFAIL\texample/e [setup failed]\nok  \texample/f\tT [no tests to run]\nFAIL\n",
  ]) {
    assert.match(withoutTimes(stdout), text);
  }
  assert.match(stderr, /d_test.go:2:\d+: undefined: missing.*e_test.go:2:1: wrong signature for TestShape/s);
});

test("a package that cannot be loaded does not stop the others", () => {
  const folder = moduleWith({
    "mixed/a.go": goFile("a", "", ""),
    "mixed/b.go": goFile("b", "", ""),
    "plain/plain.go": goFile("plain", "", ""),
  });
  const { status, stdout, stderr } = tsgo(folder, ["test", "./absent", "./..."]);
  assert.is(status, 1);
  assert.is(
    stdout,
    "FAIL\t./absent [setup failed]\nFAIL\texample/mixed [setup failed]\n?   \texample/plain\t[no test files]\nFAIL\n",
  );
  assert.match(stderr, /# .\/absent\n.*# example\/mixed\nfound packages/s);
});

test("bad flags are refused before anything is built", () => {
  for (const words of [["-timeout=soon"], ["-count=-1"], ["-race"], ["-vet=spelling"], ["-run"]]) {
    const { status, stderr } = tsgo(sample, ["test", "-c", "./tool", ...words]);
    assert.is(status, 2);
    assert.match(stderr, words[0].split("=")[0]);
  }
  assert.not(existsSync(join(sample, "tool.test")));
});

test("flags may stand anywhere", () => {
  for (const [line, arranged] of [
    ["a b -v -test.run x", "-v -run x -- a b -args"],
    ["-run -v a", "-run -v -- a -args"],
    ["a -own x -short", "-short -- a -args -own x"],
    ["a -own=x word -short", "-- a -args -own=x word -short"],
    ["-own a", "-- -args -own a"],
    ["a -- -v", "-- a -args -- -v"],
  ]) {
    assert.is(arrangeWords(line.split(" ")).join(" "), arranged);
  }
});

test.run();
