// `tsgo test -fuzz`, from the outside. One worker and a fixed -fuzzseed make each search repeat.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { moduleWith, tsgo } from "../harness.ts";

const test = suite("tsgo test -fuzz");

const sample = moduleWith({
  // No literal gives the bytes away, and a blind search would need some 2^32 tries.
  "lock.go": `package lock

type verdict bool

func opens(key []byte) verdict {
	return len(key) >= 4 && key[0]^0x11 == 0x57 && key[1]^0x22 == 0x77 && key[2]+9 == 0x63 && key[3]*3 == 0x0e
}
`,
  "lock_test.go": `package lock

import ("fmt"; "os"; "strings"; "testing")

func FuzzMagic(f *testing.F) {
	f.Add([]byte("some seed"))
	f.Fuzz(func(t *testing.T, key []byte) { if opens(key) { t.Fatalf("opened by %s", key) } })
}
func FuzzPanic(f *testing.F) {
	f.Fuzz(func(t *testing.T, n uint32, s string) { if n == 0xdeadbeef && len(s) > 1 { panic("boom") } })
}
func FuzzExit(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) { if strings.Contains(s, "quit") { fmt.Print("leaving"); os.Exit(3) } })
}
func FuzzHang(f *testing.F) {
	f.Fuzz(func(t *testing.T, stuck bool) { if stuck { select {} } })
}
func FuzzSeed(f *testing.F) {
	f.Add(1)
	f.Add(2)
	f.Fuzz(func(t *testing.T, n int) { if n == 2 { t.Error("two") } })
}
func FuzzFine(f *testing.F) {
	f.Fuzz(func(t *testing.T, b []byte, x float32, r rune, c byte) { t.Parallel(); fmt.Print(x); opens(b) })
}
`,
});

const fuzz = (name: string, ...words: string[]) =>
  tsgo(sample, ["test", "-run=^$", `-fuzz=${name}`, "-fuzzseed=1", "-parallel=1", "-fuzztime=2000000x", ...words]);

function stored(name: string): string[] {
  const dir = join(sample, "testdata", "fuzz", name);
  return existsSync(dir) ? readdirSync(dir).map((file) => readFileSync(join(dir, file), "utf8")) : [];
}

test("finds a guarded value, minimises it, and keeps it as a failing test", () => {
  const { status, stdout } = fuzz("Magic");
  assert.is(status, 1);
  assert.match(stdout, /gathering baseline coverage: 1\/1 completed, now fuzzing with 1 workers\n/);
  assert.match(stdout, /^ {4}--- FAIL: FuzzMagic .*\n {8}lock_test.go:7: opened by FUZZ\n/m);
  assert.equal(stored("FuzzMagic"), ['go test fuzz v1\n[]byte("FUZZ")\n']);
  const again = /tsgo test (-run=\S+)/.exec(stdout)?.[1] ?? "";
  assert.match(tsgo(sample, ["test", again]).stdout, "opened by FUZZ");
});

test("reports a panic, and tries the source's literals", () => {
  assert.match(fuzz("Panic").stdout, "lock_test.go:10: panic: boom");
  assert.equal(stored("FuzzPanic"), ['go test fuzz v1\nuint32(3735928559)\nstring("00")\n']);
});

test("survives the end of a worker", () => {
  assert.match(fuzz("Exit").stdout, "terminated unexpectedly: exit status 3\n    leaving\n");
  assert.equal(stored("FuzzExit"), ['go test fuzz v1\nstring("quit")\n']);
});

test("survives a hang", () => {
  assert.match(fuzz("Hang").stdout, /one input ran for more than 10s\n(.*\n){1,6}.*lock_test.go:16/);
  assert.equal(stored("FuzzHang"), ["go test fuzz v1\nbool(true)\n"]);
});

test("names a seed that fails, and stores nothing", () => {
  assert.match(fuzz("Seed").stdout, "failure while testing seed corpus entry: FuzzSeed/seed#1\n");
  assert.equal(stored("FuzzSeed"), []);
});

test("stops at its limit, and starts the next run from the cache", () => {
  const first = fuzz("Fine", "-fuzztime=2500x", "-parallel=2");
  assert.is(first.status, 0, first.stdout);
  assert.match(first.stdout, "warning: starting with empty corpus\n");
  const found = /execs: 2500 \(\d+\/sec\), new interesting: ([1-9]\d*) .*\nPASS\n/.exec(first.stdout)?.[1];
  assert.match(fuzz("Fine", "-fuzztime=1x").stdout, `coverage: ${found}/${found} completed`);
  tsgo(sample, ["clean", "-fuzzcache"]);
  assert.match(fuzz("Fine", "-fuzztime=1x").stdout, "empty corpus");
});

test("refuses what it cannot do", () => {
  assert.match(fuzz("Fuzz").stdout, "-fuzz matches more than one fuzz test: [FuzzMagic FuzzPanic");
  assert.match(fuzz("Absent").stdout, "no fuzz tests to fuzz");
  assert.match(fuzz("Fine", "-fuzztime=soon").stderr, 'invalid value "soon" for flag -fuzztime');
  assert.match(fuzz("Fine", ".", "errors").stderr, "cannot use -fuzz flag with multiple packages");
});

test.run();
