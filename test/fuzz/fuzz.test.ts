// A few of the random programs that `npm run fuzz` goes on with.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, hasReference, skip } from "../harness.ts";
import { firstDifference } from "./compare.ts";
import { generate, reduce, render } from "./program.ts";

const test = suite("random programs");

const hasCommand = (name: string) => execute([name, "--version"]).status === 0;

for (const [other, count, isAvailable] of [
  ["unoptimised", 20, true],
  ["reference", 3, hasReference],
  ["arm64", 5, hasCommand("qemu-aarch64")],
  ["riscv64", 5, hasCommand("qemu-riscv64")],
] as const) {
  const name = `${count} programs print what their ${other} builds do`;
  const sources = () => Array.from({ length: count }, (_, i) => render(generate(i + 1)));
  if (isAvailable) test(name, () => assert.equal(firstDifference(sources(), [other]), undefined));
  else skip(test, name, "the oracle is not on PATH");
}

test("a program whose builds differ is found among others", () => {
  const printing = (text: string) => `package main\n\nimport "os"\n\nfunc main() { ${text} }\n`;
  const sources = [printing("println(os.PathSeparator)"), printing("println(os.Getpid())")];
  assert.is(firstDifference(sources, ["unoptimised"])?.index, 1);
});

test("the reducer keeps only what the fault needs", () => {
  const program = {
    parts: ["head", { parts: ["a"] }, { parts: ["if {", { parts: ["b"] }, { parts: ["fault"] }, "}"] }],
  };
  assert.is(
    reduce(program, (source) => source.includes("fault")),
    "head\nif {\nfault\n}\n",
  );
});

test.run();
