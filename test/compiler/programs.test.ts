// Builds and runs each file in test/programs, with and without optimisation. It must exit with 0 and print,
// on standard output and standard error together, just the lines of its `// want output: ` comments.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { execute, folderWith, skip, tsgo } from "../harness.ts";

const test = suite("programs");
const folder = join(root, "test", "programs");

function wantedOutput(source: string): string {
  const expectations = [...source.matchAll(/\/\/ want (\w+): ?(.*)/g)];
  for (const [comment, kind] of expectations) assert.is(kind, "output", `unknown expectation: ${comment}`);
  assert.ok(expectations.length > 0, "the program has no `// want output: ` comment");
  return expectations.map(([, , line]) => `${line}\n`).join("");
}

function check(name: string, flags: string, GOARCH = "", emulator = "") {
  const wanted = wantedOutput(readFileSync(join(folder, name), "utf8"));
  const executable = join(folderWith(), "program");
  const built = tsgo(folder, ["build", `-gcflags=${flags}`, "-o", executable, name], { GOARCH });
  assert.is(built.status, 0, built.stderr);
  const { status, stdout } = execute(["sh", "-c", `exec timeout 120 ${emulator} "$0" 2>&1`, executable], folder);
  assert.fixture(stdout, wanted);
  assert.is(status, 0);
}

const hasQemu = execute(["qemu-aarch64", "--version"]).status === 0;

for (const name of readdirSync(folder).filter((file) => file.endsWith(".go"))) {
  for (const flags of ["", "-N -l"]) test(`${name} ${flags}`, () => check(name, flags));
  if (!name.startsWith("opt_")) continue;
  if (hasQemu) test(`${name} on arm64`, () => check(name, "-d=verify", "arm64", "qemu-aarch64"));
  else skip(test, `${name} on arm64`, "qemu-aarch64 is not on PATH");
}

test.run();
