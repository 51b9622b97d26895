// tsgo goroot, and what make.bash asks of the go command in that folder.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { paths } from "../../chain/paths.ts";
import { execute, folderWith, isolated, moduleWith, tsgo } from "../harness.ts";

const test = suite("goroot");

for (const [name, command] of [
  ["the single executable", [paths.executable]],
  ["the script", [process.execPath, paths.driver]],
] as const) {
  test(`${name} writes a bin/go that builds programs`, () => {
    const seed = join(folderWith({ "package.json": '{"type":"module"}' }), "a seed");
    assert.equal(execute([...command, "goroot", seed]), { status: 0, stdout: "", stderr: "" });
    const dir = moduleWith({ "main.go": "package main\n\nfunc main() { println(6 * 7) }\n" });
    const env = { ...isolated, GOROOT: seed, XDG_CACHE_HOME: folderWith() };
    assert.is(execute([join(seed, "bin", "go"), "run", "."], dir, env).stderr, "42\n");
  });
}

test("a folder that is not empty is refused and left alone", () => {
  const dir = folderWith({ "notes.txt": "mine" });
  const { status, stderr } = tsgo(dir, ["goroot", "."]);
  assert.is(status, 1);
  assert.match(stderr, "is not an empty folder");
  assert.equal(readdirSync(dir), ["notes.txt"]);
});

test("GO111MODULE=off ignores go.mod, imports from GOPATH and takes the newest language", () => {
  const gopath = folderWith({ "src/lib.test/seven/a.go": "package seven\n\nconst Seven = 7\n" });
  const dir = folderWith({
    "go.mod": "not a go.mod",
    "app/main.go": `package main
import "lib.test/seven"
func main() {
  var last *int
  for i := 0; i < seven.Seven; i++ { last = &i }
  println(*last)
}`,
    "broken/main.go": 'package main\n\nimport _ "lib.test/eight"\n',
  });
  const env = { GO111MODULE: "off", GOPATH: gopath };
  assert.is(tsgo(dir, ["run", "./app"], env).stderr, "6\n");
  assert.is(tsgo(gopath, ["list", "./src/lib.test/..."], env).stdout, "lib.test/seven\n");
  assert.match(tsgo(dir, ["run", "./broken"], env).stderr, join(gopath, "src", "lib.test", "eight"));
});

test("only packages below bootstrap/ may import the library's internal packages", () => {
  const source = `package main
import "internal/reflectlite"
func main() {
  s := []int{1, 2}
  reflectlite.Swapper(s)(0, 1)
  println(s[0], reflectlite.ValueOf(s).Len())
}`;
  const run = (module: string) =>
    tsgo(folderWith({ "go.mod": `module ${module}\n\ngo 1.24\n`, "x/main.go": source }), ["run", "./x"]).stderr;
  assert.is(run("bootstrap"), "2 2\n");
  assert.match(run("other"), "use of internal package internal/reflectlite not allowed");
});

test.run();
