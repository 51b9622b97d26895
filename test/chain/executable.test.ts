// The single executable, alone in an empty home, and the npm package.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, linkSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { paths, root } from "../../chain/paths.ts";
import { execute, folderWith, moduleWith } from "../harness.ts";

const test = suite("executable");

const greeter = { "main.go": 'package main\n\nimport "fmt"\n\nfunc main() { fmt.Println("hi") }\n' };

/** Returns a new home with nothing but tsgo in it. */
function emptyHome() {
  const home = folderWith();
  const tsgo = join(home, "tsgo");
  try {
    linkSync(paths.executable, tsgo);
  } catch {
    symlinkSync(paths.executable, tsgo); // the scratch folder is on another disk
  }
  const env = { HOME: home, PATH: "", XDG_CACHE_HOME: "", TSGO_CACHE: "", GOFLAGS: "", TMPDIR: folderWith() };
  return { tsgo, env, unpacked: join(home, ".cache", "tsgo-lib") };
}

test("it is small enough, and unpacks nothing to tell its version", () => {
  const { tsgo, env, unpacked } = emptyHome();
  assert.ok(statSync(tsgo).size < 150e6);
  assert.match(execute([tsgo, "version"], root, env).stdout, /^go version go1\.26/);
  assert.not.ok(existsSync(unpacked));
});

test("several first runs at once all work, and leave one copy", async () => {
  const { tsgo, env, unpacked } = emptyHome();
  const options = { cwd: moduleWith(greeter), env, stdio: "ignore" as const };
  const runs = [1, 2, 3, 4].map(() => once(spawn(tsgo, ["run", "."], options), "exit"));
  assert.equal(
    (await Promise.all(runs)).map(([status]) => status),
    [0, 0, 0, 0],
  );
  assert.is(readdirSync(unpacked).length, 1);
});

test("it unpacks again after a cache cleaner has been at its files", () => {
  const { tsgo, env, unpacked } = emptyHome();
  const folder = moduleWith(greeter);
  assert.is(execute([tsgo, "run", "."], folder, env).stdout, "hi\n");
  rmSync(join(unpacked, readdirSync(unpacked)[0], "toolchain"));
  assert.is(execute([tsgo, "run", "."], folder, env).stdout, "hi\n");
});

test("without a usable home it unpacks to a private temporary folder", () => {
  const { tsgo, env } = emptyHome();
  const homeless = { ...env, HOME: join(folderWith({ file: "" }), "file"), TSGO_CACHE: "off" };
  assert.is(execute([tsgo, "run", "."], moduleWith(greeter), homeless).stdout, "hi\n");
  assert.is(statSync(join(env.TMPDIR, `tsgo-lib-${process.getuid?.()}`)).mode & 0o777, 0o700);
});

test("it carries the licences of all that it bundles", () => {
  const { tsgo, env } = emptyHome();
  const notices = readFileSync(join(execute([tsgo, "env", "GOROOT"], root, env).stdout.trim(), "NOTICES"), "utf8");
  for (const title of [/^tsgo: LICENSE$/m, /^tsgo: std\/NOTICES$/m, /^undici .*fetch\/LICENSE$/m, /^Node\.js /m]) {
    assert.match(notices, title);
  }
});

test("the npm package gives a working tsgo", () => {
  const project = folderWith({ "package.json": "{}" });
  const packed = execute(["npm", "pack", "--silent", "--pack-destination", project]);
  const installed = execute(["npm", "install", "--offline", "--no-audit", `./${packed.stdout.trim()}`], project);
  assert.is(installed.status, 0, packed.stderr + installed.stderr);
  const tsgo = join(project, "node_modules", ".bin", "tsgo");
  assert.is(execute([tsgo, "run", "."], moduleWith(greeter), { TSGO_CACHE: "off" }).stdout, "hi\n");
  const read = (name: string) => readFileSync(join(project, "node_modules", "tsgo", name), "utf8");
  assert.match(read("LICENSE"), /^MIT License/);
  assert.match(read("bin/NOTICES"), /^yargs .*: LICENSE$/m);
});

test.run();
