// Runs the Go packages' own tests under the reference, through refgo: one test here for each package.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, hasReference, skip } from "./harness.ts";
import { referencePackages } from "./reference.ts";

/** A line of `go test -json`. */
interface TestEvent {
  Action: string;
  Package?: string;
  ImportPath?: string;
  Test?: string;
  Output?: string;
}

const test = suite("Go packages");

if (hasReference) {
  const packages = referencePackages().filter(({ hasTests }) => hasTests);
  const { stdout, stderr } = execute([
    "go",
    "run",
    "./test/refgo",
    "test",
    "-json",
    ...packages.map(({ path }) => path),
  ]);
  const lines = stdout.split("\n").filter((line) => line.startsWith("{"));
  const events = lines.map((line) => JSON.parse(line) as TestEvent);
  const outputOf = (some: TestEvent[]) => some.map(({ Output }) => Output ?? "").join("");
  const buildErrors = stderr + outputOf(events.filter(({ Action }) => Action === "build-output"));

  for (const { path } of packages) {
    const own = events.filter(({ Package }) => Package === path);
    const testsThat = (action: string) => own.filter(({ Action }) => Action === action).map(({ Test }) => Test);
    const outputOfTests = (names: (string | undefined)[]) => outputOf(own.filter(({ Test }) => names.includes(Test)));
    test(path, () => assert.ok(testsThat("pass").includes(undefined), buildErrors + outputOfTests(testsThat("fail"))));
    for (const name of testsThat("skip")) skip(test, `${path} ${name}`, outputOfTests([name]));
  }
} else {
  skip(test, "the Go packages' tests", "no go on PATH");
}

test.run();
