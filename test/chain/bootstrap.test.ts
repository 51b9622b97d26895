// Translates each program in test/testdata/bootstrap, and compares what it prints with its output.txt.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { parseLiteral, represent, toFloat } from "../../bootstrap/check/constants.ts";
import { predeclaredTypes } from "../../bootstrap/check/types.ts";
import { translate } from "../../bootstrap/translate.ts";
import { root } from "../../chain/paths.ts";
import { scriptCommand, translateProgram } from "../../chain/stage1.ts";
import { execute, folderWith, hasReference, skip } from "../harness.ts";

const test = suite("bootstrap");
const programs = "test/testdata/bootstrap";

const runScript = (code: string) => execute(scriptCommand(join(folderWith({ "main.cjs": code }), "main.cjs")));

function translateText(source: string): string {
  const file = join(folderWith({ "main.go": source }), "main.go");
  return translate("main", { isStandard: () => false, files: () => [file] });
}

for (const name of readdirSync(join(root, programs))) {
  const wanted = readFileSync(join(root, programs, name, "output.txt"), "utf8");
  test(name, () => {
    const { status, stderr } = runScript(translateProgram(`tsgo/${programs}/${name}`));
    assert.fixture(stderr, wanted);
    assert.is(status, 0);
  });
  const confirmation = `${name} prints the same under the reference`;
  if (hasReference)
    test(confirmation, () => assert.fixture(execute(["go", "run", `./${programs}/${name}`]).stderr, wanted));
  else skip(test, confirmation, "no go on PATH");
}

test("an unsupported construct is refused with its position, but only if it is reached", () => {
  const spawner = "package main\n\nfunc spawn() {\n\tgo spawn()\n}\n";
  assert.throws(() => translateText(`${spawner}func main() { spawn() }`), /main\.go:4: unsupported .* a go statement/);
  assert.not.match(translateText(`${spawner}func main() {}`), "spawn");
});

test("a constant that needs a 64-bit int is refused", () => {
  assert.throws(
    () => translateText("package main\nfunc main() {\n\tn := 1\n\tprintln(n < 1<<40)\n}"),
    /main\.go:4: .* 32 bits/,
  );
});

test("a panic ends the program with its message and exit code 2", () => {
  const { status, stderr } = runScript(translateText("package main\nfunc main() { s := []int{1}; s[len(s)]++ }"));
  assert.match(stderr, "panic: runtime error: index out of range [1] with length 1\n");
  assert.is(status, 2);
});

test("floating-point constants round as JavaScript's own parser does", () => {
  let seed = 1;
  const random = (limit: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
  for (let round = 0; round < 2000; round++) {
    const text = `${random(10)}.${random(1e9)}${random(1e9)}e${random(632) - 325}`;
    const { value } = parseLiteral({ kind: "number", text, file: "", line: 1 });
    assert.is(toFloat(represent(value, predeclaredTypes.float64)), Number(text), text);
  }
});

test.run();
