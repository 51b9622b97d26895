// tsgo doc in the terminal.
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, folderWith, hasReference, isolated, moduleWith, skip, tsgo } from "../harness.ts";
import { shapesModule } from "./fixture.ts";

const test = suite("doc in the terminal");
const module = shapesModule();
const clause = 'package shapes // import "example/shapes"\n\n';

test("finds a method however it is named", () => {
  const wanted = `${clause}func (s *Square) Area() int\n    Area multiplies the side by itself.\n\n`;
  for (const words of [
    ["shapes.Square.Area"],
    ["example/shapes.square.area"],
    ["./shapes", "Square.Area"],
    ["shapes.area"],
  ]) {
    assert.is(tsgo(module, ["doc", ...words]).stdout, wanted, words.join(" "));
  }
  assert.is(tsgo(join(module, "shapes"), ["doc", "Square.Area"]).stdout, wanted);
});

test("knows std, the predeclared names, dependencies and folders outside any module", () => {
  const shown = (cwd: string, operand: string) => tsgo(cwd, ["doc", operand]).stdout;
  assert.match(shown(module, "rand.Float64"), 'import "math/rand"');
  assert.match(shown(module, "builtin.append"), "func append");
  assert.match(shown(module, "unsafe.Pointer"), "type Pointer");
  assert.match(shown(module, "paint.Colour"), "A Colour is a name.");
  assert.match(shown(folderWith({ "a.go": "package a\n\nfunc Lone() {}\n" }), "Lone"), "func Lone()");
});

test("obeys -u, -c and GOOS", () => {
  const statusOf = (words: string[], GOOS = "linux") => tsgo(module, ["doc", ...words], { GOOS }).status;
  assert.equal([statusOf(["shapes.secret"]), statusOf(["-u", "shapes.secret"])], [1, 0]);
  assert.equal([statusOf(["-c", "shapes.sides"]), statusOf(["-c", "shapes.Sides"])], [1, 0]);
  assert.equal([statusOf(["shapes.Handle"]), statusOf(["shapes.Handle"], "windows")], [1, 0]);
});

test("prints JSON, with examples", () => {
  const [found, ...others] = JSON.parse(tsgo(module, ["doc", "-json", "shapes.NewSquare"]).stdout).Symbols;
  assert.equal(
    [found.Decl, found.Line, found.Examples[0].Output, others],
    ["func NewSquare(side int) *Square", 32, "9\n", []],
  );
});

test("says what it cannot find", () => {
  const refusal = (...words: string[]) => {
    const { status, stdout, stderr } = tsgo(module, ["doc", ...words]);
    return `${status} ${stdout}${stderr}`;
  };
  assert.is(refusal("nowhere/at/all"), "1 doc: no such package nowhere/at/all\n");
  assert.is(refusal("shapes.Cube"), "1 doc: no symbol Cube in package example/shapes\n");
  assert.match(refusal(), /^1 doc: no Go files in /);
  assert.match(refusal("a", "b", "c"), /^2 usage: /);
  assert.match(refusal("-http=nonsense"), /^2 invalid value/);
});

test("shows what parsed of a broken package, and fails", () => {
  const broken = moduleWith({ "a.go": "package a\n\nfunc Good() {}\n\nfunc Bad( {\n" });
  const { status, stdout, stderr } = tsgo(broken, ["doc"]);
  assert.is(status, 1);
  assert.match(stdout, "func Good()");
  assert.match(stderr, "example/a.go:5:");
});

const comparison = "prints what the reference prints";
if (!hasReference) skip(test, comparison, "no go on PATH");
else {
  test(comparison, () => {
    const lines = [".", "-all", "-short", "-u", "Square", "-u Square", "-src Draw", "Sides", "Square.Colour"];
    for (const words of lines.map((line) => [
      "doc",
      ...(line.match(/-\w+/g) ?? []),
      "./shapes",
      ...(line.match(/[A-Z].*/) ?? []),
    ])) {
      assert.fixture(tsgo(module, words).stdout, execute(["go", ...words], module, isolated).stdout, words.join(" "));
    }
  });
}

test.run();
