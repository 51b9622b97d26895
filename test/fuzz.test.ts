// A few of the random programs that `npm run fuzz` goes on with.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { difference } from "./fuzz/compare.ts";
import { generate, reduce, render } from "./fuzz/program.ts";
import { hasReference, skip } from "./harness.ts";

const test = suite("random programs");

for (const [seed, other] of [
  [1, "unoptimised"],
  [2, "unoptimised"],
  [3, "reference"],
  [4, "reference"],
] as const) {
  const name = `program ${seed} prints what its ${other} build does`;
  if (other === "reference" && !hasReference) skip(test, name, "no go on PATH");
  else test(name, () => assert.is(difference(render(generate(seed)), other), undefined));
}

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
