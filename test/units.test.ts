// Runs the Go packages' own tests with tsgo test: one test here for each package.
// The driver runs from source, because an installed std has no test files.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, folderWith, skip } from "./harness.ts";

/** A line of `tsgo test -json`. */
interface TestEvent {
  Action: string;
  Package?: string;
  ImportPath?: string;
  FailedBuild?: string;
  Test?: string;
  Output?: string;
}

const test = suite("Go packages");

const driver = [process.execPath, "--import", "tsx", "cmd/develop.ts"];
const words = ["test", "-json", "-count=1", "-tags=toolchain", "std", "./internal/...", "./examples/...", "./test/..."];
const { stdout, stderr } = execute([...driver, ...words], undefined, { TSGO_CACHE: folderWith(), GOFLAGS: "" });
const lines = stdout.split("\n").filter((line) => line.startsWith("{"));
const events = lines.map((line) => JSON.parse(line) as TestEvent);
const outputOf = (some: TestEvent[]) => some.map(({ Output }) => Output ?? "").join("");
const paths = new Set(events.flatMap(({ Package }) => Package ?? []));

test("tsgo test finds the packages", () => assert.ok(paths.has("strings") && paths.has("tsgo/internal/link"), stderr));

for (const path of paths) {
  const own = events.filter(({ Package }) => Package === path);
  const { Action: verdict, FailedBuild } = own[own.length - 1];
  if (verdict === "skip") continue; // no test files
  const testsThat = (action: string) => own.filter(({ Action }) => Action === action).map(({ Test }) => Test);
  const passed = new Set([...testsThat("pass"), ...testsThat("skip")]);
  const buildEvents = events.filter(({ ImportPath }) => ImportPath !== undefined && ImportPath === FailedBuild);
  test(path, () =>
    assert.is(verdict, "pass", outputOf([...buildEvents, ...own.filter(({ Test }) => !passed.has(Test))])),
  );
  for (const name of testsThat("skip"))
    skip(test, `${path} ${name}`, outputOf(own.filter(({ Test }) => Test === name)));
}

test.run();
