// How a program ends when it commits a fault: the first line, the traceback and the exit code.
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { execute, folderWith, tsgo } from "../harness.ts";

const test = suite("faults");
const executable = join(folderWith(), "faults");

test.before(() => {
  const built = tsgo(root, ["build", "-o", executable, "./test/testdata/faults"]);
  assert.is(built.status, 0, built.stderr);
});

function report(fault: string, traceback = ""): string {
  const { status, stderr } = execute([executable, fault], root, { GOTRACEBACK: traceback });
  assert.is(status, 2, stderr);
  return stderr;
}

const deadlock = "fatal error: all goroutines are asleep - deadlock!\n";
const cases: [fault: string, start: string, later: RegExp][] = [
  ["deadlock", deadlock, /goroutine 1 \[chan receive\]:\nmain\..*\n\t.*main\.go:\d+/],
  ["deadlock after a sleep", deadlock, /\[sync\.WaitGroup\.Wait\]/],
  ["goexit", "fatal error: no goroutines (main called runtime.Goexit) - deadlock!\n", /^[^\n]*\n$/],
  ["stack overflow", "runtime: goroutine stack exceeds 1048576-byte limit\n", /main\.recurse[\s\S]*frames elided/],
  ["out of memory", "fatal error: runtime: out of memory\n", /main\.main/],
  ["concurrent map writes", "fatal error: concurrent map writes\n", /created by main\./],
  ["nil dereference", "panic: runtime error: invalid memory address or nil pointer", /\[signal SIGSEGV.* addr=0x0 /],
  ["unlock", "fatal error: sync: unlock of unlocked mutex\n", /sync\.\(\*Mutex\)\.Unlock/],
  ["panic", "panic: two\n\tlines\n\ngoroutine 1 [running]:\n", /main\.main/],
  ["nested panics", "panic: first [recovered, repanicked]\n\tpanic: main.code(7)\n", /\npanic\(/],
  ["quit", "SIGQUIT: quit\n", /main\.waitForever/],
];

for (const [fault, start, later] of cases) {
  test(fault, () => {
    const text = report(fault);
    assert.is(text.slice(0, start.length), start);
    assert.match(text, later);
  });
}

test("GOTRACEBACK chooses how much a panic prints", () => {
  assert.is(report("panic", "none"), "panic: two\n\tlines\n");
  assert.not.match(report("panic", "single"), "main.waitForever");
  assert.match(report("panic", "all"), "main.waitForever");
  assert.not.match(report("panic", "all"), "runtime.goexit");
  assert.match(report("panic", "system"), "runtime.goexit");
});

for (const name of ["collector", "stacks", "scheduler", "finalizers", "handover", "large"]) {
  test(`${name} under stress`, () => {
    const program = join(folderWith(), name);
    assert.is(tsgo(root, ["build", "-o", program, `test/programs/runtime_${name}.go`]).status, 0);
    for (const settings of [{ GOGC: "1" }, { GODEBUG: "gcstress=2000", GOMAXPROCS: "8" }]) {
      const { status, stderr } = execute([program], root, settings);
      assert.is(status, 0, stderr);
    }
  });
}

test("the heap and the stacks can use most of a limited address space", () => {
  const program = join(folderWith(), "addresses");
  assert.is(tsgo(root, ["build", "-o", program, "test/programs/runtime_addresses.go"]).status, 0);
  const { status, stderr } = execute(["sh", "-c", 'ulimit -v 250000 && exec "$0"', program], root, { GOMAXPROCS: "2" });
  assert.is(status, 0, stderr);
});

test.run();
