// Runs the Go packages' own tests with tsgo test: one test here for each package.
// The driver runs from source, because an installed std has no test files.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, folderWith, hasReference, skip } from "./harness.ts";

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

/** Their oracles are packages of the reference's library, so the reference runs them, through refgo. */
const comparing = ["tsgo/test/oracle", "tsgo/internal/link"];

function addPackages(command: string[], expected: string[], ignored: string[]): void {
  const { stdout, stderr } = execute(command, undefined, { TSGO_CACHE: folderWith(), GOFLAGS: "" });
  const lines = stdout.split("\n").filter((line) => line.startsWith("{"));
  const events = lines.map((line) => JSON.parse(line) as TestEvent);
  const outputOf = (some: TestEvent[]) => some.map(({ Output }) => Output ?? "").join("");

  for (const path of new Set([...expected, ...events.flatMap(({ Package }) => Package ?? [])])) {
    const own = events.filter(({ Package }) => Package === path);
    const { Action: verdict, FailedBuild } = own.at(-1) ?? { Action: "never ran" };
    if (verdict === "skip" || ignored.includes(path)) continue; // a package is skipped if it has no test files
    const testsThat = (action: string) => own.filter(({ Action }) => Action === action).map(({ Test }) => Test);
    const fine = new Set([...testsThat("pass"), ...testsThat("skip")]);
    const build = events.filter(({ ImportPath }) => ImportPath !== undefined && ImportPath === FailedBuild);
    const explanation = stderr + outputOf([...build, ...own.filter(({ Test }) => !fine.has(Test))]);
    test(path, () => assert.is(verdict, "pass", explanation));
    for (const name of testsThat("skip"))
      skip(test, `${path} ${name}`, outputOf(own.filter(({ Test }) => Test === name)));
  }
}

const tsgoTest = [process.execPath, "--import", "tsx", "cmd/develop.ts", "test", "-json", "-tags=toolchain"];
addPackages([...tsgoTest, "std", "./internal/...", "./examples/..."], ["strings", "tsgo/internal/plan"], comparing);

if (hasReference) addPackages(["go", "run", "./test/refgo", "test", "-json", ...comparing], comparing, []);
else skip(test, comparing.join(", "), "no go on PATH");

test.run();
