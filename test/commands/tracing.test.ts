// Profiles and execution traces, as the reference's tools and `tsgo tool trace` read them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { execute, folderWith, hasReference, moduleWith, type Outcome, skip, tsgo } from "../harness.ts";

const test = suite("profiles and traces");

const source = (path: string) => readFileSync(join(root, "test/testdata/observed", path), "utf8");
const profiledSource = source("profiled/profiled_test.go");
const traced = moduleWith({ "main.go": source("traced/main.go") });
const profiled = moduleWith({ "profiled_test.go": profiledSource, "out/.keep": "" });

function output({ status, stdout, stderr }: Outcome): string {
  assert.is(status, 0, stdout + stderr);
  return stdout;
}

const convert = (...words: string[]) => output(tsgo(traced, ["tool", "trace", ...words]));
const goTool = (folder: string, ...words: string[]) => output(execute(["go", "tool", ...words], folder));

function withReference(name: string, body: () => void): void {
  if (hasReference) test(name, body);
  else skip(test, name, "there is no go command");
}

test.before(() => {
  output(tsgo(traced, ["run", "."]));
  const files = ["cpuprofile", "memprofile", "blockprofile", "mutexprofile", "trace"].map((name) => `-${name}=${name}`);
  output(tsgo(profiled, ["test", "-outputdir=out", ...files]));
});

withReference("the reference accepts the order of all events", () => {
  const events = goTool(traced, "trace", "-d=parsed", "whole.trace");
  const expected = ["network", "sleep", "preempted", "coroutine", "sync"].map((reason) => `Reason="${reason}"`);
  expected.push("Syscall->Runnable", "GC concurrent mark phase", 'Type="everything"', "main.readBlocking");
  for (const text of expected) assert.ok(events.includes(text), text);
  assert.match(goTool(traced, "trace", "-d=parsed", "recent.trace"), "Sync");
  assert.match(goTool(profiled, "trace", "-d=parsed", "out/trace"), "example.TestContend");
});

withReference("the text of the reference's trace is the reference's, and converts back", () => {
  const folder = moduleWith({ "main.go": source("traced/main.go") });
  output(execute(["go", "run", "."], folder));
  const theirs = join(folder, "whole.trace");
  const text = convert("-to=text", theirs);
  assert.ok(text === `Trace Go1.26\n${goTool(folder, "trace", "-d=wire", theirs)}`);
  writeFileSync(join(folder, "text"), text);
  convert("-to=wire", "-o", join(folder, "again"), join(folder, "text"));
  assert.ok(text === convert("-to=text", join(folder, "again")));
  assert.match(goTool(folder, "trace", "-d=parsed", "again"), 'Type="everything"');
  assert.match(convert(theirs), /\n +13 .* round\n/);
});

test("our trace survives the text form byte for byte", () => {
  convert("-to=text", "-o=text", "whole.trace");
  convert("-to=wire", "-o=again", "text");
  assert.ok(readFileSync(join(traced, "again")).equals(readFileSync(join(traced, "whole.trace"))));
});

test("the timeline has tasks, regions and logs, and the spans of a track nest", () => {
  convert("-o=timeline.json", "whole.trace");
  type Event = { ph: string; name: string; tid: number; ts: number; dur: number };
  const events: Event[] = JSON.parse(readFileSync(join(traced, "timeline.json"), "utf8")).traceEvents;
  const count = (wanted: string) => events.filter(({ name }) => name === wanted).length;
  assert.equal([count("everything"), count("round"), count('note: </script>"')], [1, 13, 1]);
  const ends = new Map<number, number[]>();
  const spans = events.filter(({ ph }) => ph === "X").sort((a, b) => a.ts - b.ts || b.dur - a.dur);
  for (const { tid, ts, dur, name } of spans) {
    const [start, end] = [Math.round(ts * 1e3), Math.round((ts + dur) * 1e3)];
    const open = (ends.get(tid) ?? []).filter((outer) => outer > start);
    assert.ok(dur >= 0 && open.every((outer) => outer >= end), `${name} at ${ts}`);
    ends.set(tid, [...open, end]);
  }
});

test("a cut or foreign file is refused with the offset, and nothing is written", () => {
  const folder = folderWith({ foreign: "%PDF-1.7" });
  writeFileSync(join(folder, "cut"), readFileSync(join(traced, "whole.trace")).subarray(0, 100));
  for (const [file, message] of [
    ["cut", "cut: offset 100: the trace is cut off"],
    ["foreign", "foreign: offset 0: this is not an execution trace"],
  ]) {
    const { status, stderr } = tsgo(folder, ["tool", "trace", "-o=t.json", file]);
    assert.equal([status, existsSync(join(folder, "t.json"))], [1, false]);
    assert.match(stderr, message);
  }
});

/** Returns the rows of pprof's table of lines, costliest first. */
function topLines(file: string, ...flags: string[]): string[] {
  const table = goTool(profiled, "pprof", "-top", "-lines", ...flags, join("out", file));
  return table.split("cum%\n")[1].split("\n");
}

function lineOf(mark: string): string {
  return `profiled_test.go:${profiledSource.split("\n").findIndex((line) => line.endsWith(`// ${mark} line`)) + 1}`;
}

withReference("the known costs come out on top of their profiles", () => {
  assert.match(topLines("cpuprofile", "-ignore=TestClock")[0], new RegExp(`scramble .*${lineOf("hot")} \\(inline\\)`));
  assert.match(topLines("memprofile")[0], new RegExp(`TestAllocate .*${lineOf("allocating")}`));
  assert.match(topLines("mutexprofile", "-hide=^sync")[0], lineOf("holding"));
  assert.match(topLines("blockprofile", "-hide=^sync", "-focus=Mutex")[0], lineOf("waiting"));
});

withReference("time in the kernel's clock counts for its caller", () => {
  const stacks = goTool(profiled, "pprof", "-traces", "out/cpuprofile");
  assert.match(stacks, /runtime\.walltime.*\n +time\.now.*\n +time\.Now.*\n +example\.TestClock/);
});

test.run();
